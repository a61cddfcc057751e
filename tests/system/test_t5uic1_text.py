"""Text, numbers, QR codes, barcodes and the list of visible text."""

import subprocess

import numpy
import pytest

from harness import frame, widen
from t5uic1_kit import (BLUE, GREEN, RED, WHITE, assert_same, blank, draw, fill, icon, jpeg, library, number,
                             paste, text)

# Width and place in the file of each ASCII size. Each is twice as high as wide.
SIZES = [(6, 0x00000), (8, 0x00600), (10, 0x00E00), (12, 0x02200), (14, 0x03A00),
         (16, 0x05600), (20, 0x07600), (24, 0x0B200), (28, 0x0FA00), (32, 0x16A00)]
# In a font of noise, no glyph read from a wrong address can pass for the right one.
FONT = numpy.random.RandomState(1).bytes(392769)
CARD = {"0T5UIC1.HZK": FONT}


def glyph(start, index, width, height):
    stride = (width + 7) // 8
    rows = numpy.frombuffer(FONT, numpy.uint8, stride * height, start + index * stride * height)
    return numpy.unpackbits(rows.reshape(height, stride), axis=1)[:, :width].astype(bool)


def ink(string, size):
    width, start = SIZES[size]

    def one(character):
        if character.isascii():
            return glyph(start, ord(character), width, 2 * width)
        high, low = character.encode("gb2312")
        return glyph(0x20000, (high - 0xA1) * 94 + low - 0xA1, 16, 16).repeat(width // 8, 0).repeat(width // 8, 1)
    return numpy.hstack([one(character) for character in string])


def write(screen, x, y, bits, opaque=True):
    paste(screen, x, y, numpy.where(bits, widen(WHITE), widen(BLUE)).astype(numpy.uint32), bits | opaque)


@pytest.mark.parametrize("opaque", [False, True], ids=["transparent", "opaque"])
def test_every_ascii_size_comes_from_its_place_in_the_font(opaque):
    stream, expected = frame("01", GREEN), blank(GREEN)
    for size in range(10):
        x, y = 3 + size % 2 * 200, size // 2 * 50
        stream += text(x, y, "\x01\n Az~", opaque << 6 | size)
        write(expected, x, y, ink("\x01\n Az~", size), opaque)
    assert_same(draw(stream, files=CARD).pixels, expected)


def test_chinese_is_scaled_from_16_dots_and_mixes_with_ascii():
    stream, expected = b"", blank()
    for row, size in enumerate([1, 5, 7, 9]):
        stream += text(1, 66 * row, "、a迪文b齄", 0x40 | size)
        write(expected, 1, 66 * row, ink("、a迪文b齄", size))
    assert_same(draw(stream, files=CARD).pixels, expected)


def test_the_factory_font_has_chinese_in_a_square_cell_at_every_size():
    stream = b"".join(text(size % 5 * 90, size // 5 * 90, "迪", 0x40 | size) for size in range(10))
    picture, cells = draw(stream).pixels, numpy.zeros((272, 480), bool)
    for size, (width, _) in enumerate(SIZES):
        cell = numpy.s_[size // 5 * 90:size // 5 * 90 + 2 * width, size % 5 * 90:size % 5 * 90 + 2 * width]
        cells[cell] = True
        assert set(picture[cell].flat) == {widen(WHITE), widen(BLUE)}
    assert_same(picture != 0, cells)


@pytest.mark.parametrize("size", range(10))
def test_the_factory_font_tells_every_printable_character_apart(size):
    width = SIZES[size][0]
    rows = [bytes(range(start, min(start + 24, 127))) for start in range(32, 127, 24)]
    picture = draw(b"".join(text(0, 64 * i, row, 0x40 | size) for i, row in enumerate(rows)), "--size", "768x256").pixels
    cells = [picture[i // 24 * 64:, i % 24 * width:][:2 * width, :width] for i in range(95)]
    assert len({cell.tobytes() for cell in cells}) == 95


def test_text_is_cut_at_the_edges_and_never_wraps():
    expected = blank()
    write(expected, 460, 262, ink("edge", 2))
    assert_same(draw(text(460, 262, "edge", 0x42), files=CARD, codes=["text-off-screen"]).pixels, expected)


def test_width_adjustment_narrows_thin_letters_and_loses_no_ink():
    picture = draw(text(0, 0, "i.i.", 0x45) + text(0, 40, "i.i.", 0xC5)).pixels
    fixed, adjusted = picture[0:32], picture[40:72]
    assert (fixed == widen(WHITE)).sum() == (adjusted == widen(WHITE)).sum() > 0
    assert adjusted.any(axis=0).sum() < fixed.any(axis=0).sum() == 64


NUMBERS = [
    # mode, value, its bytes, whole digits, decimals, the cells from x on
    (0xA0, 21, 8, 3, 0, " 21"),
    (0xA0, 0, 8, 3, 0, "  0"),
    (0xA0, 47, 4, 2, 2, " 0.47"),
    (0xA0, 1005, 2, 4, 1, " 100.5"),
    (0xB0, 7, 1, 2, 0, "07"),
    (0xB0, 5, 3, 2, 2, "00.05"),
    (0x80, 42, 5, 6, 0, "42"),
    (0x90, 42, 6, 6, 1, "4.2"),
    (0x80, 0, 7, 6, 0, "0"),
    (0x20, 21, 1, 3, 0, " 21"),
    (0x80, 255, 1, 3, 0, "255"),
    (0x80, 2 ** 64 - 1, 8, 20, 0, "18446744073709551615"),
    (0x80, 1, 1, 1, 19, "0.0000000000000000001"),
    (0xC0, 127, 1, 3, 0, "127"),
    (0xF0, -25, 2, 2, 1, "-02.5"),
    (0xE0, -5, 4, 3, 0, "-  5"),
    *[(0xC0, -2 ** (8 * length - 1), length, 19, 0, str(-2 ** (8 * length - 1))) for length in range(1, 9)],
]


def test_numbers_are_spelled_as_their_mode_bits_say():
    stream, expected = frame("01", GREEN), blank(GREEN)
    for i, (mode, value, length, whole, decimals, cells) in enumerate(NUMBERS):
        x, y = 2 + i % 2 * 240, i // 2 * 20
        stream += number(x, y, value, whole, decimals, mode | 1, length)
        write(expected, x, y, ink(cells, 1), mode >= 0x80)
    assert_same(draw(stream, files=CARD).pixels, expected)


BIG_DIGITS = pytest.mark.parametrize("size, width, height", [(0x0A, 64, 120), (0x0B, 44, 80)])


@BIG_DIGITS
def test_big_digits_come_from_their_own_part_of_the_font(size, width, height):
    expected = blank()
    write(expected, 4, 6, numpy.hstack([glyph(0x27400, "0123456789.-+ ".index(c), width, height) for c in "- 90.1"]))
    assert_same(draw(number(4, 6, -901, 3, 1, 0xE0 | size), files=CARD).pixels, expected)


@BIG_DIGITS
def test_the_factory_font_has_every_big_digit(size, width, height):
    picture = draw(number(0, 0, -1234567890, 10, 1, 0xE0 | size), "--size", "840x120").pixels
    assert (picture != 0).sum() == 13 * width * height
    assert len({picture[:height, i * width:(i + 1) * width].tobytes() for i in range(13)}) == 13


def scan():
    return subprocess.run(["zbarimg", "--quiet", "--nodbus", "out.png"], capture_output=True).stdout.decode().splitlines()


@pytest.mark.parametrize("scale, data", [(4, "http://www.dwin.com.cn"), (2, "7"), (5, "0123456789a" * 14)],
                         ids=["manual", "shortest", "longest"])
def test_zbar_reads_the_qr_code(scale, data):
    draw(frame("01", WHITE) + frame("21", 20, 20, bytes([scale]), data.encode()))
    assert scan() == ["QR-Code:" + data]


def test_a_qr_code_is_version_7_level_l_mask_0_with_one_spare_row_and_column():
    picture = draw(frame("01", RED) + frame("21", 8, 10, "03", b"any text")).pixels
    dark = picture[10:148:3, 8:146:3] == 0
    modules = numpy.where(dark, 0, widen(WHITE)).astype(numpy.uint32)
    assert_same(picture, paste(blank(RED), 8, 10, modules.repeat(3, 0).repeat(3, 1)))
    assert not dark[45].any() and not dark[:, 45].any()
    assert dark[0, 38:45].all() and dark[44, :7].all()
    format_bits = [*dark[8, [0, 1, 2, 3, 4, 5, 7, 8]], *dark[[7, 5, 4, 3, 2, 1, 0], 8]]
    assert "".join("01"[int(bit)] for bit in format_bits) == "111011111000100"


def test_zbar_reads_barcodes_with_every_first_digit_and_their_check_digits():
    stream, expected, areas = frame("01", RED), [], blank(RED, 700, 440)
    for first in range(10):
        digits = [(first + 3 * i) % 10 for i in range(12)]
        x, y = 4 + first % 3 * 230, 4 + first // 3 * 110
        stream += frame("2A", x, y, bytes(digits))
        paste(areas, x, y, blank(WHITE, 222, 94))
        expected.append("".join(map(str, digits)) + str(-(sum(digits[0::2]) + 3 * sum(digits[1::2])) % 10))
    result = draw(stream, "--size", "700x440")
    assert sorted(scan()) == ["EAN-13:" + digits for digits in expected]
    assert [string for _, _, string in result.text] == expected
    assert_same(result.pixels == widen(RED), areas == widen(RED))


def scroll(mode, distance):
    return frame("09", bytes([mode]), distance, RED, 0, 20, 199, 119)


@pytest.mark.parametrize("stream, expected", [pytest.param(*case, id=name) for name, *case in [
    ("in reading order", text(200, 40, "迪文") + number(9, 2, 47, 2, 2),
     [(17, 2, "0.47"), (16, 40, "Nozzle"), (200, 40, "迪文")]),
    ("cleared", frame("01", RED), []),
    ("filled over", fill(16, 40, 63, 55), []),
    ("filled over in strips", b"".join(fill(0, y, 99, y + 1) for y in range(40, 56, 2)), []),
    ("erased line by line", b"".join(frame("03", RED, 0, y, 99, y) for y in range(40, 56)), []),
    ("written again in the background colour", text(16, 40, "Nozzle", 0x01, BLUE), []),
    ("under a picture", frame("22 00 01"), []),
    ("under an icon", icon(10, 35, 0x82, 0), []),
    ("under a filtered icon", icon(10, 35, 0x02, 0), []),
    ("overwritten", text(16, 40, "Heater"), [(16, 40, "Heater")]),
    ("overwritten by less", text(16, 40, "Bed"), [(16, 40, "Bed"), (40, 40, "zle")]),
    ("written twice", text(16, 40, "Nozzle", 0x01), [(16, 40, "Nozzle")]),
    ("half covered", fill(40, 0, 99, 99), [(16, 40, "Noz")]),
    ("highlighted", frame("05 02", WHITE, 0, 30, 99, 60) + frame("05 00", RED, 0, 30, 99, 60), [(16, 40, "Nozzle")]),
    ("struck through", frame("03", RED, 0, 48, 99, 48), [(16, 40, "Nozzle")]),
    ("scrolled", scroll(0x83, 30) + scroll(0x81, 5), [(21, 70, "Nozzle")]),
    ("scrolled out", scroll(0x82, 40), []),
    ("scrolled round", scroll(0x02, 40), [(16, 100, "Nozzle")]),
    ("beside a scroll", frame("09 82", 9, RED, 100, 0, 199, 99), [(16, 40, "Nozzle")]),
]])
def test_the_visible_text_follows_what_can_be_read(stream, expected):
    files = {"1.jpg": jpeg(), "2.ico": library({0: jpeg(60, 30)})}
    assert draw(text(16, 40, "Nozzle") + stream, files=files).text == expected


def test_control_codes_are_listed_as_their_symbols():
    assert draw(text(0, 0, "a\tb\n"), files=CARD).text == [(0, 0, "a␉b␊")]


def test_text_on_the_back_page_is_not_visible_yet():
    stream = text(0, 0, "old") + frame("3D") + text(0, 20, "shown") + frame("3D") + text(0, 0, "new")
    assert draw(stream, model="ender3v2", codes=["not-shown"]).text == [(0, 0, "old"), (0, 20, "shown")]
