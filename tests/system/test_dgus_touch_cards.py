"""Whole cards under the finger: the real ones, random ones, and one in the window."""

import random
import struct
from types import SimpleNamespace

import numpy
import pytest

from dgus_kit import SIZE, answer, dgus_card, packed, scenario
from harness import card, pixels
from t5l_kit import HEIGHT, WIDTH
from window_kit import Port, Window, ask, xdotool

PANELS = {"cr6-klipper": (272, 480), "klipper-dgus": (480, 800), "esp32-crc": (480, 272), "dwin-demo4": (800, 480),
          "ender5s1": (800, 480), "sewing": (480, 272), "fluid-bench": (1024, 600)}
RECORD_BYTES = {0x00: 64, 0x01: 48, 0x02: 32, 0x03: 32, 0x05: 32, 0x06: 64, 0x08: 48, 0x09: 48, 0x0A: 32, 0x0B: 32, 0x0C: 32, 0x0D: 32}


def on_real_card(corpus, name, steps):
    return scenario(f'sd "{corpus}/dgus2/cards/{name}"\n{steps}', size=None)


def touch_records(data):
    while data[:2] != b"\xff\xff":
        page, *box, _, _, mode, code = struct.unpack_from(">7H2B", data)
        kind = code if mode in (0xFD, 0xFE) else None
        size = RECORD_BYTES.get(kind, 16)
        yield SimpleNamespace(page=page & 0x3FF, box=box, kind=kind, is_silent=mode == 0xFD, bytes=data[:size])
        data = data[size:]


def holds(record, x, y):
    return record.box[0] <= x <= record.box[2] and record.box[1] <= y <= record.box[3]


@pytest.mark.parametrize("name", PANELS)
def test_every_control_of_a_real_card_takes_a_tap_and_its_return_keys_answer(corpus, name):
    folder = corpus / "dgus2/cards" / name / "DWIN_SET"
    records = list(touch_records((folder / "13TouchFile.bin").read_bytes()))
    steps, answers = [], []
    for record in records:
        x, y = (min((record.box[axis] + record.box[axis + 2]) // 2, PANELS[name][axis] - 1) for axis in (0, 1))
        steps.append(f"set 0084 5A01 {record.page:04X}\nstate\npress {x} {y}\nrelease\nreplies\n"
                     "set 00D4 5AA5 0004 AA00 A531\nset 00D4 5AA5 0004 AA00 A5F1\nreplies")
        first = next((other for other in records if other.page == record.page and other.kind != 0x0B and holds(other, x, y)), None)
        is_plain_key = first and first.kind == 0x05 and not first.is_silent and first.bytes[0x13] == first.bytes[0x16] == 0
        answers.append(b"\x83" + first.bytes[0x11:0x13] + b"\1" + first.bytes[0x14:0x16] if is_plain_key else None)
    given = on_real_card(corpus, name, "\n".join(steps) + "\nset 0084 5A01 0000\nexpect page 0").answers
    shown = [(record, state["state"]["page"], said["replies"], expected)
             for record, state, said, expected in zip(records, given[::3], given[1::3], answers, strict=True)]
    assert sum(record.page == page for record, page, _, _ in shown) > len(records) * 0.9
    for record, page, replies, expected in shown:
        if expected and record.page == page:
            assert [bytes.fromhex(reply) for reply in replies] == [expected], record


def test_the_cr6s_popup_hides_the_file_list_and_confirms(corpus):
    """As on the photograph of page 16, the popup leaves a strip of the page on its right."""
    on_real_card(corpus, "cr6-klipper", "set 0084 5A01 00D6\nscreenshot source.png\nset 0084 5A01 0010\nscreenshot page.png\n"
                 "tap 227 172\nscreenshot open.png\nexpect page 16\nexpect no-reply\ntap 65 335\nexpect reply 83 402A 01 0001")
    expected = pixels("page.png")
    expected[165:388, 3:248] = pixels("source.png")[126:349, 11:256]
    assert numpy.array_equal(pixels("open.png"), expected)


def test_the_cr6s_keypad_sets_a_temperature(corpus):
    on_real_card(corpus, "cr6-klipper", 'set 0084 5A01 0001\ntap 230 450\ntap 108 212\ntap 45 212\ntap 108 260\nexpect text "215"\n'
                 "expect no-reply\ntap 235 330\nexpect reply 83 2011 01 00D7\nexpect page 1")


def test_dwins_dial_follows_the_finger_round_its_face(corpus):
    """From 227.5 to 135 degrees: 42.5, 132.5 and 222.5 of those 267.5 are 15, 49 and 83 percent."""
    on_real_card(corpus, "dwin-demo4", "set 0084 5A01 0006\npress 280 239\nmove 403 110\nmove 540 239\n" +
                 "\n".join(f"expect reply 83 2050 01 {value:04X}" for value in (15, 49, 83)))


ELSEWHERE = "keypad-page=2 keypad-box=0,0,159,99 keypad-at=5,5"
CONTROLS = [
    "button next=1", "number-input vp=0x1000 digits=20 decimals=2 at=150,20 width=8 type=int64 signal-vp=0x1008",
    f"number-input vp=0x1000 digits=3 values=0..99 at=150,20 width=8 {ELSEWHERE}", f"popup vp=0x1000 {ELSEWHERE}",
    "increment vp=0x1000 values=0..9 wrap", "drag vp=0x1000 values=0..999", "return-key vp=0x1000 value=1 hold-time=3",
    f"text-input vp=0x1000 words=9 edit reports text-box=0,0,30,40 size=8x16 {ELSEWHERE}",
    f"chinese-input vp=0x1000 words=9 edit text-box=0,0,50,15 font=40 width=16 prompt-at=0,30 prompt-font=40 prompt-width=16 {ELSEWHERE}",
    "copy press-from=0xFFF0 press-to=0x1000 press-bytes=255 hold-to=0xFFFE hold-bytes=9", "spin vp=0xFFFF step=1",
    "dial vp=0x1000 at=80,50 radii=0..70 values=0..9 angles=200..160", "swipe rows=20..80 previous=0 following=1 speed=9 distance=9",
    "icon-swipe vp=0x1000", "bit-button vp=0x1000 bit=3 action=set-while-pressed"]
KEYS = [0xF0, 0xF1, 0xF2, 0xF3, 0xF4, 0xF7, 0xF8, 0x0D0D, *b"019.- ainzh"]


def random_touch_file(rng):
    """Every kind of control in random places, with some bytes of each record made wild."""
    def placed(control):
        x, y = rng.randrange(-10, WIDTH), rng.randrange(-10, HEIGHT)
        return f"{control} box={max(x, 0)},{max(y, 0)},{x + 40},{y + 30} pressed={rng.randrange(4)}"
    keys = [f"button key={key}" for key in KEYS]
    pages = [rng.sample(CONTROLS, len(CONTROLS)) + keys for _ in range(2)] + [rng.sample(keys, len(keys))]
    text = "".join(f"page {number}\n" + "".join(placed(control) + "\n" for control in page) for number, page in enumerate(pages))
    data = b""
    for record in touch_records(packed("touch", text)):
        wild = bytearray(record.bytes)
        for at in rng.choices([at for at in range(len(wild)) if at > 16 and at % 16 or 2 <= at < 14], k=rng.choice([0, 1, 3, 12])):
            wild[at] = rng.choice([0, 1, 0x80, 0xFF, rng.randrange(256)])
        data += wild
    return data + b"\xff\xff"


@pytest.mark.parametrize("seed", range(12))
def test_a_random_finger_on_random_records_neither_crashes_nor_hangs(seed):
    rng = random.Random(seed)
    files = dgus_card(pages=(0x101010, 0x808080, 0xF0F0F0)) | {"13TouchFile.bin": random_touch_file(rng)}

    def point():
        return f"{rng.randrange(WIDTH)} {rng.randrange(HEIGHT)}"

    def gesture():
        return rng.choices([
            f"tap {point()}", f"press {point()}\nmove {point()}\nwait {rng.randrange(900)}ms\n{interruption()}\nmove {point()}\ntext\nrelease",
            interruption(), "power-cycle"], [80, 40, 10, 1])[0]

    def interruption():
        return rng.choices([
            "wait 1ms", f"set 0084 5A01 {rng.randrange(2):04X}",
            f"set 00B0 5AA5 {rng.randrange(3):04X} {rng.randrange(18):02X} {rng.choice(list(RECORD_BYTES)):02X} {rng.randrange(3):04X}",
            f"set 00D4 5AA5 {rng.randrange(1, 5):04X} {rng.choice(['0020 0020', 'AA00 A561', 'AAF1 A5F1', 'FF01 0001'])}"], [9, 3, 4, 3])[0]

    steps = "\n".join(gesture() for _ in range(1000))
    allowed = "".join(f"allow {code}\n" for code in ("bad-touch-file", "unknown-layout", "out-of-range", "read-only", "bad-address"))
    done = scenario(f"{allowed}{steps}\npower-cycle\nexpect page 0", files)
    assert any(seen["text"] for seen in done.answers), "the finger never typed anything"


def test_the_mouse_drags_holds_and_swipes(display, start):
    files = dgus_card(pages=(0x101010, 0x808080), touch=(
        "page 0\ndrag box=0,0,100,29 vp=0x1000 values=0..200\nincrement box=110,0,159,29 vp=0x1001 values=0..2 pressed=1 silent\n"
        "swipe box=0,50,159,99 rows=50..99 following=1 swipe-time=255 speed=10 reports"))
    lcd = start("--model", "dgus2", "--size", SIZE, "--sd", card(files), "--scale", 1, "--control", "control")
    window, port = Window(), Port(lcd)
    xdotool("mousemove", 10, 10, "mousedown", 1)
    port.expect(answer(0x1000, 20))
    xdotool("mousemove", 75, 80)
    port.expect(answer(0x1000, 150))
    xdotool("mouseup", 1, "mousemove", 120, 10, "mousedown", 1)
    held = numpy.full((HEIGHT, WIDTH), 0x101010)
    held[:30, 110:] = 0x808080
    window.shows(held)
    ask("expect", "variable", "1001", "0002")
    xdotool("mouseup", 1, "mousemove", 150, 70, "mousedown", 1, "mousemove", 40, 70, "mouseup", 1)
    port.expect(answer(0x0014, 1))
    window.shows(numpy.full((HEIGHT, WIDTH), 0x808080))
