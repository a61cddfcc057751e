"""Shapes, text and QR codes, against numpy and zbar."""

import numpy
import pytest

from harness import frame
from t5l_kit import (BLUE, RESTORE_TEXT, WHITE, WIDTH, ascii_glyph, blank, config, decoded, draw, glyph,
                          icl, jpeg, noise, upload)
from t5uic1_kit import assert_same, paste
from test_t5uic1_text import scan

INK, PAPER, RED = 0x123456, 0xFEDCBA, 0xFF0000
PALETTE = frame("40 123456 FEDCBA")
ASCII = noise(3082752)


def painted(colour, *areas):
    screen = blank()
    for xs, ys, xe, ye in areas:
        screen[ys:ye + 1, xs:xe + 1] = colour
    return screen


@pytest.mark.parametrize("model", ["ta", "aiot"])
@pytest.mark.parametrize("opcodes, numbers, areas", [
    ("51 50", [1, 2, 159, 99], [(1, 2, 1, 2), (159, 99, 159, 99)]),
    ("56 5D", [5, 5, 20, 5, 20, 30], [(5, 5, 20, 5), (20, 5, 20, 30)]),
    ("59 69", [5, 6, 20, 30], [(5, 6, 20, 6), (5, 30, 20, 30), (5, 6, 5, 30), (20, 6, 20, 30)]),
    ("5B 5A", [5, 6, 20, 30, 100, 50, 159, 99], [(5, 6, 20, 30), (100, 50, 159, 99)])],
    ids=["points", "lines", "outlines", "fills"])
def test_shapes_in_each_colour_of_the_palette(model, opcodes, numbers, areas):
    for opcode, colour in zip(opcodes.split(), [INK, PAPER]):
        assert_same(draw(PALETTE + frame(opcode, *numbers), model=model).pixels, painted(colour, *areas))


def test_an_inversion_turns_all_24_bits_on_the_largest_panel():
    expected = blank(PAPER, 1920, 1080)
    expected[7:, 1000:] ^= WHITE
    assert_same(draw(PALETTE + frame("52") + frame("5C", 1000, 7, 1919, 1079), size="1920x1080").pixels, expected)


def test_a_line_chart_and_offset_lines():
    result = draw(PALETTE + frame("76", 10, "04", 20, 24, 24) + frame("78", 50, 50, "05 00 00 83 82 00"))
    assert_same(result.pixels, painted(INK, *[(10 + i, 20 + i) * 2 for i in range(4)], (14, 24, 18, 24),
                                       (50, 50, 55, 50), (55, 47, 55, 50), (53, 47, 55, 47)))


def test_a_spectrum_erases_up_to_its_maximum():
    expected = painted(PAPER, (10, 30, 12, 50))
    expected[45:51, 10] = expected[30:51, 11] = expected[48:51, 12] = INK
    assert_same(draw(PALETTE + frame("75", 10, 50, "14 05 14 02")).pixels, expected)


@pytest.mark.parametrize("radius", [20, 300])
def test_a_ring_and_a_disc_have_a_radius_of_two_bytes(radius):
    y, x = numpy.mgrid[:700, :700]
    distance = numpy.hypot(x - 350, y - 350)
    ring, disc = (draw(frame("57", kind, 350, 350, radius), size="700x700").pixels == WHITE for kind in ["01", "03"])
    assert abs(distance[ring] - radius).max() < 1 and ring.sum() > 5.5 * radius
    assert disc[distance < radius - 1].all() and not disc[distance > radius + 1].any()


def test_a_flood_stays_within_its_bounds_and_its_margin():
    stripes = [(0x808080, 0), (0x847C84, 20), (0x808085, 40), (0x808080, 60)]
    stream = b"".join(frame(f"40 {colour:06X} 000000") + frame("5B", x, 0, x + 19, 99) for colour, x in stripes)
    expected = blank()
    for colour, x in stripes:
        expected[:, x:x + 20] = colour
    expected[10:51, 5:40] = INK
    assert_same(draw(stream + frame("64", 5, 10, 70, 50, 6, 11, "123456 04")).pixels, expected)


def test_a_margin_outside_the_manuals_range_is_reported_and_used():
    result = draw(frame("64", 0, 0, 9, 9, 5, 5, "123456 00"), codes=["out-of-range"])
    assert_same(result.pixels, painted(INK, (0, 0, 9, 9)))


def test_the_pen_thickens_lines():
    result = draw(frame("C0 0021 03000000") + frame("56", 10, 10, 30, 10))
    assert_same(result.pixels, painted(WHITE, (10, 10, 32, 12)))


def written(screen, x, y, glyphs, ink=WHITE, paper=BLUE, gap=0):
    for dots in glyphs:
        paste(screen, x, y, numpy.where(dots, ink, paper or 0).astype(numpy.uint32), dots | (paper is not None))
        x += dots.shape[1] + gap
    return screen


@pytest.mark.parametrize("model, slots", [("aiot", [2, 3, 4, 5]), ("ta", [20, 23, 26, 15])])
def test_each_standard_text_command_reads_its_slot_and_font_0(model, slots):
    """The last Chinese character lies several slots into a font on TA."""
    files, stream, expected = {"0_ASC.HZK": ASCII}, b"", blank()
    for slot, opcode, side, y in zip(slots, ["6E", "54", "6F", "55"], [12, 16, 24, 32], [0, 12, 28, 52]):
        is_gbk = side <= 16
        font = files[f"{slot}.HZK"] = noise((23940 if is_gbk else 8836) * ((side + 7) // 8) * side, slot)
        stream += frame(opcode, 3, y, "41 B0A1 F7FE")
        wide = [glyph(font, 0, index, side, side) for index in ([9026, 22609] if is_gbk else [1410, 8177])]
        written(expected, 3, y, [ascii_glyph(ASCII, "A", side // 2), *wide])
    assert_same(draw(stream, files=files, model=model).pixels, expected)


def test_the_manuals_text_examples():
    chinese, unicode = noise(8836 * 72, 1), noise(256 * 224, 2)
    files = {"0.HZK": ASCII, "26.HZK": chinese, "50.DZK": unicode}
    greeting = frame("55 0080 0030 48 6F 77 20 61 72 65 20 79 6F 75 20 3F")
    north = frame("98 00 64 00 64 1A 41 02 F8 00 00 1F 31 32 B1 B1")
    expected = written(blank(0, 400, 200), 128, 48, [ascii_glyph(ASCII, c, 16) for c in "How are you ?"])
    written(expected, 100, 100, [*(ascii_glyph(ASCII, c, 12) for c in "12"), glyph(chinese, 0, 1520, 24, 24)], RED)
    result = draw(greeting + north, files=files, size="400x200")
    assert_same(result.pixels, expected)
    assert result.text == [(128, 48, "How are you ?"), (100, 100, "12北")]

    result = draw(frame("98 00 64 00 64 32 45 07 F8 00 00 1F 00 31 00 32 00 77"), files=files, size="400x200")
    assert_same(result.pixels, written(blank(0, 400, 200), 100, 100, [glyph(unicode, 0, c, 28, 56) for c in b"12w"], RED))


def test_text_is_spaced_and_wraps():
    letters = [ascii_glyph(ASCII, c, 8) for c in "ABCD"]
    expected = written(written(blank(), 120, 0, letters[:2], gap=16), 0, 32, letters[2:3])
    result = draw(frame("41 10 10") + frame("54", 120, 0, b"ABC\r\nD"), files={"0.HZK": ASCII})
    assert_same(result.pixels, written(expected, 0, 64, letters[3:]))


def test_the_configuration_makes_text_restore_the_page_behind_it():
    page = jpeg()
    result = draw(frame("54", 8, 8, b"A") + frame("98", 8, 8, "00 40 02 FFFF 001F", b"B"),
                  files={"0.HZK": ASCII, "32.ICL": icl({0: page}), **config(RESTORE_TEXT)})
    assert_same(result.pixels, written(decoded(page), 8, 8, [ascii_glyph(ASCII, "B", 8)], paper=None))


def clock(height, pattern):
    return frame("C0 0030 5A", bytes([height]), "00 FFFFFF 0000FF 0000 0000", pattern + b"\0")


@pytest.mark.parametrize("width", [4, 9, 33, 64])
def test_the_clock_overlay_takes_its_size_from_font_0(width):
    result = draw(clock(2 * width, b"D"), files={"0.HZK": ASCII}, size="160x128")
    assert_same(result.pixels, written(blank(0, 160, 128), 0, 0, [ascii_glyph(ASCII, c, width) for c in "01"]))


@pytest.mark.parametrize("width", [4, 5, 7, 11, 19, 30, 47, 64])
def test_the_factory_font_tells_the_digits_apart(width):
    ink = draw(clock(2 * width, b"0123456789 "), size="704x128").pixels[:2 * width, :11 * width] == WHITE
    cells = numpy.hsplit(ink, 11)
    assert len({cell.tobytes() for cell in cells}) == 11 and not cells[-1].any()


def test_the_longest_command_runs_from_the_buffer():
    points = [(i % WIDTH, i // WIDTH) for i in range(255)]
    data = numpy.array(points, ">u2").tobytes()
    result = draw(upload(data, 0x801) + frame("C0 0800 5A", len(data), "51"))
    assert_same(result.pixels, painted(WHITE, *(point * 2 for point in points)))


def test_a_font_that_is_stored_from_the_ta_buffer():
    font = noise(256 * 16)
    result = draw(upload(font, 0, 2) + frame("C1 0F 55AA5AA5 28 00") + frame("98", 0, 0, "28 40 02 FFFF 001F C8"), model="ta")
    assert_same(result.pixels, written(blank(), 0, 0, [glyph(font, 0, 0xC8, 8, 16)]))


def test_the_manuals_qr_code():
    example = frame("96 00 64 00 64 04 68 74 74 70 3A 2F 2F 77 77 77 2E 64 77 69 6E 2E 63 6F 6D 2E 63 6E 2F")
    draw(frame("40 0000 FFFF") + frame("52") + example, size=None)
    assert scan() == ["QR-Code:http://www.dwin.com.cn/"]


@pytest.mark.parametrize("length, modules", [(1, 45), (154, 45), (155, 73), (243, 73), (458, 73)])
def test_zbar_reads_both_sizes_of_qr_code(length, modules):
    data = (b"vlcm-0123456789" * 31)[:length]
    command = b"\0\x14\0\x14\x03" + data
    stream = frame("96", command) if length <= 243 else upload(command, 0x801) + frame("C0 0800 5A", len(command), "96")
    dark = numpy.argwhere(draw(frame("40 0000 FFFF") + frame("52") + stream, size="260x260").pixels == 0)
    assert [*dark.min(axis=0), *dark.max(axis=0)] == [20, 20, 19 + 3 * modules, 19 + 3 * modules]
    assert scan() == ["QR-Code:" + data.decode()]
