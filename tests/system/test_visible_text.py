"""Visible text is what a person could read on the glass, also where text meets text or a placeholder."""

import pytest

from harness import frame, render
from t5uic1_kit import BLACK, RED, WHITE, draw, fill, icon, text


def bare(string, colour=WHITE, x=16):
    return text(x, 16, string, mode=0x01, colour=colour)


def reads(stream, codes=()):
    return sorted(string for _, _, string in draw(stream, "--verbose", codes=codes).text)


def test_text_without_a_background_erases_nothing():
    result = draw(bare("IIII") + bare("...."), "--verbose", codes=["overprinted-text"])
    assert sorted(result.text) == [(16, 16, "...."), (16, 16, "IIII")]
    assert (result.pixels >= draw(bare("IIII")).pixels).all()
    assert 'drawn over "IIII"' in result.stderr and "note:" in result.stderr


def test_a_number_that_is_overprinted_stays_whole():
    assert reads(bare("100") + bare("107"), ["overprinted-text"]) == ["100", "107"]


def test_the_same_text_again_is_listed_once():
    assert reads(bare("Hot end") * 3 + bare("Hot end", RED)) == ["Hot end"]


def test_text_that_the_new_ink_hides_is_gone():
    assert (draw(bare("E")).pixels >= draw(bare("F")).pixels).all()
    assert reads(bare("F") + bare("E")) == ["E"]


def test_text_erased_in_the_background_colour_does_not_come_back():
    assert reads(bare("12") + bare("12", BLACK) + bare("34")) == ["34"]
    assert reads(bare("12") + bare("12", BLACK) + frame("03", WHITE, 0, 24, 99, 24)) == []


def test_erasing_one_of_two_strings_leaves_the_other():
    assert reads(bare("||") + bare("--") + bare("--", BLACK), ["overprinted-text"]) == ["||"]


def test_a_shadow_and_a_fresh_background_are_no_overprinting():
    assert reads(bare("Go", RED, x=17) + bare("Go")) == ["Go", "Go"]
    assert reads(bare("12") + fill(0, 0, 99, 99) + bare("34")) == ["34"]
    assert reads(bare("12") + text(16, 16, "34")) == ["34"]


HMI_TEXT = frame("98", 20, 16, "00 C0 02 FFFF 0000", b"Prepare")
MISSING = {
    "t5uic1 icon": ("t5uic1", text(20, 16, "Prepare"), icon(0, 10, 0x89, 1)),
    "t5uic1 keyed icon": ("t5uic1", text(20, 16, "Prepare"), icon(0, 10, 0x09, 1)),
    "t5uic1 picture": ("t5uic1", text(20, 16, "Prepare"), frame("22 00 03")),
    "t5uic1 animation": ("t5uic1", text(20, 16, "Prepare"), frame("28", 0, 10, "C0 09 00 01 01")),
    "t5uic1 SRAM": ("t5uic1", text(20, 16, "Prepare"), frame("24", 0, 10, "80 0000")),
    "classic icon": ("k600plus", HMI_TEXT, frame("97", 0, 10, "28 01 0001")),
    "classic table icon": ("k600plus", HMI_TEXT, frame("99", 0, 10, 1)),
    "classic cutting": ("k600plus", HMI_TEXT, frame("71 05", 0, 0, 60, 60, 0, 0)),
    "t5l icon": ("aiot", HMI_TEXT, frame("97", 0, 10, "28 01 0001")),
    "t5l picture": ("ta", HMI_TEXT, frame("70 05")),
}


@pytest.mark.parametrize("kind", MISSING)
def test_a_placeholder_takes_no_character_away(kind):
    model, words, missing = MISSING[kind]
    plain, boxed = (render(model, words + missing, "--wait", "50ms", *options) for options in ([], ["--placeholders"]))
    assert (plain.pixels != boxed.pixels)[16:32, 20:36].all()
    assert boxed.text == plain.text == [(20, 16, "Prepare")]


def test_text_under_a_placeholder_can_still_be_covered():
    assert render("t5uic1", text(20, 16, "Prepare") + icon(0, 10, 0x89, 1) + frame("01 0000"), "--placeholders").text == []
