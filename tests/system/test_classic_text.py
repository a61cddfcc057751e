"""Text on the classic kernels. Fonts of random dots show which bytes of which file each character came from."""

import random

import numpy
import pytest

from harness import frame, widen
from classic_kit import (ASCII_STARTS, blank, cases, configure, draw, factory_font, glyph, glyph_bytes, image, index_of,
                              letters, noise, random_font, stamp, text)
from t5uic1_kit import BLUE, GREEN, RED, WHITE, assert_same

SQUARES = [(n, n) for n in (12, 16, 24, 32, 40, 48, 56, 64)]
TWO_BYTE_CELLS = SQUARES + [(40, 80), (48, 96), (56, 112), (64, 128), (80, 80), (96, 96), (112, 112), (128, 128)]
CELLS = [(8, 8), (6, 12), (8, 16), (12, 24), (16, 32), (20, 40), (24, 48), (28, 56), (32, 64), *TWO_BYTE_CELLS,
         (6, 8), (8, 10), (8, 12), (100, 200), (200, 200), (64, 48)]
FONT_0 = random.Random(7).randbytes(128 * 1024)
CARD = {"0DWINASC.HZK": FONT_0}
STANDARD = [("6E", 32, "gbk", 12), ("54", 33, "gbk", 16), ("6F", 34, "gb2312", 24), ("55", 35, "gb2312", 32)]
GLYPHS = {"gb2312": 8178, "gbk": 23940, "big5": 13973, "shift_jis": 11340, "utf-16-be": 65536}


def small(string):
    return letters(string, (8, 16), FONT_0)


@pytest.mark.parametrize("opcode, slot, encoding, side", STANDARD)
@pytest.mark.parametrize("own", [False, True], ids=["factory", "own"])
def test_standard_text_uses_its_slot_and_both_palette_colours(opcode, slot, encoding, side, own):
    string = "啊齄丂" if encoding == "gbk" else "啊齄，"
    font = random_font((side, side), GLYPHS[encoding]) if own else factory_font(f"{encoding}_{side}")
    result = draw(frame("40", RED, GREEN) + frame(opcode, 3, 5, ("A" + string).encode(encoding)),
                  files={**CARD, f"{slot}.HZK": font} if own else CARD)
    glyphs = [glyph(font, (side, side), index_of(encoding, character)) for character in string]
    assert all(dots.any() for dots in glyphs)
    dots = numpy.hstack([letters(b"A", (side // 2, side), FONT_0), *glyphs])
    assert_same(result.pixels, stamp(blank(), 3, 5, dots, RED, GREEN))
    assert result.text == [(3, 5, "A" + string)]


@pytest.mark.parametrize("opcode, slot, encoding, side", STANDARD)
def test_the_factory_fonts_have_every_chinese_character_in_its_place(opcode, slot, encoding, side):
    font, cell = factory_font(f"{encoding}_{side}"), (side, side)
    characters = [c for c in map(chr, range(0x4E00, 0x9FA6)) if c.encode(encoding, "ignore")]
    assert len(characters) == {"gbk": 20902, "gb2312": 6763}[encoding]
    assert [c for c in characters if not glyph(font, cell, index_of(encoding, c)).any()] == []
    for character, strokes in ("一", 1), ("二", 2), ("三", 3):
        middle = glyph(font, cell, index_of(encoding, character))[:, side // 2].astype(int)
        assert (numpy.diff(middle, prepend=0) == 1).sum() == strokes


def test_the_smallest_factory_letters_all_differ_and_keep_their_dots():
    shapes = [letters([code], (8, 8)) for code in range(32, 127)]
    assert len({dots.tobytes() for dots in shapes}) == len(shapes)
    for mark in b"!?i:":
        assert (numpy.diff(shapes[mark - 32].any(1).astype(int), prepend=0) == 1).sum() == 2


def test_font_0_gives_each_of_its_ten_sizes():
    expected, stream = stamp(blank(), 0, 100, letters(b"Az", (8, 8), FONT_0)), frame("53", 0, 100, b"Az")
    for i, cell in enumerate(ASCII_STARTS):
        stream += text(32 * i, 0, b"~", size=CELLS.index(cell))
        stamp(expected, 32 * i, 0, letters(b"~", cell, FONT_0))
    assert_same(draw(stream, files=CARD).pixels, expected)


@pytest.mark.parametrize("mode, cells", [(0xC0, CELLS), (0xC1, [(w // 2, h) for w, h in TWO_BYTE_CELLS])], ids=["8-bit", "GB2312"])
def test_the_factory_has_ascii_in_every_size(mode, cells):
    places = [(size % 4 * 400, size // 4 * 200) for size in range(len(cells))]
    screen = draw(b"".join(text(*at, b"LT", mode=mode, size=size) for size, at in enumerate(places)), size=(1600, 1600)).pixels
    for (x, y), (width, height) in zip(places, cells):
        assert screen[y:y + height, x:x + 2 * width].all() and (screen[y:y + 200, x:x + 400] != 0).sum() == 2 * width * height
        ell, tee = (numpy.argwhere(screen[y:y + height, at:at + width] == 0xFFFFFF).mean(0) for at in (x, x + width))
        assert ell[0] > tee[0] and ell[1] < tee[1]  # an L's weight lies lower and further left


@pytest.mark.parametrize("mode, cells, code, index", [(0xC0, CELLS, b"\x02", 2), (0xC5, CELLS, b"\0\x02", 2),
                                                      (0xC1, TWO_BYTE_CELLS, b"\xa1\xa3", 2)], ids=["8-bit", "UNICODE", "GB2312"])
def test_every_size_code_reads_its_own_cell(mode, cells, code, index):
    size, files, stream = (1600, 800), {}, b""
    expected = blank(size=size)
    for number, cell in enumerate(cells):
        slot, at = number + 1 + 26 * (number >= 25), (number % 8 * 200, number // 8 * 200)
        files[f"{slot}.DZK"] = font = random_font(cell, 3, number)
        stream += text(*at, code, slot, mode, number)
        stamp(expected, *at, glyph(font, cell, index))
    assert_same(draw(stream, size=size, files=files).pixels, expected)


@pytest.mark.parametrize("mode, encoding, string", [(1, "gb2312", "啊文齄"), (2, "gbk", "丂亐龥"), (3, "big5", "一國龘"),
                                                    (4, "shift_jis", "あ亜熙"), (5, "utf-16-be", "Ж國！")])
def test_each_encoding_finds_its_glyphs_in_a_font_that_spans_slots(mode, encoding, string):
    font = random_font((32, 32), GLYPHS[encoding] if mode > 1 else 8836)
    result = draw(text(0, 0, ("A" + string).encode(encoding), 40, 0xC0 | mode, 0x0C if mode == 5 else 3),
                  files={**CARD, "40.DZK": font})
    first = glyph(font, (32, 32), 65) if mode == 5 else letters(b"A", (16, 32), FONT_0)
    dots = numpy.hstack([first, *(glyph(font, (32, 32), index_of(encoding, c)) for c in string)])
    assert_same(result.pixels, stamp(blank(), 0, 0, dots))
    assert result.text == [(0, 0, "A" + string)]


def test_a_half_width_kana_takes_half_a_cell():
    result = draw(text(0, 0, "ｱA".encode("shift_jis"), 0, 0xC4, 1), files=CARD, codes=["missing-glyph"])
    assert_same(result.pixels, stamp(blank(), 0, 0, numpy.hstack([numpy.zeros((16, 8), bool), small(b"A")])))


def test_a_lone_last_byte_in_unicode_is_one_code_unit():
    assert_same(draw(text(0, 0, b"\0AB", mode=0xC5), files=CARD, codes=["invalid-text"]).pixels, stamp(blank(), 0, 0, small(b"AB")))


@pytest.mark.parametrize("mode, colour, background", [(0xC0, RED, GREEN), (0x80, RED, None), (0x40, None, GREEN)])
def test_the_mode_chooses_foreground_and_background(mode, colour, background):
    result = draw(frame("52") + text(9, 9, b"Ab", mode=mode, colour=RED, background=GREEN), files=CARD)
    assert_same(result.pixels, stamp(blank(BLUE), 9, 9, small(b"Ab"), colour, background))


BOX, GAPS = frame("45", 100, 50, 123, 90), frame("41 03 05")


@cases("stream, places",
       ("gaps", GAPS + text(10, 10, b"ABC"), [(10, 10), (21, 10), (32, 10)]),
       ("the last column is used", text(304, 10, b"ABC"), [(304, 10), (312, 10), (0, 26)]),
       ("wrapping with gaps", GAPS + text(302, 10, b"ABC"), [(302, 10), (0, 31), (11, 31)]),
       ("CR and LF", GAPS + text(50, 10, b"A\nB\rC"), [(50, 10), (61, 31), (0, 31)]),
       ("UNICODE CR LF", text(50, 10, "A\r\nBC".encode("utf-16-be"), mode=0xC5), [(50, 10), (0, 26), (8, 26)]),
       ("box", BOX + text(108, 50, b"ABC"), [(108, 50), (116, 50), (100, 66)]),
       ("CR LF in a box", BOX + frame("54", 108, 50, b"A\r\nBC"), [(108, 50), (100, 66), (108, 66)]),
       ("outside the box", BOX + text(108, 10, b"ABC"), [(108, 10), (116, 10), (124, 10)]),
       ("box cancelled", BOX + frame("45 00") + text(108, 50, b"ABC"), [(108, 50), (116, 50), (124, 50)]),
       ("vertical", GAPS + text(10, 200, b"ABC", mode=0xE0), [(10, 200), (10, 221), (21, 0)]),
       ("vertical in a box", BOX + text(100, 50, b"ABC", mode=0xE0), [(100, 50), (100, 66), (108, 50)]))
def test_where_each_character_goes(stream, places):
    expected = blank()
    for code, at in zip(b"ABC", places):
        stamp(expected, *at, small([code]))
    assert_same(draw(stream, files=CARD).pixels, expected)


def test_text_that_starts_past_the_right_edge_wraps_and_says_so():
    result = draw(text(400, 10, b"A"), files=CARD, codes=["text-off-screen"])
    assert_same(result.pixels, stamp(blank(), 0, 26, small(b"A")))


def test_proportional_text_keeps_only_the_inked_columns_and_a_gap():
    font = bytes(16) + b"\x10" * 16 + b"\x3c" * 16
    row = numpy.array([1, 0, 1, 1, 1, 1, 0, 1, 0], bool)
    assert_same(draw(text(5, 5, b"\1\2\1", 2, 0xD0), files={"2.DZK": font}, codes=["rotated-font"]).pixels, stamp(blank(), 5, 5, numpy.tile(row, (16, 1))))


@cases("stream", ("98", text(9, 9, b"old") + text(9, 9, b"new")), ("54", frame("54", 9, 9, b"old") + frame("54", 9, 9, b"new")))
def test_para2_bit_4_restores_the_picture_behind_text(stream):
    result = draw(configure(para2=0xEF) + stream, files={**CARD, "0.bmp": image(noise())})
    assert_same(result.pixels, stamp(widen(noise()), 9, 9, small(b"new"), WHITE, None))
    assert result.text == [(9, 9, "new")]


def test_a_font_larger_than_a_slot_is_downloaded_a_slot_at_a_time():
    font = random_font((24, 24), GLYPHS["gbk"])
    stream = frame("F2 F2 F2 5A A5 28") + font[:1 << 20] + frame("F2 F2 F2 5A A5 29") + font[1 << 20:]
    assert draw(stream, "--flash", "flash").replies == b"Please Tx Text_Lib!\r\n******One Text_Lib Saved OK!******\r\n" * 2
    assert index_of("gbk", "龥") * glyph_bytes((24, 24)) > 1 << 20
    dots = numpy.hstack([glyph(font, (24, 24), index_of("gbk", c)) for c in "丂龥"])
    assert_same(draw(text(0, 0, "丂龥".encode("gbk"), 0x28, 0xC2), "--flash", "flash").pixels, stamp(blank(), 0, 0, dots))


@pytest.mark.parametrize("size", range(8))
@pytest.mark.parametrize("with_date, string", [(0, b"12:57:00"), (1, b"2008-11-28 12:57:00")])
def test_the_clock_is_laid_over_the_page(size, with_date, string):
    result = draw(frame("9B FF", bytes([with_date, size]), RED, 3, 4) + frame("52"), "--rtc", "2008-11-28T12:57:00", size=(640, 64))
    assert_same(result.pixels, stamp(blank(BLUE, (640, 64)), 3, 4, letters(string, CELLS[size]), RED, None))
