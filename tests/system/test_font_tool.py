"""`vlcm font`, checked against Pillow's own use of FreeType and by drawing with the result."""

import subprocess
from pathlib import Path

import numpy
import pytest
from PIL import ImageFont

from harness import frame, pixels, render, vlcm


def face(name):
    return str(next(Path("/usr/share/fonts").rglob(name), None) or pytest.skip(f"the typeface {name} is not installed"))


def glyph(font, index, width, height):
    stride = -(-width // 8)
    rows = numpy.frombuffer(Path(font).read_bytes(), numpy.uint8, stride * height, index * stride * height)
    return numpy.unpackbits(rows).reshape(height, -1)[:, :width].astype(bool)


def ink(dots):
    ys, xs = numpy.nonzero(dots)
    return dots[ys.min():ys.max() + 1, xs.min():xs.max() + 1]


def from_pillow(path, size, character):
    mask = ImageFont.truetype(path, size).getmask(character, "1")
    return ink(numpy.array(mask).reshape(mask.size[::-1]) > 0)


def test_a_bitmap_face_keeps_its_dots_and_draws_on_the_module():
    terminus = face("terminus-normal.otb")
    vlcm("font", terminus, "--encoding", "8-bit", "--size", "16x32", "-o", "card/2.DZK", "--preview", "preview.png")
    assert Path("card/2.DZK").stat().st_size == 256 * 64
    dots = glyph("card/2.DZK", 0xE9, 16, 32)
    assert numpy.array_equal(ink(dots), from_pillow(terminus, 32, "é"))
    drawn = render("k600plus", frame("98", 0, 0, "02 C0 04 FFFF 0000 E9"), "--sd", "card")
    assert numpy.array_equal(drawn.pixels[:32, :16] > 0, dots) and not drawn.codes
    assert (pixels("preview.png") == 0xFFFFFF).sum() == numpy.unpackbits(numpy.fromfile("card/2.DZK", numpy.uint8)).sum()


@pytest.mark.parametrize("encoding, glyphs, index", [
    ("gb2312", 8836, (0xD6 - 0xA1) * 94 + 0xD0 - 0xA1), ("gbk", 23940, (0xD6 - 0x81) * 190 + 0xD0 - 0x41),
    ("big5", 13973, (0xA4 - 0xA1) * 157 + 0xA4 - 0x62), ("sjis", 11340, (0x92 - 0x81) * 189 + 0x86 - 0x40),
    ("unicode", 65536, 0x4E2D)])
def test_each_encoding_has_its_length_and_its_order(encoding, glyphs, index):
    vlcm("font", face("uming.ttc"), "--encoding", encoding, "--size", "16", "-o", "font.HZK")
    assert Path("font.HZK").stat().st_size == glyphs * 32 and Path("preview-font.HZK.png").exists()
    assert numpy.array_equal(ink(glyph("font.HZK", index, 16, 16)), from_pillow(face("uming.ttc"), 16, "中"))


@pytest.mark.parametrize("layout, model", [("ascii10", "k600plus"), ("ascii61", "ta")])
def test_a_font_0_passes_the_check_and_replaces_the_factorys(layout, model):
    vlcm("font", face("wqy-microhei.ttc"), "--index", "1", "--layout", layout, "-o", "card/0.HZK", "--preview", "p.png")
    vlcm("card", "check", "card", "--model", model)
    text = frame("55", 0, 0, b"Ag")
    ours, factorys = render(model, text, "--sd", "card"), render(model, text)
    assert ours.text == factorys.text and not ours.codes and (ours.pixels != factorys.pixels).any()


def test_a_t5uic1_font_takes_chinese_from_the_second_face_and_has_the_qr_tables():
    vlcm("font", face("terminus-normal.otb"), face("uming.ttc"), "--layout", "t5uic1", "-o", "card/0T5UIC1.HZK", "--preview", "p.png")
    drawn = render("t5uic1", frame("01 FFFF") + frame("11 41 FFFF 0000", 0, 0, "中".encode("gbk")) + frame("21", 200, 40, "04", b"vlcm"), "--sd", "card")
    assert not drawn.codes
    assert numpy.array_equal(ink(drawn.pixels[:16, :16] > 0), from_pillow(face("uming.ttc"), 16, "中"))
    assert subprocess.run(["zbarimg", "-q", "--raw", "out.png"], capture_output=True).stdout == b"vlcm\n"


def test_our_qr_tables_are_those_of_a_real_font(corpus):
    vlcm("font", face("terminus-normal.otb"), "--layout", "t5uic1", "-o", "ours")
    real = (corpus / "cards/proui-stock/DWIN_SET/0T5UIC1.HZK").read_bytes()
    assert Path("ours").read_bytes()[0x1E900:0x1F000] == real[0x1E900:0x1F000]


def test_glyphs_that_do_not_fit_are_named_and_marked():
    warning = vlcm("font", face("wqy-microhei.ttc"), "--encoding", "8-bit", "--size", "12x32", "-o", "narrow").stderr
    assert "did not fit the cell" in warning and " W" in warning and " i" not in warning.split("dots:")[1].split(";")[0]
    assert (pixels("preview-narrow.png") == 0xFF6B6B).any()


@pytest.mark.parametrize("options, cause", [
    ([], "give --encoding and --size"), (["--layout", "ascii9"], "the layouts are"),
    (["--encoding", "utf8", "--size", "16"], "the encodings are"), (["--encoding", "gbk", "--size", "900"], "200 at most"),
    (["--layout", "t5uic1", "--size", "16"], "leave out"), (["--layout", "ascii10", "--index", "9"], "--index"),
    (["--layout", "ascii10", "--preview", "old.png"], "--force"), (["--layout", "ascii10", "--preview", "./new"], "end in .png")])
def test_a_wrong_call_writes_nothing(options, cause):
    Path("old.png").write_text("precious")
    assert cause in vlcm("font", face("terminus-normal.otb"), *options, "-o", "new", status=2).stderr
    assert [path.read_text() for path in Path().iterdir()] == ["precious"]


def test_the_typeface_is_never_the_output():
    Path("mine").write_bytes(Path(face("terminus-normal.otb")).read_bytes())
    assert "both the source" in vlcm("font", "mine", "--layout", "ascii10", "-o", "./mine", "--force", status=2).stderr
