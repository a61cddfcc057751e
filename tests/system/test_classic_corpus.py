"""What real hosts sent to classic modules, and real fonts, icon libraries and configuration files."""

import struct

import numpy
import pytest

from harness import TAIL, frame, narrow, pixels, render, widen
from classic_kit import blank, draw, glyph, glyph_bytes, index_of, polyline, stamp, text
from t5uic1_kit import BLUE, RED, WHITE, assert_same, paste

VGA, YELLOW = (640, 480), 0xFFE0


@pytest.fixture
def capture(corpus):
    return lambda name: (corpus / "classic" / f"{name}.bin").read_bytes()


def payloads(stream, start):
    return [piece[1 + len(start):] for piece in stream.split(TAIL) if piece.startswith(b"\xaa" + start)]


def test_the_vendors_upload_matches_on_every_pixel_and_is_saved(corpus, capture):
    expected = widen(narrow(pixels(corpus / "classic" / "vendor-picupload-source.png")))
    assert_same(draw(capture("vendor-picupload")).pixels, expected)
    assert_same(draw(capture("vendor-picupload") + frame("52") + frame("70 05")).pixels, expected)


def test_the_vendors_curves_lie_on_a_white_band(capture):
    screen = draw(capture("vendor-curve74")).pixels
    band = screen[50:151, :300]
    assert band.all() and numpy.count_nonzero(screen) == band.size
    columns, rows = numpy.nonzero(band.T != 0xFFFFFF)
    assert columns.tolist() == sorted([*range(300)] * 2)
    assert abs(rows[::2].mean() - 25) < 2 and abs(rows[1::2].mean() - 75) < 2
    assert (band[rows[::2], range(300)] == widen(RED)).all() and (band[rows[1::2], range(300)] < 0xFF).all()


def test_the_vendors_chart_has_49_points(capture):
    rows = struct.unpack_from(">49H", payloads(capture("vendor-chart76"), b"\x76")[0], 3)
    assert_same(draw(capture("vendor-chart76")).pixels, polyline(blank(), list(zip(range(50, 295, 5), rows))))


def test_the_analysers_second_pass_erases_its_first(capture):
    result = draw(capture("yd-waveform"), size=VGA, codes=["missing-picture"])
    assert [string for _, _, string in result.text] == "220.50 V 221.50 V 222.50 V 5.125 A 6.125 A 7.125 A".split()
    for plot in result.pixels[70:240, 20:600], result.pixels[280:450, 20:600]:
        colours = set(numpy.unique(plot)) - {0}
        assert len(colours) == 3
        for colour in colours:
            columns = [numpy.flatnonzero(column == colour) for column in plot.T]
            assert sum(map(any, columns)) > 500 and max(numpy.ptp(rows) for rows in columns if rows.size) < 5


def test_the_analysers_table_is_aligned_right(capture):
    shown = draw(capture("yd-measure"), size=VGA, codes=["missing-picture"]).text
    assert [string for _, _, string in shown[::3]] == "220.50 5.125 1000.00 500.00 1100.00 0.8660 50.000".split()
    assert [x + 12 * len(string) for x, _, string in shown] == [311, 464, 617] * 7


def test_the_oscilloscope_shows_about_five_periods(capture):
    screen = draw(capture("stone-oszi"), size=(480, 272)).pixels
    assert set(numpy.unique(screen)) == {0, widen(YELLOW)}
    rows = numpy.nonzero(screen.T)[1]
    assert numpy.count_nonzero(numpy.diff(rows > rows.mean())) in range(9, 12)


@pytest.mark.parametrize("name, shown", [("clock", "year 2023"), ("color", "Set color"), ("state", "Update"), ("timer", "00:00:00")])
def test_the_kitchen_clock_shows_the_words_of_its_photographs(corpus, capture, name, shown):
    result = render("k600plus", capture(f"clock-{name}"), "--size", "480x272", "--sd", corpus / "cards" / "kitchen-clock")
    assert any(shown in string for _, _, string in result.text)
    assert set(result.codes) <= {"bad-touch-file", "missing-glyph"}  # two buttons lie off the screen, and one string has a tab


def test_the_fuel_pumps_odd_text_is_explained(capture):
    assert "slot 36" in draw(capture("insepet-menu"), size=VGA, codes=["missing-picture", "invalid-text", "missing-font"]).stderr


def test_real_fonts_draw_their_own_dots(corpus):
    ascii_font, gbk, gb2312 = ((corpus / "formats" / "font" / name).read_bytes() for name in ("0_DWIN_ASC.HZK", "GBK16.HZK", "GB2312_24.DZK"))
    stream, expected = b"", blank(size=VGA)
    for i, (size, width) in enumerate([*enumerate([6, 8, 12, 16, 20, 24, 28, 32], 1), *enumerate([40, 48, 56, 64], 0x11)]):
        start = sum(128 * glyph_bytes((w, 2 * w)) for w in range(4, width))
        stream += text(50 * i, 130 * (i % 2), b"A", size=size)
        stamp(expected, 50 * i, 130 * (i % 2), glyph(ascii_font, (width, 2 * width), 65, start))
    for opcode, y, font, encoding, side in ("54", 300, gbk, "gbk", 16), ("6F", 400, gb2312, "gb2312", 24):
        stream += frame(opcode, 0, y, "啊迪文".encode(encoding))
        stamp(expected, 0, y, numpy.hstack([glyph(font, (side, side), index_of(encoding, c)) for c in "啊迪文"]))
    screen = draw(stream, size=VGA, files={"0_DWIN_ASC.HZK": ascii_font, "33.HZK": gbk, "34.DZK": gb2312}).pixels
    assert_same(screen, expected)
    assert numpy.packbits(screen[300:304, :16] == widen(WHITE)).tobytes().hex() == "0000f77e95049504"
    assert numpy.packbits(screen[130:146, 50:58] == widen(WHITE)).tobytes().hex() == "0000006070f0f0f0f89898fc00000000"


@pytest.mark.parametrize("name, numbers", [("44_switch.ico", range(2)), ("83_sparse_bar.ico", range(0, 101, 10))])
def test_real_icons_draw_opaque_and_keyed(corpus, name, numbers):
    contents = (corpus / "formats" / "ico" / name).read_bytes()
    stream, expected = frame("52"), blank(BLUE, VGA)
    for row, number in enumerate(numbers):
        width, height, address, key = struct.unpack_from(">BBIH", contents, 8 * number)
        icon = numpy.frombuffer(contents, ">u2", width * height, 2 * address).reshape(height, width).astype(numpy.uint32)
        stream += frame("97", 0, 44 * row, "2C 00", number) + frame("97", 300, 44 * row, "2C 01", number)
        paste(paste(expected, 0, 44 * row, widen(icon), icon != key), 300, 44 * row, widen(icon))
    assert_same(draw(stream, size=VGA, files={"44.ico": contents}).pixels, expected)


@pytest.mark.parametrize("name, request_, reply", [("CONFIG_a.txt", "00", "5A 0000"), ("CONFIG_b.txt", "00 0000", "A5 0000 029D")])
def test_real_configuration_files_set_their_registers(corpus, name, request_, reply):
    """The second switches the checksum on."""
    result = draw(frame("00", request_), files={"CONFIG.txt": (corpus / "formats" / "cfg" / name).read_bytes()})
    assert result.replies == frame("00", b"OK_V6.6", "00 07 08", reply)
