"""The Ender-3 V3 SE's panel: its text, numbers and curves, and its hosts' traffic against a photograph."""

import numpy
import pytest

from harness import frame
from t5l_kit import BLUE, WHITE, ascii_glyph, blank, decoded, draw, icl, jpeg, noise, notes
from t5uic1_kit import assert_same, paste
from test_t5l_drawing import written

ASCII = noise(3082752)
LETTERS = "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMN"
RED = 0xFF0E42


def ender(stream, files=None):
    return notes(stream, files=files, model="ender3v3se", size=None)


def screen_with(x, y, text, paper=BLUE):
    return written(blank(0, 240, 320), x, y, [ascii_glyph(ASCII, c, 8) for c in text], paper=paper)


@pytest.mark.parametrize("size", ["00", "01"])
def test_text_is_8_wide_and_is_cut_at_the_edge(size):
    result = ender(frame("98 001E 0010 00 02", size, "FFFF 0000", LETTERS.encode()), {"0.HZK": ASCII})
    assert_same(result.pixels, screen_with(30, 16, LETTERS[:27], None))
    assert result.text == [(30, 16, LETTERS[:26])], "two columns of the 27th letter cannot be read"
    assert "110 pixels off the right edge" in result.notes["text-off-screen"]


def test_ta_keeps_its_narrow_size_and_wraps():
    result = draw(frame("98 001E 0010 00 02 00 FFFF 0000", LETTERS.encode()), model="ta", size="240x320")
    assert result.pixels[28:40, :30].any() and not result.pixels[40:].any()


def test_text_that_starts_past_the_edge_is_not_shown():
    result = ender(frame("54", 240, 0, b"lost"))
    assert not result.pixels.any() and not result.text


@pytest.mark.parametrize("opcode, mode, value, shown", [
    ("14", "A0", 25, "  2.5"), ("14", "80", 25, "  2.5"), ("14", "B1", 25, " 02.5"), ("14", "E0", 0xFF85, "-12.3"),
    ("15", "A0", 25, " 2.5"), ("15", "80", 25, "2.5"), ("15", "B1", 25, "02.5")])
def test_only_14_leads_with_a_cell_for_the_sign(opcode, mode, value, shown):
    result = ender(frame(opcode, mode, "FFFF 001F 02 01", 26, 268, value), {"0.HZK": ASCII})
    assert_same(result.pixels, screen_with(26, 268, shown))


def test_icons_in_libraries_0_and_4_leave_the_text_alone():
    icon, text = jpeg(20, 20), frame("98", 40, 0, "00 02 00 FFFF 0000", b"Back")
    result = ender(text + frame("97", 0, 0, "00 01", 0) + frame("97", 0, 30, "04 01", 0),
                   {"0.ICL": icl({0: icon}), "4.ICL": icl({0: icon})})
    assert_same(result.pixels, paste(paste(ender(text).pixels, 0, 0, decoded(icon)), 0, 30, decoded(icon)))


def set_up(channel="00", area=(10, 20, 30, 60), thickness="01", scale=512):
    return frame("84", channel, "FF", *area, "FF0E42", thickness, "05", 50, scale)


def points(pixels):
    return {(x, y) for y, x in numpy.argwhere(pixels == RED).tolist()}


def test_a_curve_joins_its_signed_values_across_frames():
    result = ender(set_up() + frame("84 00 00", 0, 0) + frame("84 00 00") + frame("84 00 00", 0xFFFB))
    ink = points(result.pixels)
    assert {(x, 50) for x in range(10, 16)} | {(20, 60)} <= ink and len(ink) == 16
    assert all(abs(2 * (x - 15) - (y - 50)) <= 1 for x, y in ink if y > 50)


def test_channels_are_apart_and_a_set_up_restarts_one():
    stream = set_up() + set_up("01", (100, 20, 130, 60), "02") + frame("84 00 00", 5) + frame("84 01 00", 1)
    ink = points(ender(stream + set_up() + frame("84 00 00", 10)).pixels)
    assert ink == {(10, 40), (10, 30), (100, 48), (101, 48), (100, 49), (101, 49)}


def test_a_curve_stays_in_its_area():
    result = ender(set_up(scale=0xFFFF) + frame("84 00 00", *[0x7FFF, 0x8000] * 60) * 2)
    columns, rows = zip(*points(result.pixels))
    assert (min(rows), max(rows)) == (20, 60) and 10 <= min(columns) and max(columns) <= 30
    assert "right edge" in result.notes["off-screen"]


def test_values_for_a_channel_that_was_not_set_up():
    result = ender(set_up() + frame("84 07 00", 1, 2))
    assert not result.pixels.any() and "channel 7" in result.notes["out-of-range"]


def replay(corpus, name):
    """The icons are not public, and the host's very first frame lacks its AA."""
    return notes((corpus / f"ta/e3v3se-{name}.bin").read_bytes(), "--allow", "missing-icon", model="ender3v3se", size=None)


# The left end, right end and top of the ink on the straightened photograph, which is good to half a cell.
STATUS = [("/", 58, 64, 267), ("0", 82, 90, 268), ("100", 126, 148, 267), ("100", 192, 214, 267), ("0.000", 196, 236, 299)]


@pytest.mark.parametrize("name, measured", [
    ("info", [("220x220x250", 71, 157, 106), ("Klipper 1.00", 49, 144, 156), ("github.com/jpcurti/", 49, 198, 214),
              ("ender3-v3-se-klipper-with-", 28, 234, 229), ("25", 39, 55, 267)]),
    ("prepare", [("0.000", 189, 229, 190), ("26", 39, 55, 269)])])
def test_text_lies_where_the_photograph_has_it(corpus, name, measured):
    shown = replay(corpus, name).text
    for text, left, right, top in measured + STATUS:
        assert any(words == text and max(abs(x - left), abs(x + 8 * len(text) - right), abs(y - top)) <= 4
                   for x, y, words in shown), (text, shown)


def test_the_boot_screen(corpus):
    result = replay(corpus, "boot")
    assert result.pixels.shape == (320, 240) and set(numpy.unique(result.pixels)) == {0x080808, WHITE}
    assert result.text == [(55, 20, "E3V3SE display"), (70, 50, "for klipper"), (80, 250, "Github:"),
                           (0, 280, "jpcurti/E3V3SE_display_klipper")]
    assert result.replies.startswith(b"\xaa\x00OK")


def test_the_stock_firmwares_curve(corpus):
    ink = points(replay(corpus, "curve").pixels)
    assert {(34 + 5 * i, 217 - value * 59 // 256) for i, value in enumerate([25, 60, 120, 180, 200])} <= ink
    assert {x for x, _ in ink} == set(range(34, 55))
