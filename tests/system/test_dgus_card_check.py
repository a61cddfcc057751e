"""What `vlcm card check` and `vlcm card list` tell of a DGUS II card."""

import json
from pathlib import Path

import pytest
from PIL import Image

from dgus_kit import dgus_card, draw, library, packed, read
from harness import card, codes, pixels, vlcm
from t5l_kit import noise


def check(files, *options, status=0):
    return vlcm("card", "check", card(files), *options, status=status).stdout


def number(vp, more=""):
    return f"number vp={vp:#x} at=10,10 width=8 digits=3 {more}\n"


def text(vp, size, more=""):
    return f"text vp={vp:#x} bytes={size} box=0,0,99,19 size=16x16 {more}\n"


def key(vp, more=""):
    return f"return-key box=0,0,9,9 vp={vp:#x} value=1 {more}\n"


def patched(file, at, byte):
    return file[:at] + bytes([byte]) + file[at + 1:]


THREE = "page 0\n" + number(0x1000) + "page 2\n" + number(0x1001) + number(0x1002)
TYPING = "text-input box=0,0,9,9 vp=0x2000 words=4 text-box=0,0,99,19 size=8x16 reports\n"


def test_a_damaged_display_record_is_named_and_the_others_work():
    files = dgus_card(THREE)
    files["14ShowFile.bin"] = patched(files["14ShowFile.bin"], 0x4040, 0x12)
    result = draw(read(0x14), files=files, codes=["bad-display-file"])
    assert "14ShowFile.bin: record 2, on page 2, begins with 12" in result.stderr and result.text[0][2] == "0"


def test_files_that_are_cut_short_name_the_record():
    files = dgus_card(THREE, "page 0\n" + key(0x1000) + key(0x1001))
    output = check(files | {"14ShowFile.bin": files["14ShowFile.bin"][:0x4030], "13TouchFile.bin": files["13TouchFile.bin"][:40]}, status=1)
    assert "13TouchFile.bin: the file ends within record 1" in output and "14ShowFile.bin: the file ends before record 1" in output
    assert codes(output) == ["bad-touch-file", "bad-display-file"]


def test_an_unknown_control_is_a_gap_of_ours_and_no_fault_of_the_card():
    files = dgus_card(THREE)
    files["14ShowFile.bin"] = patched(files["14ShowFile.bin"], 0x4021, 0x7E)
    assert "record 1, on page 2, is of type 7E" in draw(read(0x14), files=files, codes=["unknown-layout"]).stderr
    assert codes(check(files)) == ["unknown-layout"]


@pytest.mark.parametrize("displays, touches, overlap", [
    (text(0x2000, 20) + number(0x2009), "", "variable 0x2000-0x2009 of the text at 0,0 on page 0 (record 0) overlaps the variable 0x2009 of"),
    (number(0x2000, "type=int32") + "page 1\n" + number(0x2001), "", "overlaps the variable 0x2001 of the number at 10,10 on page 1 (record 1)"),
    (number(0x1000, "sp=0x5000") + number(0x500C), "", "descriptor 0x5000-0x500C"),
    (number(0x1000, "sp=0x5000") + number(0x5000), "", "descriptor 0x5000-0x500C"),
    (number(0x1000, "sp=0x5000") + number(0x1001, "sp=0x5000"), "", "overlaps the descriptor 0x5000-0x500C"),
    ("curve channel=1 box=0,0,99,99 centre-y=50 centre-value=0\n" + number(0x1FFF), "", "buffer 0x1800-0x1FFF"),
    (text(0x2000, 8) + number(0x2004), TYPING, "0x1FFF-0x2004 of the text input"),
    (text(0x2000, 20) + number(0x200A), "", None),
    (number(0x2000) + number(0x2000, "type=int32"), key(0x2000) + key(0x2001), None),
    (number(0x1000, "sp=0x5000") + "page 1\n" + number(0x1000, "sp=0x5000"), key(0x5003), None),
    (text(0x2000, 8) + number(0x2005), TYPING, None),
    (number(0x0010, "type=int32") + number(0x0011) + text(0xFF00, 8) + text(0xFF01, 8), "", None)])
def test_overlaps_are_told_from_sharing(displays, touches, overlap):
    output = check(dgus_card("page 0\n" + displays, "page 0\n" + touches))
    assert codes(output) == (["variable-overlap"] if overlap else []) and (overlap or "") in output


def test_a_full_card_of_overlaps_gets_a_short_report():
    pages = "".join(f"page {page}\n" + "".join(text(0x1000 + 250 * page + i, 2000) for i in range(250)) for page in range(30))
    output = check(dgus_card(pages, pages=[0] * 30))
    assert codes(output) == ["variable-overlap"] * 5 and "--verbose lists them" in output
    assert not codes(check({}, "--allow", "variable-overlap")) and "fault:" in check({}, "--deny", "variable-overlap", status=1)


@pytest.mark.parametrize("displays, touches, code, message", [
    ("icon vp=0x1000 at=5,6 library=40 values=0..4 icons=4..0", "", "missing-icon", "library 40 lacks icons 1, 3, 4; the icon at 5,6 on page 0"),
    ("icon vp=0x1000 at=5,6 library=41 values=0..0 icons=0..0", "", "missing-icon", "needs library 41, and flash has libraries 32, 40"),
    ("", "button box=1,2,9,9 next=7 pressed=2", "missing-picture", "library 32 lacks page 7; the basic button at 1,2 on page 0 (record 0)"),
    ("page 5\n" + number(0x1000), "", "missing-picture", "lacks page 5; the number"),
    (number(0x1000, "font=23"), "", "missing-font", "needs font 23"),
    ("number vp=0x1000 at=2000,10 width=8 digits=3", "", "odd-control", "at 2000,10 on page 0 (record 0) lies off the screen"),
    ("", "button box=0,2000,9,2009", "odd-control", "so it cannot be touched"),
    ("number vp=0x1000 at=0,0 width=2! digits=3", "", "odd-control", "width is 2")])
def test_habits_of_working_cards_are_notes_that_check_shows(displays, touches, code, message):
    files = dgus_card("page 0\n" + displays, "page 0\n" + touches, icons={40: {0: 0, 2: 0}})
    output = check(files)
    assert set(codes(output)) == {code} and message in output and output.endswith("no faults on dgus2\n")
    draw(read(0x14), "--strict", files=files)


def test_pages_in_another_library_than_the_cfg_says():
    assert "the pages are to be in library 23, and flash has library 32" in check(dgus_card(THREE, config="page-library = 23"))


def test_a_22_file_that_is_not_loaded_is_noted_only_if_it_holds_something():
    assert not codes(check(dgus_card(variables="0x1000 = 0", config="load-variables = off")))
    assert "the CFG file does not load them" in check(dgus_card(variables="0x1000 = 1", config="load-variables = off"))


def test_a_library_in_slot_22_is_not_taken_for_variables():
    files = dgus_card() | {"22.icl": library([0]) + noise(20000)}
    assert "slot 22, which holds the file numbered 22" in check(files)
    assert draw(read(0x1100), files=files).replies[-2:] == bytes(2)


def test_libraries_that_overlap_are_a_fault():
    output = check(dgus_card() | {"31.icl": library([0]) + bytes(256 * 1024)}, status=1)
    assert codes(output) == ["flash-overlap"] and "32.icl: it overlaps 31.icl" in output


def test_a_card_without_a_14_file():
    output = check({"32.icl": library([0])}, "--model", "dgus2", status=1)
    assert codes(output) == ["bad-display-file"] and "flash has no 14 file" in output and "--model ta" in output


def fixed_size_file():
    return packed("display", THREE)[0x4000:0x4020].ljust(2048, b"\0")


@pytest.mark.parametrize("make, name", [
    (lambda: {"14.bin": packed("display", THREE), "T5UID1.CFG": b"T5C1"}, "is for DGUS II on the older T5"),
    (lambda: {"14.bin": packed("display", THREE)}, "may be for DGUS II on the older T5"),
    (lambda: {"14.bin": fixed_size_file(), "CONFIG.txt": b"R1=07\r\nR3=5A\r\nRA=A5\r\n"}, "is for DGUS I;")])
def test_older_generations_are_named_with_or_without_a_model(make, name):
    folder = card(make() | {"0.bmp": Image.new("RGB", (800, 480))})
    for model in [], ["--model", "dgus2"]:
        stderr = vlcm("render", *model, "--sd", folder, "-", "-o", "out.png", status=2).stderr
        assert f"the card {name}" in stderr and "other-dgus" in codes(stderr) and "ignored-file" not in stderr
    assert "vlcm has no model of that" in vlcm("card", "check", folder, "--model", "k600plus", status=None).stdout


@pytest.mark.parametrize("make, form", [(fixed_size_file, "fixed-size form"), (lambda: noise(20000), "may be scrambled")])
def test_a_14_file_of_another_form_leaves_the_pages(make, form):
    files = dgus_card(pages=[0x404040]) | {"14ShowFile.bin": make()}
    result = draw(read(0x14), files=files, codes=["other-dgus"])
    assert form in result.stderr and result.pixels[0, 0] == 0x404040
    assert check(files).endswith("on dgus2\n")


def mapped_card():
    displays = "".join(f"page {page}\n" + number(0x1000) for page in (0, 2, 3, 4)) + text(0x2000, 39, "sp=0x5000")
    return card(dgus_card(displays, "page 0\n" + key(0x1000) + "button box=20,0,29,9 next=1", pages=[0] * 5))


def test_list_maps_the_variables():
    assert vlcm("card", "list", mapped_card()).stdout.endswith("""Variables:
    address  words  used by
     0x1000      1  number on pages 0, 2-4; return-key on page 0
     0x2000     20  text on page 4
     0x5000     13  text (sp) on page 4
""")


def test_list_as_json():
    listing = json.loads(vlcm("card", "list", mapped_card(), "--format", "json").stdout)
    assert [(variable["address"], variable["words"], len(variable["controls"])) for variable in listing["variables"]] == \
        [(0x1000, 1, 5), (0x2000, 20, 1), (0x5000, 13, 1)]
    assert listing["variables"][0]["controls"][4] == {"kind": "return-key", "field": "vp", "touch": True, "page": 0, "box": [0, 0, 9, 9]}
    assert [file["slots"] for file in listing["files"] if file["name"] == "14ShowFile.bin"] == [[14, 14]]


def test_the_sheet_shows_each_page_as_drawn_with_its_controls_outlined():
    bar = "page 300\nprogress vp=0x1000 box=40,60,139,79 values=0..100 colour=#FF0000 no-border no-ground"
    files = dgus_card(bar, "page 0\nbutton box=30,20,129,69", "0x1000 = 50", pages={0: 0x404040, 300: 0x808080}, size=(200, 100))
    vlcm("card", "list", card(files), "--sheet", "sheet.png")
    sheet = pixels("sheet.png")
    pages = []
    for grey in 0x404040, 0x808080:
        rows, columns = (sheet == grey).nonzero()
        pages.append(sheet[rows.min():rows.max() + 1, columns.min():columns.max() + 1])
    assert [page.shape for page in pages] == [(100, 200)] * 2
    touch, display = pages[0][70, 80], pages[1][80, 110]
    assert len({touch, display, 0x404040, 0x808080}) == 4 and (pages[0][70, 29:131] == touch).all() and (pages[1][80, 60:120] == display).all()
    assert (pages[0][69, 30:130] == 0x404040).all() and list(pages[0][50, 129:131]) == [0x404040, touch] and pages[1][79, 70] == 0xFF0000
    assert pages[1][76, 70] == 0xFF0000 and pages[1][76, 100] == 0x808080
    Path("sheet.png").unlink()
    assert "sheet-libraries.png exists" in vlcm("card", "list", "card", "--sheet", "sheet.png", status=2).stderr


def typed_card(vp, address):
    return {"14_display.txt": f"format = dgus2-display\npage 0\nnumber vp={vp} at=10,10 width=8 digits=3\n".encode(),
            "22_variables.txt": f"format = dgus2-variables\n{address} = 125\n".encode(), "32.icl": library([0])}


@pytest.mark.parametrize("vp, address, file", [("1000", "0x1000", "14_display.txt"), ("0x1000", "1000", "22_variables.txt"),
                                               ("0x1000", "0x1000", None), ("0x0F00", "4096", None), ("16", "0x1000", None)])
def test_an_address_that_lacks_its_0x_is_pointed_out(vp, address, file):
    hints = [line for line in check(typed_card(vp, address), "--allow", "emulator-only").splitlines() if "in decimal" in line]
    assert [file in hint and "0x03E8, which is 1000 in decimal" in hint for hint in hints] == [True] * bool(file)


def test_a_text_without_its_format_line_suggests_the_model():
    folder = card({"14_display.txt": b"page 0\n"})
    assert "suggest --model dgus2" in vlcm("render", "--sd", folder, "--text", "-", status=2).stderr


def test_a_card_of_texts_further_down_is_named():
    card(typed_card("0x1000", "0x1000"), "project/screen")
    output = vlcm("render", "--sd", "project", "--text", "-", status=2).stderr
    assert "give project/screen" in output.replace("\\", "/")
    assert vlcm("render", "--sd", "project/screen", "--text", "-").stdout.endswith("125\n")


def test_packing_over_other_files_warns_and_unpacking_a_folder_says_what_to_give():
    source = card(typed_card("0x1000", "0x1000"))
    assert "other file" not in vlcm("card", "pack", source, "DWIN_SET").stderr
    Path("DWIN_SET/32_old.icl").write_bytes(library([0]))
    assert "still holds 1 other file," in vlcm("card", "pack", source, "DWIN_SET", "--force").stderr
    assert "one file at a time" in vlcm("card", "unpack", "DWIN_SET", "texts", status=2).stderr


def test_the_list_shows_the_library_that_has_overwritten_another_and_no_backup():
    large = library([0]) + noise(300 * 1024)
    files = dgus_card() | {"40_large.icl": large, "41_small.icl": library([0]), "41_small.icl.bak": library([0])}
    output = vlcm("card", "list", card(files)).stdout
    assert "40_large.icl" in output and "41_small.icl" in output and ".bak" not in output
