"""What a card's files may overwrite, and which of them a real module would take."""

from pathlib import Path

import numpy
import pytest

from harness import card, frame, vlcm
from t5l_kit import draw, icl, jpeg, noise, notes, touch_file, wae, wav
from t5uic1_kit import assert_same
from test_t5l_media import TUNE, heard, music

ICON = jpeg(20, 20)
ICONS, SOUND = icl({0: ICON}), wav(TUNE)
QR_CODE = frame("96 0000 0000 01 31")
QR_TABLES = {"12_QR.BIN": noise(173 * 1024 - 100)}


@pytest.mark.parametrize("name", ["0.wav", "1 yes.WAV", "20.wav", "40.wav"])
def test_ta_passes_a_wav_file_over(name):
    files = {name: SOUND, "40.ICL": ICONS}
    stream = frame("54", 0, 0, b"A") + frame("6E", 0, 20, "B0A1") + frame("97", 50, 0, "28 01", 0)
    result = notes(stream, files=files, model="ta")
    assert name in result.notes["ignored-file"]
    assert_same(result.pixels, draw(stream, "--sd", card({"40.ICL": ICONS}, "clean"), model="ta").pixels)


@pytest.mark.parametrize("name, sound, slot", [
    ("1 yes.WAV", SOUND, 0), ("2.wav", SOUND, 2), ("12.wav", SOUND, 12), ("40_a.wav", SOUND, 40), ("40_z.wav", SOUND, 40),
    ("39.wav", wav(numpy.zeros((600000, 2), "<i2")), 40)], ids=range(6))
def test_a_wav_file_on_aiot_overwrites_nothing(name, sound, slot):
    result = draw(b"", "--flash", "flash", files={name: sound, "40_m.ICM": ICONS}, codes=["flash-overlap"])
    assert f"in slot {slot}," in result.stderr
    listing = vlcm("card", "list", "flash").stdout
    assert "40_pictures" in listing and ".wav" not in listing


def test_a_wav_file_replaces_that_of_an_earlier_card():
    earlier = card({"192.wav": wav(TUNE[::-1].copy())}, "earlier")
    assert numpy.array_equal(heard(music(), {"192.wav": SOUND}, "--sd", earlier)[1], TUNE)


@pytest.mark.parametrize("model, files", [
    ("ta", {"12_icons.icl": ICONS}), ("aiot", {"12_icons.icl": ICONS}), ("aiot", {"12.bin": noise(500)}),
    ("aiot", {"11.bin": bytes(2 * 1024 * 1024 + 1)})])
def test_a_card_that_overwrites_the_qr_tables_and_a_later_code(model, files):
    assert "QR tables" in notes(b"", "--flash", "flash", files=files, model=model).notes["flash-overlap"]
    assert "QR tables" in vlcm("card", "check", "--model", model, "card").stdout
    assert draw(QR_CODE, "--flash", "flash", model=model, codes=["missing-qr-tables"]).pixels.any()
    assert "flash-overlap" not in notes(QR_CODE, "--flash", "flash", "--sd", card(QR_TABLES, "cure"), model=model).notes


@pytest.mark.parametrize("part, codes", [("00", ["missing-qr-tables"]), ("03", [])])
def test_a_command_that_overwrites_the_qr_tables(part, codes):
    draw(frame("C1 0F 55AA5AA5 0C", part) + QR_CODE, model="ta", codes=codes)


def stored_program(*cards):
    options = [option for index, files in enumerate(cards) for option in ("--sd", card(files, f"card{index}"))]
    draw(b"", "--flash", "flash", "--allow", "code-not-run", *options)
    vlcm("card", "unpack", "flash", "out")
    return [path.read_bytes() for path in Path("out").rglob("code.dat")]


def test_dwins_kernels_do_not_overwrite_the_users_program():
    kernels = {"T5L_UI_V20.BIN": b"gui", "T5L_OS_V20.BIN": b"os"}
    assert stored_program({"T5L51.bin": b"mine", **kernels}, {"T5L_UI_V21.BIN": b"gui"}) == [b"mine"]
    assert "kernel upgrade" in notes(b"", files=kernels).notes["code-not-run"]


def test_a_later_cards_os_kernel_removes_the_users_program():
    assert stored_program({"T5L51.bin": b"mine"}, {"T5L_OS_V20.BIN": b"os"}) == []


@pytest.mark.parametrize("model, name, contents, wanted", [
    ("aiot", "40.ICL", ICONS, ".ICM"), ("aiot", "13_touch.bin", touch_file(), ".UIF"), ("aiot", "40.WAE", wae({0: bytes(8)}), ".WAM"),
    ("ta", "40.ICM", ICONS, ".ICL"), ("aiot", "40.ICM", ICONS, None), ("ta", "40.ICL", ICONS, None),
    ("ta", "13.bin", touch_file(), None)], ids=range(7))
def test_a_format_of_the_other_kernel_gets_a_note(model, name, contents, wanted):
    message = notes(b"", files={name: contents}, model=model).notes.get("other-format")
    assert wanted in message if wanted else not message


def test_font_0_may_stop_after_its_small_sizes():
    result = notes(frame("55", 0, 0, b"A"), files={"0.HZK": noise(512 * 1024)}, model="ta")
    assert result.text == [(0, 0, "A")] and "larger sizes" in result.notes["bad-font"]
