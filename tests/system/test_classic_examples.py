"""The worked examples of the three classic manuals. Those that need time to pass are among the scenarios."""

import numpy
import pytest

from harness import frame, widen
from classic_kit import blank, cases, draw, image, letters, noise, polyline, ring, stamp, text, to_buffer, words
from t5uic1_kit import BLACK, BLUE, GREEN, RED, WHITE, assert_same, paste

VGA, SVGA = (640, 480), (800, 600)
HOW = b"How are you ?"
PAGE = noise(0, VGA)


def screen(stream, size=VGA, **options):
    return draw(stream, size=size, **options).pixels


def over_page(stream, **options):
    return screen(stream, files={"0.bmp": image(PAGE)}, **options)


def marked(mask, colour=WHITE):
    expected = blank(size=VGA)
    expected[mask] = widen(colour)
    return expected


def written(x, y, string, cell, *colours):
    return stamp(blank(size=VGA), x, y, letters(string, cell), *colours)


def quarter_ring():
    mask = ring(96, 96, 64, VGA)
    mask[:96] = mask[:, :96] = False
    return mask


@cases("stream, expected",
       ("53", frame("53 0080 0030", HOW), lambda: written(128, 48, HOW, (8, 8))),
       ("55", frame("55 0080 0030", HOW), lambda: written(128, 48, HOW, (16, 32))),
       ("55 in assembler", frame("55", 20, 100, b"Welcome to Synlink"), lambda: written(20, 100, b"Welcome to Synlink", (16, 32))),
       ("54 with a number", frame("54", 8, 9, "31 32 37"), lambda: written(8, 9, b"127", (8, 16))),
       ("98 from font 0", frame("98 0080 0030 00 C0 04 F800 001F", HOW), lambda: written(128, 48, HOW, (16, 32), RED)),
       ("98 in GB2312", frame("98 0080 0030 23 C1 03 F800 001F", b"Beijing DWIN Technology"),
        lambda: written(128, 48, b"Beijing DWIN Technology", (16, 32), RED)),
       ("98 size 7", text(0, 0, b"A", 0x23, 0xC1, 7), lambda: written(0, 0, b"A", (32, 64))),
       ("51", frame("51 0000 0000 0003 0006 0005 0020"), lambda: marked(([0, 6, 32], [0, 3, 5]))),
       ("72", frame("72 00FA96 F800"), lambda: marked((100, 150), RED)),
       ("56", frame("56 0028 0032 0078 0070 00B1 003A"), lambda: polyline(blank(size=VGA), [(40, 50), (120, 112), (177, 58)])),
       ("76", frame("76 0032 10 0020 0010 0020 0030 0040 0050 0060 0070 0080"),
        lambda: polyline(blank(size=VGA), list(zip(range(50, 200, 16), [32, 16, *range(32, 129, 16)])))),
       ("57", frame("57 01 0060 0060 40"), lambda: marked(ring(96, 96, 64, VGA))),
       ("57 04", frame("57 04 0060 0060 0040 0000 00B4"), lambda: marked(quarter_ring())),
       ("5C", frame("5C 0040 0040 0080 0080"), lambda: marked(numpy.s_[64:129, 64:129])),
       ("64", frame("40 0001 0000") + frame("59", 50, 60, 150, 160) + frame("64 0064 0064 F800") + frame("69", 50, 60, 150, 160),
        lambda: marked(numpy.s_[61:160, 51:150], RED)),
       ("C1 08", frame("C0 0000 6305 000A 000A F800 001F 0001E23A") + frame("C1 08 0000 01"),
        lambda: written(10, 10, b"    123.450", (16, 32), RED)),
       ("C1 08 as V2.0 prints it", frame("C0 0000 6305 000A 000A F800 001F 0001E33A") + frame("C1 08 0000 01"),
        lambda: written(10, 10, b"    123.706", (16, 32), RED)),
       ("C1 08 twice", frame("52") +
        frame("C0 0000 6144 000A 000A 0000 FFFF 0000032C 6144 01AF 0040 0000 FFFF 00000049") + frame("C1 08 0000 02"),
        lambda: stamp(stamp(blank(BLUE, VGA), 10, 10, letters(b"     81.2", (12, 24)), BLACK), 431, 64, letters(b"      7.3", (12, 24)), BLACK)),
       ("C1 10", frame("C0 0000 09 55 0000 0000 30313233") + frame("C0 0080 09 53 0064 0064 34353637") + frame("C1 10 0000 02"),
        lambda: stamp(written(0, 0, b"0123", (16, 32)), 100, 100, letters(b"4567", (8, 8)))))
def test_an_example_on_a_blank_screen(stream, expected):
    assert_same(screen(stream), expected())


def test_picking_colours():
    expected = marked(numpy.s_[:], PAGE[256, 16])
    expected[0, 0] = widen(PAGE[96, 128])
    assert_same(over_page(frame("42 0010 0100") + frame("43 0080 0060") + frame("52") + frame("51", 0, 0)), expected)


def test_rotating_an_area():
    expected = paste(PAGE.copy(), 64, 64, numpy.roll(PAGE[64:129, 64:129], -8, 1))
    assert_same(over_page(frame("60 0040 0040 0080 0080 08")), widen(expected))


@pytest.mark.parametrize("stream, number", [
    (frame("70 00"), 0), (frame("70 01"), 1), (frame("70 01 02"), 258),
    (frame("C0 0000 03 70 00 00") + frame("C1 10 0000 01"), 0), (frame("C0 0000 02 70 00 00") + frame("C1 10 0000 01"), 0)],
    ids=["0", "1", "258", "from the buffer in V2.4", "from the buffer in V2.0"])
def test_showing_a_picture(stream, number):
    picture = noise(number)
    assert_same(draw(frame("52") + stream, files={f"{number}.bmp": image(picture)}).pixels, widen(picture))


def test_cutting_from_picture_8():
    picture = noise(8, SVGA)
    result = screen(frame("71 08 0190 0000 031F 0190 00C8 0014"), SVGA, files={"8.bmp": image(picture)})
    assert_same(result, paste(blank(size=SVGA), 200, 20, widen(picture[:401, 400:])))


@pytest.mark.parametrize("second", ["9C", "9D"])
def test_two_transparent_cuttings_at_one_place(second):
    sheet = noise(1, VGA)
    sheet[::2] = WHITE
    first_cut, second_cut = sheet[208:319, 208:523], sheet[412:443, 255:309]
    expected = paste(PAGE.copy(), 186, 174, first_cut, first_cut != WHITE)
    if second == "9C":
        paste(expected, 186, 174, PAGE[174:205, 186:240])
    result = screen(frame("9C 01 00D0 00D0 020A 013E 00BA 00AE") + frame(second, "01", 255, 412, 308, 442, 186, 174),
                    files={"0.bmp": image(PAGE), "1.bmp": image(sheet)})
    assert_same(result, widen(paste(expected, 186, 174, second_cut, second_cut != WHITE)))


def test_three_icons_from_the_table():
    """The manual's frame lacks one 00, which is put back here."""
    files = {f"{n}.bmp": image(noise(n)) for n in (10, 11, 12)}
    files["29.BIN"] = b"".join(words(n, 0, 0, 100, 100) for n in (10, 11, 12))
    expected = blank()
    for number, at in (10, (0, 0)), (11, (100, 100)), (12, (0, 100)):
        paste(expected, *at, widen(noise(number)[:101, :101]))
    assert_same(draw(frame("99 0000 0000 0000 0064 0064 0001 0000 0064 0002"), files=files).pixels, expected)


def test_text_over_a_picture_in_both_ways():
    stream = frame("42", 9, 10) + frame("53", 10, 10, b"12:33:40") + text(10, 50, b"OLD TEXT", mode=0x80)
    stream += frame("71 00", 10, 50, 99, 65, 10, 50) + text(10, 50, b"DEMO MODE", mode=0x80)
    expected = stamp(widen(PAGE), 10, 10, letters(b"12:33:40", (8, 8)), WHITE, PAGE[10, 9])
    assert_same(over_page(stream), stamp(expected, 10, 50, letters(b"DEMO MODE", (8, 16)), WHITE, None))


def test_a_small_curve_erases_its_last_sweep():
    stream = b"".join(frame("74", x, 10, 310, BLACK, 20 + (x + sweep) % 200, RED, 300, GREEN) for sweep in (50, 0) for x in range(10, 791))
    expected, x = blank(size=SVGA), numpy.arange(10, 791)
    expected[20 + x % 200, x], expected[300, x] = widen(RED), widen(GREEN)
    assert_same(screen(stream, SVGA), expected)


def test_a_big_curve_clears_ahead_of_itself():
    stream, expected = b"", blank(size=VGA)
    for x in range(10, 100, 3):
        ends = [(x, 10 + x * x % 400), (x + 3, 10 + (x + 3) ** 2 % 400)]
        stream += frame("5A", x, 10, x + 3, 470) + frame("40", GREEN, BLUE) + frame("56", *ends[0], *ends[1])
        expected[10:471, x:x + 4] = widen(BLUE)
        polyline(expected, ends, GREEN)
    assert_same(screen(stream), expected)


def test_a_progress_bar():
    stream = frame("40", BLUE, BLUE) + frame("59", 48, 48, 154, 72) + frame("59", 50, 50, 152, 70) + frame("40", GREEN, WHITE)
    for step in 80, 30:
        stream += frame("5B", 51, 51, 51 + step, 69) + frame("5A", 52 + step, 51, 151, 69)
    expected = marked(numpy.s_[48:73, 48:155], BLUE)
    expected[49:72, 49:154], expected[50:71, 50:153] = 0, widen(BLUE)
    expected[51:70, 51:82], expected[51:70, 82:152] = widen(GREEN), widen(WHITE)
    assert_same(screen(stream), expected)


def test_a_gauge_cut_from_a_sheet_of_ten():
    result = screen(frame("71 0A", 216, 240, 323, 479, 30, 40), files={"10.bmp": image(PAGE)})
    assert_same(result, paste(blank(size=VGA), 30, 40, widen(PAGE[240:, 216:324])))


def test_three_histories_played_back_from_the_buffer():
    stream, expected = b"", blank(size=VGA)
    for curve, colour in enumerate([RED, GREEN, BLUE]):
        points = [(40 + i % 161, 100 * curve + i // 10, colour) for i in range(1000)]
        stream += to_buffer(0x2000 * curve, sum(points, ())) + frame("C1 01", 480 + 0x2000 * curve, 160)
        for x, y, _ in points[160:320]:
            expected[y, x] = widen(colour)
    assert_same(screen(stream), expected)


def test_a_picture_sent_a_row_at_a_time_and_saved():
    picture, stream = noise(2, (128, 160)), b""
    for y, row in enumerate(picture):
        for x in 0, 124:
            stream += frame("72", (y * 640 + x).to_bytes(3, "big"), words(*row[x:x + 124]))
    assert_same(screen(stream + frame("E2 03") + frame("52") + frame("70 03")), paste(blank(size=VGA), 0, 0, widen(picture)))
