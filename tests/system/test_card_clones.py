"""Cards for DACAI's and TJC's look-alike screens, and the files that DWIN's editor leaves on a card."""

import pytest
from PIL import Image

from harness import card, codes, render, vlcm
from t5uic1_kit import config, jpeg
from test_wrong_card import within

DACAI = {"config.txt": b"R1=07; 115200\r\nR2=0C;\r\nRFA=01;", "icon/9.zico": b"ZICO", "image/0.jpg": jpeg(),
         "truefont/truefont.ini": b"", "truefont/font.ttf": b""}
TJC = {"tjc.tft": bytes(99)}
DWIN = {"0.jpg": jpeg(), **config()}
RELEASE = {**within("DWIN_SET", DWIN), **within("private", DACAI), **within("TJC_SET", TJC), "firmware.zlib": b""}
PAGE = {"0.bmp": Image.new("RGB", (800, 480))}

CLONES = {
    "the SD card": (within("private", DACAI), "card", "DACAI"),
    "the folder itself": (within("private", DACAI), "card/private", "DACAI"),
    "its pictures": (within("private", DACAI), "card/private/image", "DACAI"),
    "renamed": (DACAI, "card", "DACAI"),
    "renamed to DWIN_SET": (within("DWIN_SET", DACAI), "card", "DACAI"),
    "put inside DWIN_SET": (within("DWIN_SET/private", DACAI), "card", "DACAI"),
    "a boot picture alone": ({"PRIVATE/image/0.jpg": jpeg()}, "card", "DACAI"),
    "further down": ({"README.md": b"", **within("1.0.4/screen/private", DACAI)}, "card", "DACAI"),
    "chosen from a release": (RELEASE, "card/private", "DACAI"),
    "TJC's SD card": (within("TJC_SET", TJC), "card", "TJC"),
    "TJC's folder": (RELEASE, "card/TJC_SET", "TJC"),
    "TJC's file in DWIN_SET": (within("DWIN_SET", TJC), "card", "TJC"),
    "TJC's file renamed": ({"fw/tjc_set/screen.tft": b""}, "card", "TJC"),
}


@pytest.mark.parametrize("clone", CLONES)
def test_a_clones_card_is_named_on_any_model_and_on_none(clone):
    files, path, maker = CLONES[clone]
    card(files)
    said = f"is for a {maker} screen, a look-alike whose files are not DWIN's"
    for model in [], *(["--model", name] for name in ("ender3v2", "k600plus", "ender3v3se", "aiot")):
        printed = vlcm("card", "check", path, *model, status=1).stdout
        assert codes(printed) == ["clone-card"] and printed.startswith("fault: ") and said in printed
    assert said in vlcm("decode", "--sd", path, "-", status=2).stderr


def test_a_run_that_loads_nothing_from_a_clones_card_says_why():
    card(within("TJC_SET", TJC))
    assert "other-family" not in render("t5uic1", b"", "--sd", card(DACAI, "private"), "--allow", "empty-card").codes
    assert "TJC screen" in vlcm("card", "list", "card", status=2).stderr
    assert "TJC screen" in vlcm("decode", "--model", "ta", "--sd", "card", "-", status=2).stderr.splitlines()[-1]


@pytest.mark.parametrize("path", ["card", "card/DWIN_SET"])
def test_a_release_for_all_three_screens_loads_its_dwin_set_in_silence(path):
    card(RELEASE)
    assert vlcm("card", "check", path, "--verbose").stdout == "no faults on t5uic1\n"


def test_a_release_further_down_leads_to_its_dwin_set():
    printed = vlcm("card", "check", card(within("v1", RELEASE)), "--model", "t5uic1", status=1).stdout
    assert codes(printed) == ["empty-card"] and "give card/v1/DWIN_SET" in printed


@pytest.mark.parametrize("stray", [TJC, within("private", DACAI)])
def test_a_clones_files_among_working_ones_are_only_a_note(stray):
    assert "clone-card" in codes(vlcm("card", "check", card({**DWIN, **stray}), "--verbose").stdout)


@pytest.mark.parametrize("files, folder", [
    ({"CONFIG.TXT": b"R1=07", **PAGE}, "private"), ({**DWIN, "PRIVATE/AVCHD/a.mts": b""}, "camera"),
    ({**PAGE, "DWprj.tft": b"", "DWprj.hmi": b"", "TFT/0.bmp.tft": b"", "image/0.png": b"", "ICON/1.bmp": b""}, "project")])
def test_a_folder_that_only_resembles_one_is_not_accused(files, folder):
    assert set(codes(vlcm("card", "check", card(files, folder), "--verbose").stdout)) <= {"other-file"}


@pytest.mark.parametrize("name", ["DWprj.hmi", "DWprj.tft"])
def test_an_editors_project_file_is_named(name):
    assert "project file of a screen editor" in vlcm("card", "check", card({**DWIN, name: b"x"}), "--verbose").stdout


@pytest.mark.parametrize("name, maker", [("9.zico", "DACAI"), ("tjc.tft", "TJC")])
def test_a_clones_file_is_named(name, maker):
    path = f"{card({name: b'ZICO'})}/{name}"
    for arguments in ("unpack", path, "out"), ("list", path), ("check", path):
        assert f"{maker} screen" in vlcm("card", *arguments, status=2).stderr


@pytest.mark.parametrize("model, files, name", [("k600plus", PAGE, "30_touch.bin"), ("ta", {"50.bin": b"x"}, "13_touch.bin")])
def test_the_editors_touch_file_is_given_the_name_that_it_needs(model, files, name):
    card({**files, "HmiConfig.bin": b"\xff\xff"})
    printed = vlcm("card", "check", "card", "--model", model, status=1).stdout
    assert "fault: HmiConfig.bin: this is the touch file" in printed and f"rename it to {name}" in printed
    assert render(model, b"", "--sd", "card", "--strict").codes == []
    vlcm("card", "check", card({name: b"\xff\xff"}), "--model", model)


def test_only_a_kernel_is_called_a_kernel_upgrade():
    others = ["HMIConfig.bin", "DWIN_PY_GBK_01.BIN", "DWINOS.bin", "ShowFile.bin", "firmware.bin"]
    card({**DWIN, **dict.fromkeys(others + ["T5UIC1_V20.BIN", "M600_V40.BIN"], b"x")})
    lines = vlcm("card", "check", "card", "--verbose").stdout.splitlines()
    assert [line.split(": ")[1] for line in lines if "kernel upgrade" in line] == ["M600_V40.BIN", "T5UIC1_V20.BIN"]
    assert sorted(line.split(": ")[1] for line in lines if "[other-file]" in line) == sorted(others)
