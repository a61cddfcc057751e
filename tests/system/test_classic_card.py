"""SD cards for the classic kernels: files as people really have them give the same result as clean ones."""

import json
import os
import struct
from pathlib import Path

import numpy
import pytest
from PIL import Image

from harness import card, frame, narrow, pixels, vlcm, widen
from classic_kit import cases, draw, glyph, image, library, noise, random_font, stamp, text
from t5uic1_kit import assert_same, paste

SIZE = 37, 18  # so that every depth's rows need padding
PICTURE = noise(0, SIZE)
RGB = widen(PICTURE)
PALETTE, INDICES = RGB.flat[:256], noise(1, SIZE) & 255
MASKS_565, MASKS_888 = (0xF800, 0x07E0, 0x001F), (0xFF0000, 0xFF00, 0xFF)


def bmp(rows, bits, header=40, compression=0, masks=(), palette=(), top_down=False, data=None):
    if data is None:
        data = b"".join(bytes(row) + bytes(-len(row) % 4) for row in (rows if top_down else rows[::-1]))
    if header == 12:
        info = struct.pack("<IHHHH", header, *SIZE, 1, bits)
    else:
        info = struct.pack(f"<IiiHHII8xI4x{len(masks)}I", header, SIZE[0], -SIZE[1] if top_down else SIZE[1], 1, bits,
                           compression, len(data), len(palette), *masks).ljust(header, b"\0")
    info += b"".join(int(colour).to_bytes(3 if header == 12 else 4, "little") for colour in palette)
    return struct.pack("<2sI4xI", b"BM", 14 + len(info) + len(data), 14 + len(info)) + info + data


def packed(values, bits):
    """Rows of bytes: wide pixels low byte first, narrow ones high bits first."""
    if bits >= 8:
        return values.astype("<u4")[..., None].view(numpy.uint8)[..., :bits // 8].reshape(len(values), -1)
    return numpy.packbits(numpy.unpackbits(values.astype(numpy.uint8)[..., None], axis=2)[..., -bits:].reshape(len(values), -1), axis=1)


def paletted(bits, **options):
    indices = INDICES % (1 << bits)
    return bmp(packed(indices, bits), bits, palette=PALETTE[:1 << bits], **options), PALETTE[indices]


def run_length_coded():
    """Each row is a run of four, then 33 literal pixels."""
    indices = INDICES.astype(numpy.uint8)
    indices[:, :4] = indices[:, :1]
    data = b"".join(bytes([4, row[0], 0, 33, *row[4:], 0, 0, 0]) for row in indices[::-1]) + b"\0\1"
    return bmp(None, 8, compression=1, palette=PALETTE, data=data), PALETTE[indices]


@cases("contents, expected",
       ("24 bits", bmp(packed(RGB, 24), 24), RGB),
       ("top-down", bmp(packed(RGB, 24), 24, top_down=True), RGB),
       ("V4", bmp(packed(RGB, 24), 24, 108), RGB),
       ("V5", bmp(packed(RGB, 24), 24, 124), RGB),
       ("OS/2", bmp(packed(RGB, 24), 24, 12), RGB),
       ("32 bits", bmp(packed(RGB, 32), 32), RGB),
       ("32 bits V5 with alpha", bmp(packed(RGB | 0xFF000000, 32), 32, 124, 3, (*MASKS_888, 0xFF000000), top_down=True), RGB),
       ("32 bits shifted", bmp(packed(RGB << 8, 32), 32, 108, 3, [mask << 8 for mask in MASKS_888]), RGB),
       ("RGB565", bmp(packed(PICTURE, 16), 16, 40, 3, MASKS_565), RGB),
       ("RGB565 V5", bmp(packed(PICTURE, 16), 16, 124, 3, MASKS_565), RGB),
       ("RGB555", bmp(packed(PICTURE >> 6 << 5 | PICTURE & 31, 16), 16), widen(PICTURE & 0xFFDF | PICTURE >> 5 & 0x20)),
       ("256 colours", *paletted(8)), ("256 colours V5", *paletted(8, header=124)), ("256 colours OS/2", *paletted(8, header=12)),
       ("16 colours", *paletted(4)), ("2 colours", *paletted(1)), ("run-length", *run_length_coded()))
def test_every_kind_of_bmp_gives_the_same_picture(contents, expected):
    is_usual = contents[14] >= 40 and contents[28] == 24
    assert_same(draw(b"", size=SIZE, files={"0.bmp": contents}, codes=[] if is_usual else ["emulator-only"]).pixels, expected)


@pytest.mark.parametrize("kind", ["png", "jpg"])
def test_png_and_jpeg_load_with_a_note(kind):
    result = draw(b"", size=SIZE, files={f"0.{kind}": image(PICTURE)}, codes=["emulator-only"])
    assert_same(result.pixels, widen(narrow(pixels(f"card/0.{kind}"))))


ICON, FONT, GOOD_BMP = noise(2, (4, 4)), random_font((8, 16), 256), bmp(packed(RGB, 24), 24)


@cases("names",
       ("clean", ["5.BMP", "2.HZK", "40.ICO", "CONFIG.TXT"]),
       ("lower case", ["5.bmp", "2.dzk", "40.ico", "config.txt"]),
       ("zeros and spaces", ["005 boot page .Bmp", "02_8x16 font.bin", "040 icon library.ICO", "CONFIG.txt"]),
       ("more digits", ["5_800x480.bmp", "2.8.16.HZK", "40print70x40.ICO", "Config.Txt"]),
       ("UTF-8", ["5开机.bmp", "2_宋体.HZK", "40图标.ICO", "CONFIG.TXT"]),
       ("GBK", [os.fsdecode(name.encode("gbk")) for name in ["5开机.bmp", "2_宋體.HZK", "40图标.ICO", "CONFIG.TXT"]]))
@pytest.mark.parametrize("folder", ["", "dwin_set/"])
def test_untidy_names_and_clutter_change_nothing(names, folder):
    files = dict(zip(names, [GOOD_BMP, FONT, library({0: ICON}), b"R1=03\r\n"]))
    files.update({"._5.bmp": b"\0\5\x16\7", "._CONFIG.TXT": b"R1=00", "Thumbs.db": b"x", ".DS_Store": b"x", "K600_V66.BIN": b"x"})
    result = draw(frame("70 05") + text(0, 0, b"A", 2) + frame("97", 20, 2, "28 01", 0) + frame("00"), size=SIZE,
                  files={folder + name: contents for name, contents in files.items()}, codes=["firmware-file"])
    assert_same(result.pixels, paste(stamp(RGB.copy(), 0, 0, glyph(FONT, (8, 16), 65)), 20, 2, widen(ICON)))
    assert result.replies == frame("00", b"OK_V6.6", "00 03 00 0005")


CONFIG = "R1=0D ;波特率\nR2=4A\nR3=7F\n"


@cases("contents",
       ("clean", CONFIG.encode()), ("BOM", CONFIG.encode("utf-8-sig")), ("GBK", CONFIG.encode("gbk")),
       ("UTF-16", CONFIG.encode("utf-16")), ("UTF-16 big-endian", ("\ufeff" + CONFIG).encode("utf-16-be")),
       ("UTF-16 unmarked", CONFIG.encode("utf-16-le")), ("Latin-1", b"R1=0D ;d\xe9bit \xff\nR2=4A ;\xb0\nR3=7F"),
       ("CRLF", CONFIG.replace("\n", "\r\n").encode()), ("CR", CONFIG.replace("\n", "\r").encode()),
       ("lower case", CONFIG.lower().encode()), ("no last line end", CONFIG.strip().encode()),
       ("DOS end mark", CONFIG.strip().encode() + b"\x1a"),
       ("spaces", " R1 = 0D\n\n\tR2\t=4A  \nR3=\u00a07F\n".encode()),
       ("full width", "Ｒ１＝０Ｄ；波特率\nR2＝4A\u3000\nR3=7F；".encode()), ("full width in GBK", "R1＝0D；波特率\nR2＝4A\u3000\nR3=7F；".encode("gbk")),
       ("a quote in a comment", 'R1=0D ; 7" panel\nR2＝4A\nR3=7F'.encode()),
       ("other kernels' lines", b"R0=01\nRESET;\n;R1=00\nR1=0D\nR10=55\nSTOP_DWIN_OS;\nRA=A5\nR2=4A // touch\nR3=7F # refresh"))
def test_every_spelling_of_config_txt_gives_the_same_settings(contents):
    assert draw(frame("00 00"), files={"CONFIG.TXT": contents}).replies == frame("00", b"OK_V6.6", "00 0D 4A 7F 0000")


@pytest.mark.parametrize("line", ["R1=3", "R1=0x03", "R1=003", "R1:03", "R1 03", "R1 A3", "R1=", "R1=O3", "R1=03 R2=30"])
def test_a_doubtful_line_is_named_and_skipped(line):
    result = draw(frame("00"), files={"CONFIG.TXT": f"; settings\nR2=40\n{line}\n".encode()}, codes=["bad-config"])
    assert f'line 3, "{line}"' in result.stderr
    assert result.replies == frame("00", b"OK_V6.6", "00 07 40 0000")


def test_the_manuals_config_txt_dims_the_backlight_after_ten_seconds():
    card({"CONFIG.TXT": b"R1=07\nR2=30\nR6=40\nR7=10\nR8=14\n", "30.BIN": struct.pack(">9H", 0, 50, 50, 60, 60, 0xFF00, 0xFF00, 1, 0xFFFF),
          "0.bmp": Image.new("RGB", (800, 480))})
    Path("card.vlcm").write_text("sd card\ntap 1 1\nwait 9s\nexpect backlight 63\nwait 2s\nexpect backlight 16\n")
    assert "1 passed" in vlcm("test", "card.vlcm").stdout


@pytest.mark.parametrize("config, baud", [(b"R1=11\nR5=02\nR9=71", 10000), (b"R1=10", 921600), (b"R1=00", 1200), (b"R1=0F", 691200)])
def test_the_card_sets_the_baud_rate(start, config, baud):
    start("--sd", card({"CONFIG.TXT": config}), "--headless", "--control", "control")
    assert json.loads(vlcm("ctl", "control", "state").stdout)["state"]["baud"] == baud


@cases("files, code, fact",
       ("picture size", {"3.bmp": Image.new("RGB", (20, 16))}, "wrong-picture-size", "20x16"),
       ("picture cut short", {"3.bmp": GOOD_BMP[:-9]}, "damaged-picture", "cut short"),
       ("picture of no size", {"3.bmp": GOOD_BMP[:18] + bytes(8) + GOOD_BMP[26:]}, "damaged-picture", "0x0"),
       ("picture past flash", {"70000.bmp": GOOD_BMP}, "flash-overflow", "70000"),
       ("one number twice", {"3.bmp": GOOD_BMP, "03 old.bmp": GOOD_BMP}, "flash-overlap", "also numbered 3"),
       ("no number", {"boot.bmp": GOOD_BMP}, "ignored-file", "boot.bmp"),
       ("slot 60", {"60.HZK": FONT}, "ignored-file", "0 to 59"),
       ("hidden extension", {"CONFIG.TXT.txt": b"R1=03"}, "ignored-file", "CONFIG.TXT.txt"),
       ("font length", {"2.HZK": bytes(100001)}, "bad-font", "100001"),
       ("over a factory font", {"31.ICO": library({0: ICON})}, "flash-overlap", "slot 32"),
       ("over another file", {"2.ICO": library({0: ICON}), "4.HZK": FONT}, "flash-overlap", "2.ICO"),
       ("library cut short", {"40.ICO": library({7: ICON})[:-1]}, "damaged-library", "icon 7"),
       ("no library", {"40.ICO": b"\0\0\1\0" * 100}, "damaged-library", "not a K600+"),
       ("no settings", {"CONFIG.TXT": b""}, "bad-config", "sets nothing"),
       ("baud code", {"CONFIG.TXT": b"R1=12"}, "bad-config", "00 to 11"),
       ("no divisor", {"CONFIG.TXT": b"R1=11"}, "bad-config", "R5 and R9"))
def test_a_bad_file_is_named_with_its_fault(files, code, fact):
    assert fact in draw(b"", size=SIZE, files=files, codes=[code]).stderr
