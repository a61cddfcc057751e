"""Mistakes that few hosts make, across the kernels. Each is named, and leaves the screen as it says."""

import pytest
from PIL import Image

from harness import card, frame, render, vlcm

IGNORED = {
    "a number in a size that does not exist": ("ender3v3se", frame("14 0C FFFF 0000 02 00", 0, 0, "07"), "must be 0 to 9"),
    "typing in a size that does not exist": ("k600plus", frame("7C 01", 0, 0, 0, 0, "04 09 FFFF"), "must be 0 to 7"),
    "a backlight past full": ("aiot", frame("5F 64"), "it is taken as full"),
    "a scroll of more than half the panel": ("t5uic1", frame("09 00", 300, "0000", 0, 0, 479, 9), "promises only 240"),
    "buttons without their release": ("k600plus", frame("E0 55AA5AA5 03 07 A0"), "no button sends 0x78"),
}


@pytest.mark.parametrize("mistake", IGNORED)
def test_a_field_out_of_range(mistake):
    model, stream, said = IGNORED[mistake]
    result = render(model, stream)
    assert result.codes == ["out-of-range"] and said in result.stderr and not result.pixels.any()


def test_initial_text_without_its_style_bit():
    result = render("k600plus", frame("7C 01", 0, 0, 0, 0, "04 03 FFFF", b"12"))
    assert "unless style bit 6 is set" in result.stderr and not result.text


def test_a_slow_video_whose_frames_count_from_one_plays_from_there():
    folder = card({"40/1.png": Image.new("RGB", (8, 8), "red"), "40/2.png": Image.new("RGB", (8, 8), "blue")})
    result = render("aiot", frame("C0 0064 5A 01 05 00", 0, 40, 0, 0, 0, 0, 8, 8), "--sd", folder)
    assert "promises only 12" in result.stderr and result.pixels[0, 0] == 0xFF0000


def test_a_t5uic1_does_not_draw_a_picture_of_thousands_of_pixels():
    result = render("t5uic1", b"", "--sd", card({"0.jpg": Image.new("RGB", (3000, 16), "white")}))
    assert "far more than the module can hold" in result.stderr and not result.pixels.any()


def test_a_page_library_that_ta_cannot_use():
    folder = card({"T5LCFG.CFG": bytes.fromhex("54354C4331 00 0000 05 28 001C 40 000000")})
    assert "must be 16 to 48" in vlcm("card", "check", folder, status=1).stdout


@pytest.mark.parametrize("mode, charset", [("83", "big5"), ("84", "cp932"), ("85", "utf-16-be")])
def test_decode_reads_text_in_the_encoding_of_its_frame(mode, charset):
    stream = frame("98", 0, 0, "21", mode, "01 FFFF 0000", "中".encode(charset))
    assert '"中"' in vlcm("decode", "--model", "k600plus", "-", stdin=stream).stdout


def test_a_character_that_is_mostly_past_the_edge_is_gone_after_a_clear():
    text, dot = frame("11 45 FFFF 0000", 473, 0, b"H"), frame("02 FFFF 01 01", 478, 3)
    assert render("t5uic1", text).text == [(473, 0, "H")]
    assert render("t5uic1", text + frame("01 0000") + dot).text == []
