"""The cards that the fuzz targets run with, and the inputs that each starts from."""

import io
import random
import wave
from pathlib import Path

from PIL import Image

import dgus_seeds
import program_seeds
from dgus_records import DISPLAYS, TOUCHES
from harness import ROOT, card, frame, vlcm
from layouts import random_frame, rows

PICTURE = Image.radial_gradient("L").resize((96, 64)).convert("RGB")
TAP = frame("EE 01 05 05") + frame("EE 04 40 40") + frame("EE 00 05 05") + frame("EE 03 01 00") + frame("EE 02 01 00")
TABLES = {
    26: "format=strings\ncode=0xF000 bytes=01 02\ncode=0xF001 steps=0,1 0,0",
    27: "format=keys\npage=0 key=1 next=paste picture=1 area=0,0,9,9 at=3,3 code=0xF001",
    28: "format=loops\ngroup=1 delay=2 command=70 01\ngroup=1 command=9A 01",
    29: "format=icons\nicon=1 picture=1 area=0,0,9,9",
    30: "format=touch\npage=0 area=0,0,20,20 next=1 pressed=1 code=0xF001\npage=1 area=0,0,20,20 code=0x41",
}
CONFIGS = ["format=t5uic1-cfg\ncrc=off", "format=aiot-cfg\nkey-codes=on", "format=ta-cfg\nbaud=9600"]
VARIABLES = [frame("C0", address, "5A 01 18 00", 0, 32, 0, 0, 0, 0, 96, 64) + frame("C2", address, 4)
             for address in (0x21, 0x28, 0x2A, 0x30, 0x60, 0x62, 0x64, 0x6B, 0x6D, 0x90, 0x91, 0x92, 0x800)]
USES = {
    "t5uic1": frame("23", 0, 0, "82 00 01") + frame("11 41 FFFF 0000", 0, 0, "41 D6D0") + frame("14 8A FFFF 0000 02 00", 0, 0, "07") + frame("21", 0, 0, "01 41"),
    "k600plus": frame("54", 0, 0, "41 D6D0") + frame("99", 0, 0, "01") + frame("30 01 01 01") + TAP + TAP + frame("9A 01"),
    "aiot": frame("97", 0, 0, "20 00", 0, 1) + frame("54", 0, 0, "41 D6D0") + frame("C0 0060 5A 01", 0, 40, 0, 0, 256, 0, 0) + VARIABLES[6] + TAP,
    "ta": frame("00") + frame("70 01") + TAP,
}
# Only where there may be a library, because the search for a missing one costs more than all the rest.
USES["classic-icons"] = frame("97", 0, 0, "28 00", 0, 1) + USES["k600plus"]


def packed(source, name, *options):
    if not Path(source).is_dir():
        Path("text").write_text(source)
        source = "text"
    vlcm("card", "pack", source, name, "--force", *options)
    return Path(name).read_bytes()


def saved(picture, kind):
    file = io.BytesIO()
    picture.save(file, kind)
    return file.getvalue()


def sound():
    file = io.BytesIO()
    with wave.open(file, "wb") as writer:
        writer.setparams((2, 2, 8000, 0, "NONE", ""))
        writer.writeframes(bytes(range(200)))
    return file.getvalue()


def streams(*models):
    for choice, model in enumerate(models):
        chance = random.Random(model)
        frames = [random_frame(row, chance) for row in rows(model)] + (VARIABLES if model == "aiot" else [])
        yield from (bytes([choice]) + one + TAP for one in frames)
        yield bytes([choice + 150]) + b"".join(frames)


def program_8051(number):
    """Writes to registers, and then a short loop."""
    chance = random.Random(number)
    writes = b"".join(bytes([0x75, chance.randrange(0x84, 0x100), chance.randrange(256)]) for _ in range(80))
    return writes + chance.randbytes(number % 4) + bytes([0x80, 256 - 2 - number % 4 - 3 * (number % 5)])


def numbered(files):
    return [bytes([choice]) + contents for choice, contents in enumerate(files)]


def dgus_files():
    records = {name: [bytes.fromhex(record) for _, record in table] for name, table in (("display", DISPLAYS), ("touch", TOUCHES))}
    texts = [*(f"format=dgus2-display\npage 1\n{line}" for line, _ in DISPLAYS), *(f"format=dgus2-touch\npage 1\n{line}" for line, _ in TOUCHES),
             'format=dgus2-variables\n0x1000 = 1 -2 int32 3 "a\\r中" unicode "é"', "format=dgus2-cfg\ncrc=on\noffset=64 bytes=5A\nlength=80 fill=255"]
    return {"dgus-displays": [bytes.fromhex("01 01004000 01004020") + 2 * record for record in records["display"]],
            "dgus-touches": numbered(2 * record + b"\xFF\xFF" for record in records["touch"]),
            "dgus-text": numbered(text.encode() for text in texts)}


def prepare():
    """Writes the cards into the current folder, and returns each target's inputs."""
    icons = card({"0.png": PICTURE.resize((8, 8)), "1.png": PICTURE.resize((3, 5))}, "icons")
    small, wide = (packed(icons, "icons.ico", "--model", model) for model in ("t5uic1", "k600plus"))
    pages = packed(card({"0.png": PICTURE, "1.png": PICTURE}, "pages"), "pages.icl")
    tables = {f"{slot}.BIN": packed(text, "table") for slot, text in TABLES.items()}
    card({"0.jpg": PICTURE, "1.jpg": PICTURE, "2.ICO": small}, "T5UIC1")
    card({"0.bmp": PICTURE, "1.bmp": PICTURE, "CONFIG.TXT": b"R2=21", **tables}, "Classic")
    card({"32.ICL": pages, "13.BIN": tables["30.BIN"], "40.wav": sound()}, "T5L")
    card({f"{model}.bin": stream for model, stream in USES.items()}, ".")
    sounds = b"DGUS_2" + bytes(6) + bytes.fromhex("03 0001 01 00000018 00000010") + bytes(range(16))
    hello = frame("00").hex(" ").encode()
    return {
        **dgus_files(), "dgus2": dgus_seeds.prepare(), "program": program_seeds.prepare(),
        "t5uic1": streams("t5uic1", "ender3v2"), "classic": streams("k600plus", "h600"), "t5l": streams("aiot", "ta", "ender3v3se"),
        "libraries": numbered([pages, sounds, small[:32] + small[4096:], wide[:32] + wide[0x40000:], sound()]),
        "fonts": numbered([bytes(range(256)) * 12] * 5),
        "bmp": numbered(saved(PICTURE.resize((5, 4)).convert(mode), "BMP") for mode in ("1", "P", "RGB", "RGBA")),
        "cfg": numbered(packed(text, "config") for text in CONFIGS),
        "config-txt": numbered([b"R1=11 ; baud\r\nR2=34\nR3=D4\nR5=01\nR9=10", "Ｒ６＝４０".encode("utf-16")]),
        "tables": numbered([*tables.values(), tables["30.BIN"]]),
        "table-text": numbered(text.encode() for text in [*TABLES.values(), *CONFIGS]),
        "hex": numbered([hello, b"0000   aa 00   ..\n", b"0000000 aa 00\n*\n0000010\n", b"[2024-01-31 12:30:45.1] AA;00; CC 33",
                         b"char a[] = {0xAA, 10}; char b[] = {'\\252'};", b"0-9 uart-1: Start bit\n9-19 uart-1: AA\n",
                         b"0xAA, 0x00, /* a */ \\xCC // b", b"00000000: aa00 cc33 c33c  ...3.<\n", b"00000000  aa 00  |..|\n*\n00000004\n",
                         b"Time [s],Value,Parity Error,Framing Error\n0.1,0xAA,,\n", b"uart-1: AA\n", b'name,type,start_time,duration,"data"\n"Async Serial","data",0,0,0xAA\n']),
        "mcs51": numbered(program_8051(number) for number in range(40)),
        "map-file": numbered([b"CSEG 0000008D 00000075 = 117. bytes (REL,CON,CODE)\nC: 0000008D Fa$b$0$0\nC: 000000C9 _main\n",
                              b"CODE 0003H 0010H UNIT ?PR?MAIN?A\nC:0003H PUBLIC main\n",
                              b"000003H 000012H 000010H BYTE UNIT CODE ?PR?_F?A\n01000003H CODE --- _f\n01000003H SYMBOL CODE --- g\n"]),
        "recording": numbered([(ROOT / "tests/formats/version-1.rec").read_bytes()] * 2),
        "scenario": [b"\0" + path.read_bytes()[:2000] for path in sorted(ROOT.glob("tests/scenarios/*/*.vlcm"))],
    }
