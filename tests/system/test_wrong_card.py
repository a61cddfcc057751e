"""A path that is not the card, and a card that is not the model's."""

from pathlib import Path

import pytest
from PIL import Image

from harness import card, codes, render, vlcm
from t5uic1_kit import config, jpeg
from test_runner import run_steps

PROJECT = {"README.md": b"x", "src/main.c": b"x", "firmware.bin": b"x"}
CARD = {"0.jpg": jpeg(), **config()}


def within(folder, files):
    return {f"{folder}/{name}": contents for name, contents in files.items()}


@pytest.mark.parametrize("model", ["t5uic1", "k600plus", "aiot"])
@pytest.mark.parametrize("files, said", [
    ({**PROJECT, **within("sd/DWIN_SET", CARD)}, "give proj/sd/DWIN_SET"),
    ({**within("a/b/c/dwin_set", CARD), **within("DWIN_SET_old", CARD)}, "give proj/DWIN_SET_old, or proj/a/b/c/dwin_set"),
    ({**PROJECT, "logo.png": Image.new("RGB", (8, 8))}, "give the folder that is, or holds, DWIN_SET"),
    ({"screen.zip": b"PK"}, "screen.zip is an archive, so unpack it"),
])
def test_a_folder_from_which_nothing_loads_fails_everywhere(model, files, said):
    card(files, "proj")
    assert said in vlcm("card", "check", "proj", "--model", model, status=1).stdout
    assert said in vlcm("card", "list", "proj", "--model", model, status=2).stderr
    assert said in vlcm("render", "--model", model, "--sd", "proj", "-", "-o", "out.png", status=2).stderr
    assert said in vlcm("run", "--model", model, "--sd", "proj", "--headless", "--stdio", status=2).stderr
    assert said in run_steps("sd proj", "expect no-reply", model=model, status=1)
    assert not Path("out.png").exists()


@pytest.mark.parametrize("model", ["t5uic1", "k600plus", "ta", "aiot", "dgus2"])
def test_a_card_of_nothing_but_misnamed_files_fails_its_check(model):
    printed = vlcm("card", "check", card({"logo.jpg": jpeg()}), "--model", model, status=1).stdout
    assert "fault: logo.jpg" in printed and "ignored-file" in codes(printed)


def test_without_a_model_the_card_further_down_is_still_named():
    card({**PROJECT, **within("sd/DWIN_SET", CARD)}, "proj")
    assert "proj/sd/DWIN_SET" in vlcm("card", "check", "proj", status=2).stderr
    assert "proj/sd/DWIN_SET" in vlcm("decode", "--sd", "proj", "-", status=2).stderr


def test_an_empty_card_can_be_allowed():
    Path("card").mkdir()
    render("t5uic1", b"", "--sd", "card", "--allow", "empty-card")
    run_steps("sd card", "expect diagnostic empty-card")


def test_a_folder_that_loads_by_chance_still_names_the_card_below():
    result = render("t5uic1", b"", "--sd", card({"1_photo.jpg": jpeg(), **within("sd/DWIN_SET", CARD)}, "proj"))
    assert result.codes == ["card-further-down"] and "proj/sd/DWIN_SET" in result.stderr


def test_a_card_with_a_backup_inside_is_the_card():
    assert render("t5uic1", b"", "--sd", card({**CARD, **within("old/DWIN_SET", CARD)}, "DWIN_SET")).codes == []


def test_a_circle_of_links_ends_the_search():
    Path("proj/a").mkdir(parents=True)
    for name in "bc":
        Path("proj/a", name).symlink_to("..")
    assert codes(vlcm("card", "check", "proj", "--model", "t5uic1", status=1).stdout) == ["empty-card"]


@pytest.mark.parametrize("name", ["card.zip", "DWIN_SET.RAR", "card.tar.gz"])
def test_an_archive_is_to_be_unpacked(name):
    Path(name).write_bytes(b"PK\3\4")
    for arguments in ("card", "check", name), ("card", "list", name), ("decode", "--model", "ta", "--sd", name, "-"):
        assert "is an archive; unpack it" in vlcm(*arguments, status=2).stderr
    assert "is an archive; unpack it" in run_steps(f"sd {name}", "expect no-reply", status=1)


@pytest.mark.parametrize("files, model, meant", [
    (CARD, "k600plus", "t5uic1"), ({"0.jpg": jpeg()}, "aiot", "t5uic1"),
    ({"CONFIG.TXT": b"R1=07\n", "0.bmp": Image.new("RGB", (800, 480))}, "ender3v2", "k600plus"),
    ({"32.icl": b"DGUS_3"}, "t5uic1", "ta")])
def test_a_card_of_another_family_names_its_model(files, model, meant):
    assert f"try --model {meant}" in render(model, b"", "--sd", card(files)).stderr
    assert f"try --model {meant}" in vlcm("card", "check", "card", "--model", model, status=1).stdout


def test_a_card_without_faults_gets_no_such_advice():
    assert render("k600plus", b"", "--sd", card({"0.jpg": jpeg(800, 480)})).codes == []
