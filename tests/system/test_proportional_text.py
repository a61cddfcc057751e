"""Bit 4 of 0x98's mode, which the classic kernels have for 8-bit fonts alone."""

import pytest

from harness import frame
from t5l_kit import draw, notes
from t5uic1_kit import assert_same


def text(mode, words=b"ill"):
    return frame("98", 0, 0, "00", mode, "02 FFFF 001F", words)


def test_an_8_bit_font_is_spaced_with_a_note_on_its_layout():
    result = notes(text("D0"), model="k600plus")
    assert "rotated" in result.notes["rotated-font"] and 0 < result.pixels[0].astype(bool).sum() < 24


@pytest.mark.parametrize("encoding, words", [("1", b"ill"), ("2", b"ill"), ("5", b"\0i\0l")])
def test_other_encodings_keep_whole_cells_with_a_warning(encoding, words):
    result = draw(text("D" + encoding, words), model="k600plus", codes=["lacking-feature"])
    assert_same(result.pixels, draw(text("C" + encoding, words), model="k600plus").pixels)


def test_the_t5l_kernels_ignore_the_bit():
    result = notes(text("D0"))
    assert not result.notes and result.pixels[0].astype(bool).sum() == 24
