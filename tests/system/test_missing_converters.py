"""A system without iconv's modules, as small containers are."""

from pathlib import Path

import pytest

from harness import card, frame, render, vlcm

CHARSETS = "GBK", "GB18030", "EUC-CN", "BIG5", "CP932", "UTF-16", "UTF-16LE", "UTF-16BE", "ISO-8859-1"
TEXT = "11 01 FFFF 0000 0000 0000"


@pytest.fixture(autouse=True)
def without_modules(tmp_path, monkeypatch):
    """glibc takes the first entry that it finds for each, and these name a module that does not exist."""
    entries = "".join(f"module {name}// INTERNAL absent 1\nmodule INTERNAL {name}// absent 1\n" for name in CHARSETS)
    monkeypatch.setenv("GCONV_PATH", str(tmp_path / card({"gconv-modules": entries.encode()}, "gconv")))


def run_scenario(text, status, encoding="utf-8"):
    Path("a.vlcm").write_text(text, encoding)
    done = vlcm("test", "a.vlcm", status=status)
    return done.stdout + done.stderr


def test_no_text_does_not_pass_on_chinese_that_cannot_be_read():
    output = run_scenario(f'model t5uic1\nframe {TEXT} CEC2 B6C8\nexpect no-text "温度"\n', 1)
    assert "missing-converter" in output and "converter for GBK" in output


@pytest.mark.parametrize("mode, charset", [("01", "GBK"), ("02", "GBK"), ("03", "BIG5"), ("04", "CP932")])
def test_each_encoding_names_its_converter(mode, charset):
    assert f"converter for {charset};" in render("k600plus", frame("98", 0, 0, "20", "C" + mode[1], "00 FFFF 0000 E0A1")).stderr


def test_chinese_is_still_drawn_and_decode_says_why_it_cannot_spell_it(monkeypatch):
    stream = frame(TEXT, "温度".encode("gbk"))
    assert "converter for GBK" in vlcm("decode", "--model", "t5uic1", "-", stdin=stream).stderr
    without = render("t5uic1", stream)
    monkeypatch.delenv("GCONV_PATH")
    usual = render("t5uic1", stream)
    assert without.codes == ["missing-converter"] and usual.codes == [] and usual.text == [(0, 0, "温度")]
    assert usual.pixels.any() and (without.pixels == usual.pixels).all()


@pytest.mark.parametrize("encoding", ["utf-8", "utf-16", "utf-16-be"])
def test_ascii_text_and_utf_16_files_need_no_converter(encoding):
    run_scenario(f'model t5uic1 # 温度 😀\nframe {TEXT} "Ready"\nexpect text "Ready"\n', 0, encoding)


@pytest.mark.parametrize("mode, text, size", [("C0", "é".encode("latin-1"), 256 * 8), ("C5", "é".encode("utf-16-be"), 256 * 32)])
def test_latin_1_and_unicode_need_no_converter(mode, text, size):
    shown = render("k600plus", frame("98", 0, 0, "20", mode, "00" if mode == "C0" else "0A", "FFFF 0000", text),
                   "--sd", card({"32.DZK": b"\x5a" * size}))
    assert shown.text == [(0, 0, "é")] and shown.codes == []


def test_settings_and_file_names_in_gbk_need_no_converter():
    Path("settings").write_bytes("format＝t5uic1-cfg　# 设置\nbaud＝９６００\n".encode("gbk"))
    Path("plain").write_text("format=t5uic1-cfg\nbaud=9600\n")
    vlcm("card", "pack", "settings", "a.CFG")
    vlcm("card", "pack", "plain", "b.CFG")
    assert Path("a.CFG").read_bytes() == Path("b.CFG").read_bytes()
    folder = card({"CONFIG.TXT": "R1＝03 ；波特率\r\n".encode("gbk"), "5宋.DZK".encode("gbk").decode("ascii", "surrogateescape"): bytes(range(256))})
    assert "no faults" in vlcm("card", "check", folder).stdout
    assert r"5\xCB\xCE.DZK" in vlcm("card", "list", folder).stdout


def test_allowing_the_diagnostic_does_not_make_no_text_pass():
    assert "converter" in run_scenario(f'model t5uic1\nallow missing-converter\nframe {TEXT} CEC2\nexpect no-text "温"\n', 1)


def test_chinese_in_a_scenarios_frame_names_the_converter():
    assert "converter for GB2312" in run_scenario(f'model t5uic1\nframe {TEXT} "温度"\nexpect text "温度"\n', 1)


def test_pinyin_names_the_converter():
    assert render("k600plus", frame("B0 01", b"WEN")).codes == ["missing-converter"]


@pytest.mark.parametrize("command", ["font a.ttf -o a.HZK --layout t5uic1", "font a.ttf -o a.HZK --encoding big5 --size 16", "demo --headless"])
def test_a_command_that_needs_a_converter_is_refused(command):
    assert "cannot load its converter" in vlcm(*command.split(), status=2).stderr
