"""Real libraries, fonts and configuration files."""

import struct

import numpy
import pytest

from harness import frame
from test_t5l_drawing import written
from t5l_kit import ascii_glyph, blank, checked, decoded, draw, glyph, scan_header
from t5uic1_kit import assert_same, paste


def pictures_in(library):
    """{number: JPEG}, with the padding taken out of each scan header."""
    found, at, end = {}, 16, len(library)
    while at < end:
        offset, = struct.unpack_from(">I", library, at)
        if offset:
            end = min(end, offset)
            head, scan = struct.unpack_from(">HI", library, offset + 4)
            data = library[offset + 10:offset + 10 + head + scan]
            start = scan_header(data)
            found[at // 4 - 4] = data[:start + 3] + b"\x0c" + data[start + 4:start + 14] + data[head:]
        at += 4
    return found


@pytest.mark.parametrize("name, count", [("23_sparse_count", 69), ("24_backgrounds_480x272", 10), ("26_one_icon", 1),
                                         ("33_empty", 0), ("48_icons_mixed_sos", 9), ("56_count", 11)])
def test_every_picture_decodes_as_in_pillow(corpus, name, count):
    library = (corpus / "formats/icl" / f"{name}.icl").read_bytes()
    pictures = {number: decoded(data) for number, data in pictures_in(library).items()}
    assert len(pictures) == count
    width = 4096
    stream, places, x, y, bottom = b"", [], 0, 0, 16
    for number, picture in pictures.items():
        if x + picture.shape[1] > width:
            x, y = 0, bottom
        stream += frame("97", x, y, "28 01", number)
        places.append((x, y, picture))
        x, bottom = x + picture.shape[1], max(bottom, y + picture.shape[0])
    expected = blank(0, width, bottom)
    for place in places:
        paste(expected, *place)
    assert_same(draw(stream, files={"40.icl": library}, size=f"{width}x{bottom}").pixels, expected)


@pytest.mark.parametrize("name, wrap, system", [("115200", frame, "3E"), ("460800_crc", checked, "BE")])
def test_a_dgus_projects_card_gives_its_panel_pages_and_crc(corpus, name, wrap, system):
    library = (corpus / "formats/icl/24_backgrounds_480x272.icl").read_bytes()
    files = {"24Image.icl": library, "T5LCFG.CFG": (corpus / f"formats/cfg/T5LCFG_480x272_{name}.CFG").read_bytes()}
    result = draw(wrap("70 03") + wrap("00"), files=files, model="ta", size=None,
                  codes=["bad-config", "flash-overlap"])
    assert "DGUS" in result.stderr
    assert_same(result.pixels, paste(blank(0, 480, 272), 0, 0, decoded(pictures_in(library)[3])))
    assert result.replies == wrap("00", b"OK_V1.0", 0, system, 3)


def test_panel_timing_that_is_not_enabled_is_passed_over(corpus):
    files = {"T5LCFG.CFG": (corpus / "formats/cfg/T5LCFG_36bytes.CFG").read_bytes()}
    assert draw(b"", files=files, model="ender3v3se", size=None).pixels.shape == (240, 320)


def test_real_fonts(corpus):
    ascii, gbk, gb2312 = ((corpus / "formats/font" / name).read_bytes()
                          for name in ["0_DWIN_ASC.HZK", "GBK16.HZK", "GB2312_24.DZK"])
    assert numpy.packbits(ascii_glyph(ascii, "A", 8)).tobytes().hex() == "0000006070f0f0f0f89898fc00000000"
    stream = frame("54", 0, 130, "B0A1") + frame("6F", 20, 130, "B0A1")
    expected = written(blank(0, 800, 160), 0, 130, [glyph(gbk, 0, 9026, 16, 16)])
    written(expected, 20, 130, [glyph(gb2312, 0, 1410, 24, 24)])
    x = 0
    for code, width in {1: 6, 2: 8, 3: 12, 4: 16, 5: 20, 6: 24, 7: 28, 8: 32, 17: 40, 18: 48, 19: 56, 20: 64}.items():
        stream += frame("98", x, 0, bytes([0, 0x40, code]), "FFFF 001F", b"Ag")
        written(expected, x, 0, [ascii_glyph(ascii, c, width) for c in "Ag"])
        x += 2 * width
    result = draw(stream, files={"0_DWIN_ASC.HZK": ascii, "3.HZK": gbk, "4.DZK": gb2312}, size="800x160")
    assert_same(result.pixels, expected)


def test_a_dgus_touch_file_is_named_as_such(corpus):
    files = {"13.bin": (corpus / "formats/touch/13_dgus_extended.bin").read_bytes()}
    assert "DGUS" in draw(b"", files=files, model="ta", codes=["bad-touch-file"]).stderr
