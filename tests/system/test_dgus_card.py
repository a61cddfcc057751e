"""Loading a DGUS II card: its model, size and settings, its texts, and what flash keeps of it."""

import json
import struct
from pathlib import Path

import pytest
from PIL import Image

from dgus_kit import answer, dgus_card, draw, library, packed, read, turn_to, write
from harness import Emulator, card, codes, pixels, vlcm, wait_until
from t5l_kit import panel_fields, ta_config, wae

NUMBER = "page 0\nnumber vp=0x1000 at=10,10 width=8 digits=3"
GREY, LIGHT = 0x404040, 0xC0C0C0


def config(system=0x38, panel=None, pages=32, divisor=28, backlight=100):
    return struct.pack(">5sBxBBBHBBH", b"T5LC1", system, 16, pages, 40, divisor, backlight, 10, 1000) + panel_fields(panel)


def listed(*arguments):
    return json.loads(vlcm("card", "list", *arguments, "--format", "json").stdout)


def screen(files, *options):
    state = listed(card(files), *options)
    return state["model"], state["width"], state["height"], state["rotation"]


def render(*options, stream=b"", status=0):
    done = vlcm("render", *options, "-", "-o", "out.png", "--text", "text.tsv", "--replies", "replies.bin", stdin=stream + read(0x14),
                status=status)
    done.texts = [line.split("\t")[2] for line in Path("text.tsv").read_text().splitlines()] if status == 0 else None
    return done


def plain(colour, size=(96, 64)):
    return Image.new("RGB", size, f"#{colour:06X}")


def text_card(display=NUMBER):
    return {"14_display.txt": f"# Our screen\nformat = dgus2-display\n{display}\n".encode(), "32_pages/0.png": plain(GREY),
            "32_pages/1.png": plain(LIGHT), "22_variables.txt": b"format = dgus2-variables\n0x1000 = 123\n",
            "13_touch.txt": b"format = dgus2-touch\npage 0\nbutton box=0,0,9,9 next=1\n",
            "T5LCFG.txt": b"format = dgus2-cfg\nrotation = 90\n"}


def test_most_pages_tell_the_size_whichever_way_the_panel_is_turned():
    files = dgus_card(pages=[plain(0, (100, 50)), plain(0, (64, 96)), plain(0, (64, 96))])
    assert screen(files) == ("dgus2", 64, 96, 0)
    assert screen(files | {"T5LCFG.CFG": config(0x39)}) == ("dgus2", 64, 96, 90)


def test_the_cfg_comes_before_the_pages_and_the_option_before_both():
    files = dgus_card(size=(64, 96)) | {"T5LCFG.CFG": config(0x3B, (200, 100))}
    assert screen(files) == ("dgus2", 100, 200, 270)
    assert screen(files, "--size", "300x150") == ("dgus2", 150, 300, 270)


def test_a_page_of_another_size_is_cut_or_padded_and_never_turned():
    files = dgus_card(pages=[plain(LIGHT, (64, 96))]) | {"T5LCFG.CFG": config(0x39, (64, 96))}
    shown = draw(read(0x14), files=files, size=None).pixels
    assert shown.shape == (64, 96) and (shown[:, :64] == LIGHT).all() and not shown[:, 64:].any()


def test_without_a_cfg_or_a_font_the_22_file_shows_over_library_32():
    result = draw(read(0x14), files=dgus_card(NUMBER, variables="0x1000 = 42", pages=[GREY]))
    assert result.text[0][2] == "42" and result.pixels[0, 0] == GREY and (result.pixels == 0xFFFFFF).any()


def test_the_22_file_may_be_short_and_skips_the_system_variables():
    files = dgus_card() | {"22.bin": b"\x11" * 0x2000 + b"\x12\x34\x56"}
    assert draw(read(0x0FFF, 4), files=files).replies == answer(0x0FFF, 0, 0x1234, 0x5600, 0)
    assert draw(read(0x1000), files=files | {"T5LCFG.CFG": config(0x18)}).replies == answer(0x1000, 0)


def test_of_several_cfg_files_the_first_by_name_counts():
    files = dgus_card() | {"T5LCFG_b.CFG": config(0x3A), "T5LCFG_a.CFG": config(0x39)}
    assert screen(files)[3] == 90
    assert "T5LCFG_a.CFG: it counts here, but a real module may load T5LCFG_b.CFG" in vlcm("card", "check", "card").stdout


def test_a_cfg_without_a_baud_rate_is_a_fault_and_the_module_still_answers():
    files = dgus_card() | {"T5LCFG.CFG": config(divisor=0)}
    assert draw(read(0x1000), "--timing", "real", "--start-up", "0ms", files=files, codes=["bad-config"]).replies == answer(0x1000, 0)


def test_programs_are_named_and_the_editors_leftovers_are_no_fault():
    files = dgus_card() | {"T5L_UI_V45.BIN": b"1", "T5L_OS_V10.BIN": b"1", "00.bmp": plain(0), "01.jpg": plain(0), "32/0.png": plain(LIGHT),
                           "22_Config.bin.bak": b"1", "16.wae": wae({0: bytes(64)}), "23_font.dzk": bytes(9500)}
    assert draw(read(0x14), "--strict", files=files).pixels[0, 0] == 0
    assert vlcm("card", "check", "card").stdout.endswith("no faults on dgus2\n")
    assert "DWINOS_A.bin: this DWIN OS program is not run" in draw(read(0x14), files={"DWINOS_A.bin": b"1"}, codes=["code-not-run"]).stderr


def test_pictures_that_were_never_packed_are_a_fault():
    files = {"14ShowFile.bin": packed("display", NUMBER), "T5LCFG.CFG": config(pages=23), "0.bmp": plain(0), "1.bmp": plain(0)}
    assert "this file and 1 more, and flash has no pages; `vlcm card pack` makes the pictures into 23.ICL" in \
        vlcm("card", "check", card(files), status=1).stdout


def test_a_lib_file_fills_the_database():
    files = dgus_card() | {"2_values.lib": bytes.fromhex("0102030405060708")}
    replies = draw(write(0x0008, "5A 00 10 02", 0x1000, 2) + read(0x1000, 2), files=files).replies
    assert replies.endswith(answer(0x1000, 0x0506, 0x0708))
    assert "last 1 bytes lie past the end of the database" in vlcm("card", "check", card({"79.lib": bytes(4097)}), status=1).stdout


def test_a_second_card_replaces_only_its_own_files_and_may_bring_what_the_first_lacks():
    pictures = card({"23.icl": library([GREY]), "T5LCFG.CFG": config(pages=23)}, "pictures")
    controls = card({"14.bin": packed("display", NUMBER + "\nicon vp=0x1001 at=0,40 library=40 values=1..1 icons=0..0")}, "controls")
    update = card({"22.bin": packed("variables", "0x1000 = 7"), "40.icl": library([LIGHT], (8, 8))}, "update")
    done = render("--model", "dgus2", "--verbose", "--sd", pictures, "--sd", controls, "--sd", update)
    assert not codes(done.stderr) and done.texts == ["7"] and pixels("out.png")[0, 0] == GREY


@pytest.mark.parametrize("as_text", [False, True])
def test_a_flash_file_alone_and_the_card_unpacked_from_it_show_the_same_screen(as_text):
    files = text_card() if as_text else dgus_card(NUMBER, "", "0x1000 = 123", "rotation = 90", pages=[GREY], size=(96, 64))
    render("--sd", card(files), "--flash", "flash.db", stream=write(0x2000, 5, 6) + write(0x0008, "A5 00 00 00", 0x2000, 2))
    first = pixels("out.png")
    vlcm("card", "unpack", "flash.db", "unpacked")
    assert {path.name for path in Path("unpacked").iterdir()} == {"13TouchFile.bin", "14ShowFile.bin", "22_Config.bin", "T5LCFG.CFG",
                                                                  "0_database.LIB", "32_folder.BIN" if as_text else "32_pictures.ICL"}
    for source in ("--flash", "flash.db"), ("--sd", "unpacked"):
        done = render(*source, "--strict", stream=write(0x0008, "5A 00 00 00", 0x3000, 2) + read(0x3000, 2))
        assert done.texts == ["123"] and first.shape == (64, 96) and (pixels("out.png") == first).all()
        assert answer(0x3000, 5, 6) in Path("replies.bin").read_bytes()


def test_a_ta_card_with_a_font_in_slot_14_stays_one():
    folder = card(ta_config() | {"14_font.bin": bytes(range(256)) * 16, "32.icl": library([0], (800, 480))})
    assert vlcm("card", "check", folder, "--verbose").stdout == "no faults on ta\n"


def test_a_dgus_card_on_ta_is_loaded_as_before_with_a_hint():
    output = vlcm("card", "check", card(dgus_card(size=(800, 480)) | {"T5LCFG.CFG": config()}), "--model", "ta", status=1).stdout
    assert codes(output) == ["bad-config", "other-family"] and "try --model dgus2" in output and output.endswith("1 fault on ta\n")


def test_a_card_of_text_runs_and_packs_into_one_that_a_module_takes():
    done = render("--sd", card(text_card()), "--strict")
    assert done.texts == ["123"] and pixels("out.png").shape == (64, 96) and pixels("out.png")[63, 95] == GREY
    assert codes(vlcm("card", "check", "card", status=1).stdout) == ["emulator-only"] * 5
    vlcm("card", "pack", "card", "DWIN_SET")
    assert Path("DWIN_SET/14ShowFile.bin").read_bytes() == packed("display", NUMBER)
    assert vlcm("card", "check", "DWIN_SET", "--verbose").stdout == "no faults on dgus2\n"
    assert render("--sd", "DWIN_SET", stream=turn_to(1)).texts == [] and pixels("out.png")[0, 0] == LIGHT
    assert "--force" in vlcm("card", "pack", "card", "DWIN_SET", status=2).stderr


def test_a_text_may_be_saved_by_notepad():
    files = text_card()
    files["14_DISPLAY.TXT"] = files.pop("14_display.txt").decode().replace("\n", "\r\n").encode("utf-16")
    assert render("--sd", card(files), "--strict").texts == ["123"]


def test_a_mistake_in_a_text_names_its_line_and_leaves_flash_alone():
    render("--sd", card(text_card()), "--flash", "flash.db")
    broken = card(text_card("page 0\nnumbr vp=1") | {"T5LCFG.txt": b"format = dgus2-cfg\ncrc = on\n"}, "broken")
    assert "14_display.txt: line 4:" in render("--sd", broken, "--flash", "flash.db", status=2).stderr
    assert render("--flash", "flash.db", "--strict").texts == ["123"]


def test_a_text_counts_before_its_file_and_warns_only_if_they_differ():
    folder = card(text_card() | {"22_Config.bin": packed("variables", "0x1000 = 123")})
    assert "22_" not in render("--sd", folder, "--verbose").stderr
    done = render("--sd", card({"22_Config.bin": packed("variables", "0x1000 = 9")}))
    assert done.texts == ["123"] and codes(done.stderr) == ["flash-overlap"] and "loads 22_Config.bin, which differs" in done.stderr


@pytest.mark.parametrize("name, text, cure", [("touch.txt", b"format = dgus2-touch\n", "call it 13_touch.txt"),
                                              ("13_touch.txt", b"page 0\n", "it must begin `format = dgus2-touch`")])
def test_a_text_that_is_not_loaded_is_told_why(name, text, cure):
    assert cure in draw(read(0x14), files=dgus_card() | {name: text}, codes=["ignored-file"]).stderr


def test_watch_follows_a_text_and_outlasts_a_mistake():
    emulator = Emulator("--sd", card(text_card()), "--watch", "--headless", "--control", "control.sock")
    try:
        Path("card/22_variables.txt").write_text("format = dgus2-variables\n0x1000 = oops\n")
        wait_until(lambda: "22_variables.txt: line 2" in emulator.stderr)
        vlcm("ctl", "control.sock", 'expect text "123"')
        Path("card/22_variables.txt").write_text("format = dgus2-variables\n0x1000 = 456\n")
        wait_until(lambda: "reloaded the card" in emulator.stderr)
        vlcm("ctl", "control.sock", 'expect text "456"')
    finally:
        emulator.stop()


def test_pack_names_the_model_of_the_card_that_it_writes_into():
    card(dgus_card() | {"icons/0.png": plain(0)})
    assert "dgus2 has no slot 64" in vlcm("card", "pack", "card/icons", "card/64.icl").stderr
    assert "ta has no slot 64" in vlcm("card", "pack", "card/icons", "card/64.icl", "--force", "--model", "ta").stderr


@pytest.mark.parametrize("name, size", [("cr6-klipper", (272, 480)), ("klipper-dgus", (480, 800)), ("esp32-crc", (480, 272)),
                                        ("dwin-demo4", (800, 480)), ("ender5s1", (800, 480)), ("sewing", (480, 272)),
                                        ("fluid-bench", (1024, 600))])
def test_real_cards_have_their_panels_and_no_faults(corpus, name, size):
    folder = corpus / "dgus2" / "cards" / name
    state = listed(folder)
    assert (state["model"], state["width"], state["height"]) == ("dgus2", *size)
    assert "faults" not in vlcm("card", "list", folder).stdout
    assert vlcm("card", "check", folder).stdout.endswith("no faults on dgus2\n")
