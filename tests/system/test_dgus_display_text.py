"""DGUS II's numbers, text and digital clock, against glyphs that numpy takes from the font files."""

import struct

import numpy
import pytest

from classic_kit import factory_font, glyph, index_of, random_font
from dgus_display_kit import END, RED, files_of, lettered, line, notes, page, show
from dgus_kit import frame, scenario, turn_to, write
from harness import pixels
from t5l_kit import ascii_glyph
from t5uic1_kit import assert_same


@pytest.mark.parametrize("fields, stored, text, x", [
    ("digits=3", struct.pack(">h", 42), "42", 10),
    ("digits=4 align=right", struct.pack(">h", -42), "-42", 18),
    ("digits=4 decimals=1 align=centre unit=\" V\"", struct.pack(">h", 5), "0.5 V", 22),
    ("digits=3 decimals=2 zeros", struct.pack(">h", -705), "-007.05", 10),
    ("digits=0 decimals=2", struct.pack(">h", 34), ".34", 10),
    ("digits=2", struct.pack(">h", 1234), "34", 10),
    ("digits=5 type=uint16", b"\xff\xfe", "65534", 10),
    ("digits=3 type=high", b"\xc8\x07", "200", 10),
    ("digits=3 type=low", b"\xc8\x07", "7", 10),
    ("digits=10 type=int32", struct.pack(">i", -2 ** 31), "-2147483648", 10),
    ("digits=10 type=uint32", struct.pack(">I", 2 ** 32 - 1), "4294967295", 10),
    ("digits=16 type=int64", struct.pack(">q", -10 ** 15), "-1000000000000000", 10),
    ("digits=2 decimals=2 type=float", struct.pack(">f", -1.125), "-1.13", 10),
    ("digits=2 decimals=2 type=float", struct.pack(">f", float("nan")), "0.00", 10),
    ("digits=2 decimals=2 type=float", struct.pack(">f", -0.001), "0.00", 10),
    ("digits=4 decimals=3 type=double", struct.pack(">d", 1234.5678), "1234.568", 10),
    ("digits=4 type=double", struct.pack(">d", 1e300), "0", 10)])
def test_number(fields, stored, text, x):
    result = show(f"number vp=0x1000 at=10,20 width=8 colour={RED} {fields}", write(0x1000, stored))
    assert result.text == [(x, 20, text)]
    assert_same(result.pixels, lettered((x, 20, line(text, 8)), colour=RED))


def test_a_trimmed_number_starts_where_a_fixed_one_would():
    result = show("number vp=0x1000 at=10,20 width=12 digits=5 decimals=1 align=right trimmed", write(0x1000, 1171))
    assert_same(result.pixels, lettered((34, 20, line("117.1", 12, trimmed=True))))


def test_a_descriptor_moves_recolours_and_hides_its_control():
    number = "number vp=0x1000 at=10,20 width=8 digits=3 sp=0x5000"
    moved = write(0x1000, 1, 2) + write(0x5000, 0x1001, 70, 50, RED)
    assert_same(show(number, moved).pixels, lettered((70, 50, line("2", 8)), colour=RED))
    hidden = show(number, moved + write(0x5000, 0xFF00))
    assert hidden.text == []
    assert_same(hidden.pixels, page())


@pytest.mark.parametrize("fields, lines", [('separators=":\\x00\\rh"', ["0A:BFFF", "63h"]), ("decimal", ["10915599"])])
def test_hex(fields, lines):
    result = show(f"hex vp=0x1000 bytes=4 at=4,6 width=9 {fields}", write(0x1000, "0A BF FF 63"))
    assert result.text == [(4, 6 + 18 * row, text) for row, text in enumerate(lines)]
    assert_same(result.pixels, lettered(*((4, 6 + 18 * row, line(text, 9)) for row, text in enumerate(lines))))


def test_the_digital_clock_runs_into_a_leap_day():
    result = show('clock at=2,6 width=6 pattern="Y-M-D H:Q:S W"', b"", "--rtc", "2024-02-28T23:59:58", wait=3000)
    assert result.text == [(2, 6, "2024-02-29 00:00:01 THU")]
    assert_same(result.pixels, lettered((2, 6, line("2024-02-29 00:00:01 THU", 6))))


@pytest.mark.parametrize("write_of_the_manual, text", [("0010 13 0A 01 00 0B 0C 0D 00", "2019-10-01 11:12:13 SUN"),
                                                       ("009C 5AA5 12 06 1B 15 15 15", "2018-06-27 21:21:21 WED")])
def test_the_digital_clock_shows_at_once_what_the_host_sets(write_of_the_manual, text):
    result = show('clock at=2,6 width=6 pattern="Y-M-D H:Q:S W"', frame("82", write_of_the_manual))
    assert_same(result.pixels, lettered((2, 6, line(text, 6))))


def test_the_digital_clock_follows_a_setting_back_to_what_it_last_showed():
    noon, evening = (write(0x009C, "5AA5 12 06 1B", bytes([hour, 0, 0])) for hour in (12, 20))
    stream = noon + turn_to(1) + evening + turn_to(0) + noon
    assert show('clock at=2,6 width=6 pattern="H:Q"', stream).text == [(2, 6, "12:00")]


BOX = "text vp=0x2000 bytes=40 box=10,10,59,69 size=30x16"


@pytest.mark.parametrize("fields, stored, lines", [
    ("", b"abcdefgh", [(10, 10, "abcdef"), (10, 26, "gh")]),
    ("", b"a\r\nb\nc\rd", [(10, 10, "a"), (10, 26, "b"), (10, 42, "c")]),
    ("", b"a\n\nb", [(10, 10, "a"), (10, 42, "b")]),
    ("", b"abc\0\0def", [(10, 10, "abc")]),
    ("", b"ab\0c\xffd", [(10, 10, "abcd")]),
    ("at=42,12 line-gap=3", b"abcd", [(42, 12, "ab"), (10, 31, "cd")]),
    ("gap=2", b"abcdef", [(10, 10, "abcde"), (10, 26, "f")]),
    ("align=right gap=2", b"ab", [(42, 10, "ab")]),
    # One line of 16 in a box of 60 moves down by 22, whichever way it ends.
    *(("middle", b"ab" + end, [(10, 32, "ab")]) for end in (b"\r", b"\n", b"\r\n")),
    ("align=centre middle", b"abc\nd", [(23, 24, "abc"), (31, 40, "d")])])
def test_lines_of_text(fields, stored, lines):
    result = show(f"{BOX} {fields}", write(0x2000, stored + END))
    assert result.text == lines
    assert_same(result.pixels, lettered(*((x, y, line(text, 8, gap=2 * ("gap=2" in fields))) for x, y, text in lines)))


def test_text_ends_at_its_length_and_is_trimmed():
    result = show("text vp=0x2000 bytes=7 box=10,10,150,69 size=24x24 trimmed", write(0x2000, b"Mill it.."))
    assert result.text == [(10, 10, "Mill it")]
    assert_same(result.pixels, lettered((10, 10, line("Mill it", 12, trimmed=True))))


@pytest.mark.parametrize("name, codec, glyphs", [("gb2312", "gb2312", 94 * 94), ("gbk", "gbk", 126 * 190), ("big5", "big5", 89 * 157),
                                                 ("sjis", "shift_jis", 60 * 189)])
def test_two_byte_encodings(name, codec, glyphs):
    font = random_font((16, 16), glyphs)
    result = show(f"text vp=0x2000 bytes=20 box=10,10,150,69 size=16x16 encoding={name} second-font=50",
                  write(0x2000, "A中文b".encode(codec) + END), more={"50.dzk": font})
    dots = [line("A", 8), *(glyph(font, (16, 16), index_of(codec, character)) for character in "中文"), line("b", 8)]
    assert result.text == [(10, 10, "A中文b")]
    assert_same(result.pixels, lettered((10, 10, numpy.hstack(dots))))


@pytest.mark.parametrize("name, codec, text, glyphs", [("8-bit", "latin-1", "Größe", 256), ("unicode", "utf-16-be", "ĀAЖ", 65536)])
def test_encodings_with_one_font(name, codec, text, glyphs):
    font = random_font((12, 12), glyphs)
    result = show(f"text vp=0x2000 bytes=20 box=10,10,150,69 size=12x12 encoding={name} second-font=50",
                  write(0x2000, text.encode(codec) + END), more={"50.dzk": font})
    assert result.text == [(10, 10, text)]
    assert_same(result.pixels, lettered((10, 10, numpy.hstack([glyph(font, (12, 12), ord(character)) for character in text]))))


def test_a_second_file_of_all_ascii_sizes():
    font = factory_font("ascii_61_sizes")
    result = show("number vp=0x1000 at=10,20 width=20 digits=1 font=44", write(0x1000, 7), more={"44.hzk": font})
    assert_same(result.pixels, lettered((10, 20, ascii_glyph(font, "7", 20))))


ROLLING = "rolling-text vp=0x2000 box=20,10,59,30 size=16x16 step=3 sp=0x5000"
LONG = write(0x2003, b"Rolling on" + END)


def rolled_to(x):
    strip = numpy.pad(line("Rolling on", 8), ((0, 0), (200, 200)))
    return lettered((20, 10, strip[:, 220 - x:260 - x]))


# It has gone when 39 + 80 pixels have passed, which takes 40 steps.
@pytest.mark.parametrize("wait, x", [(0, 59), (219, 29), (700, -46), (780, -58), (800, 59), (3600_000 + 200, 29)])
def test_long_text_rolls_and_is_listed_whole(wait, x):
    result = show(ROLLING + " fixed-pitch", LONG, wait=wait)
    assert result.text == [(20, 10, "Rolling on")]
    assert_same(result.pixels, rolled_to(x))


def test_rolling_text_stands_if_it_fits_or_is_told_to():
    dots = line("fit", 8, trimmed=True)
    assert_same(show(ROLLING + " align=right", write(0x2003, b"fit"), wait=500).pixels, lettered((60 - dots.shape[1], 10, dots)))
    assert_same(show(ROLLING + " fixed-pitch motion=stand", LONG, wait=500).pixels, rolled_to(20))
    assert_same(show(ROLLING + " fixed-pitch motion=hide", LONG, wait=500).pixels, page())


def test_rolling_text_holds_its_place_and_goes_on():
    scenario(f'send {LONG.hex()}\nwait 200ms\nset 5002 0001\nwait 5s\nscreenshot held.png\nset 5002 0000\nwait 40ms\n'
             'screenshot later.png\nexpect text "Rolling on"', files_of(ROLLING + " fixed-pitch"))
    assert_same(pixels("held.png"), rolled_to(29))
    assert_same(pixels("later.png"), rolled_to(23))


def test_covered_text_is_not_visible_and_a_label_can_be_tapped():
    controls = f"{BOX}\nprogress vp=0x1000 box=0,26,99,45 values=0..1 no-ground no-border"
    scenario('set 2000 "Start" 0A "Stop" FFFF\nexpect text "Stop"\nset 1000 0001\nexpect no-text "Stop"\ntap "Start"\nexpect page 1',
             files_of(controls, touch="page 0\nbutton box=20,12,40,22 next=1"))


@pytest.mark.parametrize("fields, stored, code, words", [
    ("", "温度 20".encode(), "utf8-text", '"温度 20" is UTF-8'),
    ("", "Größe".encode("latin-1"), "latin1-text", "looks like Latin-1"),
    ("", "温度".encode("gbk"), "missing-font", "its second font is 0"),
    ("second-font=50", "温度".encode("gbk"), "missing-font", "font slot 50 is empty"),
    ("second-font=200", "温度".encode("gbk"), "missing-font", "there is no font slot 200"),
    ("second-font=51", "温度".encode("gbk"), "font-mismatch", "font 51 is GBK at 12x12"),
    ("encoding=8-bit", b"20\xb0", "missing-glyph", "code B0")])
def test_the_hosts_text_is_warned_of(fields, stored, code, words):
    control = f"page 1\ntext vp=0x2000 bytes=20 box=10,10,150,69 size=16x16 {fields}"
    result = show(control, write(0x2000, stored + END) + write(0x84, 0x5A01, 1), more={"51.dzk": factory_font("gbk_12")}, codes=[code])
    assert "the text at 0x2000 on page 1: " in result.stderr and words in result.stderr


def test_the_cards_own_text_and_lost_digits_are_only_noted():
    said = notes(f"{BOX}\nnumber vp=0x1000 at=0,80 width=8 digits=2", write(0x1000, 123), variables='0x2000 = "温度"')
    assert "its second font is 0" in said["missing-font"]
    assert 'the number at 0x1000 on page 0: 123 has 3 digits and the field has 2, so it shows as "23"' in said["too-many-digits"]
