"""Each mistake is named with its cause, and the rest of the card or the stream still works."""

import struct

import numpy
import pytest
from PIL import Image

from harness import frame
from t5l_kit import (KEY_CODES, config, decoded, draw, icl, jpeg, noise, notes, reversed_in_fours, scenario, sealed,
                          ta_config, touch_file, upload, wae, wav)
from t5uic1_kit import assert_same
from test_t5uic1_mistakes import assert_mentions, cases

PAGE, ICON = jpeg(), jpeg(20, 20, seed=1)
CARD = {"132.ICL": icl({0: PAGE, 2: PAGE})}
ICONS = icl({0: ICON, 1: ICON})
SOUND = wav(numpy.zeros((4000, 2), "<i2"))
HEAVY = jpeg(800, 480, grain=1, quality=95)
SIZE_AT = ICON.index(b"\xff\xc0") + 5
HUGE = ICON[:SIZE_AT] + struct.pack(">HH", 60000, 4097) + ICON[SIZE_AT + 4:]


def patched(library, at, data):
    """With a right CRC."""
    return sealed(library[:6], (library[:at] + data + library[at + len(data):])[12:])


def assert_harmless(stream, files, codes, facts):
    result = draw(stream + frame("C2 0020 0001"), "--page-library", 132, files={**CARD, **files}, codes=codes)
    assert_mentions(result, facts)
    assert result.replies == frame("C2 0020 0000 0000")
    assert_same(result.pixels, decoded(PAGE))
    return result


@cases("stream, code, facts",
       ("page", frame("70 01"), "missing-picture", ["library 132 has no picture 1", "0, 2"]),
       ("wipe to nothing", frame("7D 00 0001"), "missing-picture", ["no picture 1"]),
       ("wipe to itself", frame("7D 00 0000"), "same-page", ["page 0"]),
       ("wipe style", frame("7D 09 0002"), "out-of-range", ["0 to 8"]),
       ("icon", frame("97 0000 0000 28 00 0000"), "missing-icon", ["library 40", "132"]),
       ("radius", frame("57 01 0010 0010 1000"), "out-of-range", ["4095"]),
       ("seed", frame("64", 0, 0, 9, 9, 10, 0, "FFFFFF 01"), "out-of-range", ["(10,0)"]),
       ("qr scale", frame("96 0000 0000 10 31"), "out-of-range", ["1 to 15"]),
       ("qr length", frame("C0 0800 5A", 464, "96 0000 0000 01"), "out-of-range", ["459", "458"]),
       ("read count", frame("C2 1000 003D"), "out-of-range", ["1 to 60"]),
       ("read past the end", frame("C2 FFFF 0002"), "bad-address", ["0xFFFF"]),
       ("write past the end", frame("C0 FFFF 0000000000"), "bad-address", ["0xFFFF"]),
       ("read-only", b"".join(frame("C0", at, "00020000") for at in [0, 0x99, 0x900]),
        "read-only", ["0x0000", "0x0099", "0x0900"]),
       ("pen", frame("C0 0021 00000000"), "out-of-range", ["1 to 255"]),
       ("clock height", frame("C0 0030 5A FF"), "out-of-range", ["8 to 128"]),
       ("clock font", frame("C0 0030 5A 10 28"), "missing-font", ["slot 40"]),
       ("nand unaligned", frame("C0 006B 5A 01 1000 10800800"), "unaligned-address", ["0x10800800"]),
       ("nand unreadable", frame("C0 006B 5A 02 1000 17FFF000"), "bad-address", ["192"]),
       ("nand past the end", frame("C0 006B 5A 01 1000 20000000"), "bad-address", ["0x1FFFFFFF"]),
       ("nand into variables", frame("C0 006B 5A 02 0000 18000000"), "bad-address", ["0x1000"]),
       ("nand pointer", frame("C0 006B 5A 02 F001 18000000"), "out-of-range", ["0xF001", "0xF000"]),
       ("nand mode", frame("C0 006B 5A 03"), "out-of-range", ["is 3"]),
       ("copy source", frame("C0 006B 5A 04", 191, 132, 1), "bad-address", ["191"]),
       ("copy target", frame("C0 006B 5A 04", 192, 255, 2), "bad-address", ["255"]),
       ("chip unaligned", frame("C0 006D 5A 01 1000 01 000001"), "unaligned-address", ["0x000001"]),
       ("chip past the end", frame("C0 006D 5A 01 1000 02 07F000"), "bad-address", ["0x7FFFF"]),
       ("chip blocks", frame("C0 006D 5A 01 1000 11 000000"), "out-of-range", ["17 blocks"]),
       ("upgrade key", frame("C0 0091 5A00 1000"), "wrong-key", ["5A A5"]),
       ("pwm", frame("C0 0092 5A 01 0010 0011 0000"), "out-of-range", ["17", "16"]),
       ("recursion", frame("C0 0800 5A 0006 C0 0800 5A 0000 52"), "recursion", ["0x0800"]),
       ("command length", frame("C0 0800 5A", 1021, "52"), "out-of-range", ["1020"]),
       ("no jpeg", frame("C0 002A 5A00 1000", 0, 0, 9, 9), "damaged-picture", ["FF D8"]),
       ("jpeg order", upload(ICON) + frame("C0 002A 5A00 1000", 0, 0, 9, 9), "damaged-picture", ["reversed"]),
       ("jpeg window", upload(reversed_in_fours(ICON)) + frame("C0 002A 5A00 1000"), "out-of-range", ["window"]),
       ("huge jpeg", upload(reversed_in_fours(HUGE)) + frame("C0 002A 5A00 1000", 0, 0, 9, 9), "wrong-picture-size",
        ["4097x60000"]),
       ("sound", frame("C0 0060 5A01 0000 00C0"), "missing-sound", ["192"]),
       ("sound in the root", frame("C0 0060 5A01 0000 FFFF"), "missing-sound", ["root", "65535"]),
       ("music mode", frame("C0 0060 5A03"), "out-of-range", ["is 3"]),
       ("video", frame("C0 0064 5A01 1800 0000 1000"), "missing-video", ["4096"]),
       ("video window", frame("C0 0064 5A01 1800 0000 0084"), "out-of-range", ["window"]))
def test_a_wrong_frame(stream, code, facts):
    assert_harmless(stream, {}, [code], facts)


@cases("files, codes, facts",
       ("not a library", {"40.ICL": noise(500)}, ["damaged-library"], ["40.ICL"]),
       ("empty file", {"40.ICL": b""}, ["damaged-library"], ["40.ICL"]),
       ("crc", {"40.ICL": ICONS[:-1] + b"\1"}, ["damaged-library"], ["CRC"]),
       ("cut short", {"40.ICL": ICONS[:-100]}, ["damaged-library"], ["picture 1"]),
       ("index", {"40.ICL": patched(ICONS, 20, b"\x7f")}, ["damaged-library"], ["picture 1"]),
       ("jpeg", {"40.ICL": patched(ICONS, 34, b"\0")}, ["damaged-picture"], ["picture 0"]),
       ("record", {"40.ICL": patched(ICONS, 28, b"\0\x10\0\0\3")}, ["damaged-picture"], ["picture 0"]),
       ("too many bytes", {"40.ICL": icl({3: HEAVY})}, ["picture-too-large"], ["picture 3", str(len(HEAVY)), "T5L1", "252 KB"]),
       ("too many pixels", {"40.ICL": icl({0: HUGE})}, ["wrong-picture-size"], ["4097x60000"]),
       ("progressive", {"40.ICL": icl({0: jpeg(progressive=True)})}, ["unsupported-jpeg"], ["progressive"]),
       ("wav", {"40/0.wav": b"RIFF" + noise(50)}, ["damaged-sound"], ["sound 0"]),
       ("short wav", {"40.wav": SOUND[:-100]}, ["damaged-sound"], ["cut short"]),
       ("short wav in a folder", {"40/3.wav": SOUND[:-100]}, ["damaged-sound"], ["sound 3", "cut short"]),
       ("short wae", {"40.wae": wae({1: bytes(4096)})[:-9]}, ["damaged-library", "damaged-sound"], ["sound 1"]),
       ("wae encoding", {"40.wae": wae({0: bytes(8)}, encoding=2)}, ["damaged-sound"], ["format 2"]),
       ("not public", {name: noise(99) for name in ["13.UIF", "40.ICM", "41.WAM", "42.GTF"]}, ["unknown-layout"],
        ["13.UIF", "40.ICM", "41.WAM", "42.GTF", "--boot-page", "0.wav"]),
       ("program", {"T5L51.BIN": noise(99)}, ["code-not-run"], ["T5L51.BIN"]),
       ("loose picture", {"0.jpg": PAGE}, ["ignored-file"], ["32_pages"]),
       ("no such slot", {"256.ICL": ICONS}, ["ignored-file"], ["256.ICL"]),
       ("same number", {"40/1.jpg": ICON, "40/1_b.jpg": ICON}, ["flash-overlap"], ["1_b.jpg"]),
       ("inside font 0", {"1.ICL": ICONS}, ["flash-overlap"], ["font 0"]),
       ("other layout", ta_config(1), ["bad-config"], ["model ta"]),
       ("config magic", {"T5LCFG.CFG": bytes(48)}, ["bad-config"], ["AIoT1"]),
       ("short config", {"T5LCFG.CFG": b"AIoT1\1"}, ["bad-config"], ["6 bytes"]),
       ("baud", config(baud=300), ["bad-config"], ["300"]),
       ("panel", config(panel=(9000, 480)), ["bad-config"], ["9000x480"]),
       ("touch", {"13.bin": touch_file((0, 0, 0, 9, 9, 7, 0xFF00, 1))}, ["bad-touch-file"], ["picture 7"]))
def test_a_wrong_file(files, codes, facts):
    assert_harmless(b"", files, codes, facts)


def test_a_huge_picture_is_not_decoded():
    assert_harmless(frame("97 0000 0000 28 01 0000"), {"40.ICL": icl({0: HUGE})}, ["wrong-picture-size", "damaged-picture"], [])


def test_an_index_that_runs_on_into_the_pictures_gives_a_few_lines():
    library = patched(icl({0: HEAVY[:20000]}), 16, b"\x7f")
    assert len(assert_harmless(b"", {"40.ICL": library}, ["damaged-library"], []).stderr.splitlines()) < 5


@pytest.mark.parametrize("size, codes", [("800x600", ["picture-too-large"]), ("1024x600", []), ("1366x768", [])])
def test_a_panel_above_800x600_has_the_chip_that_takes_larger_pictures(size, codes):
    assert 252 * 1024 < len(HEAVY) < 764 * 1024
    draw(b"", files={"40.ICL": icl({0: HEAVY})}, size=size, codes=codes)


@pytest.mark.parametrize("size", ["800x480", "1366x768"])
def test_a_picture_that_neither_chip_takes(size):
    files = {"40.ICL": icl({0: jpeg(1000, 1000, grain=1, quality=98)})}
    assert_mentions(draw(b"", files=files, size=size, codes=["picture-too-large"]), ["even a T5L2", "764 KB"])


def test_a_radius_of_0():
    result = draw(frame("57 01", 5, 6, 0), codes=["out-of-range"])
    assert "1 to 4095" in result.stderr and numpy.argwhere(result.pixels).tolist() == [[6, 5]]


@pytest.mark.parametrize("slot, codes", [(0x3F, []), (0x40, ["out-of-range"])])
def test_a_font_above_3f_is_reported_and_used(slot, codes):
    stream = frame("98", 0, 0, bytes([slot]), "00 02 FFFF 0000", b"A")
    assert draw(stream, files={f"{slot}.DZK": noise(4096)}, codes=codes).text == [(0, 0, "A")]


@pytest.mark.parametrize("divisor, codes", [(0x3FF, []), (0x400, ["bad-config"])])
def test_the_baud_divisor_of_ta(divisor, codes):
    draw(b"", files=ta_config(baud_divisor=divisor), model="ta", codes=codes)


TOUCH_FIELDS = {"T5LCFG.CFG": config()["T5LCFG.CFG"] + bytes.fromhex("5A 10 20 15")}


@cases("stream, files, code, facts",
       ("status variables", b"".join(frame("C0", at, "00020000") for at in [0x20, 0x26, 0x69, 0x80, 0x94]), {},
        "read-only", ["0x0020", "0x0026", "0x0069", "0x0080", "0x0094"]),
       ("spacing", frame("C0 0021 01 80 00 00"), {}, "out-of-range", ["128", "127"]),
       ("tab", frame("54", 0, 0, b"a\tb"), {}, "missing-glyph", ["09"]),
       ("beep", frame("79 00"), {}, "out-of-range", ["at least 1"]),
       ("clock height", frame("C0 0030 5A FF 28"), {}, "out-of-range", ["255"]),
       ("chip from variables", frame("C0 006D 5A 01 0000 01 000000"), {}, "bad-address", ["0x0000"]),
       ("touch rate", b"", config(divisor=0), "bad-config", ["0x09"]),
       ("touch panel", b"", TOUCH_FIELDS, "bad-config", ["0x22", "0x23"]),
       ("wide icon", frame("97 0000 0000 28 01 0000"), {"40.ICM": icl({0: jpeg(1024, 8)})}, "wrong-picture-size", ["1024x8"]),
       ("page two rows short", b"", {"32.ICM": icl({0: jpeg(1040, 98)})}, "wrong-picture-size", ["1040x98"]),
       ("button over the edge", b"", {"13.bin": touch_file((0, 0xFFFA, 5, 9, 9, 0xFF00, 0xFF00, 1)), "32.ICM": icl({0: jpeg(1040, 100)})},
        "bad-touch-file", ["(-6,5)"]))
def test_what_a_real_module_may_take_is_a_note(stream, files, code, facts):
    message = notes(stream, files=files, size="1040x100").notes[code]
    assert all(fact in message for fact in ["may", *facts]), message


def test_a_page_of_another_size():
    result = draw(b"", files={"32/0.png": Image.new("RGB", (50, 60))}, codes=["wrong-picture-size"])
    assert_mentions(result, ["50x60", "160x100"])


def test_a_wipe_to_the_same_page_leaves_what_was_drawn():
    result = draw(frame("52") + frame("7D 00 0000"), "--wait", "1s", files={"32.ICL": icl({0: PAGE})}, codes=["same-page"])
    assert (result.pixels == 0x0000FF).all()


def test_what_lies_past_tas_16_mb_is_lost():
    library = icl({0: ICON}, first_record=256 * 1024)
    result = draw(frame("97 0000 0000 3F 01 0000"), files={"63.ICL": library}, model="ta",
                  codes=["flash-overflow", "damaged-library", "damaged-picture"])
    assert not result.pixels.any()


def test_a_file_inside_one_of_tas_fonts():
    assert_mentions(draw(b"", files={"24.ICL": ICONS}, model="ta", codes=["flash-overlap"]), ["font 23"])


def test_a_uif_file_is_not_read_as_buttons():
    files = {"13.UIF": touch_file((0, 0, 0, 9, 9, 0xFF00, 0xFF00, 1)), **config(KEY_CODES)}
    scenario("expect diagnostic unknown-layout\ntap 1 1\nexpect diagnostic bad-touch-file\nexpect no-reply", files)
