"""What a classic module holds, what only some modules have, and downloads of any length."""

import random
import re
from pathlib import Path

import pytest

from harness import card, frame, vlcm, widen
from classic_kit import KEY, blank, cases, draw, library, noise
from t5uic1_kit import BLUE, assert_same, paste

VGA, XGA = (640, 480), (1024, 768)
SMALL, MEGABYTE = 1 << 17, 1 << 20
PROMPT, SAVED = b"Please Tx Text_Lib!\r\n", b"******One Text_Lib Saved OK!******\r\n"
WRITE = frame("90", KEY, "00000000 00")


def download(slot):
    return frame("F2 F2 F2 5A A5", bytes([slot]))


def severities(result):
    return set(re.findall(r"^vlcm: (\w+):.*\]$", result.stderr, re.MULTILINE))


def stored():
    vlcm("card", "unpack", "flash", "out")
    return {path.name: path.read_bytes() for path in Path("out").rglob("*") if path.is_file()}


@pytest.mark.parametrize("slot, size", [(40, 3 * MEGABYTE), (40, MEGABYTE + 1), (2, SMALL + 99), (59, MEGABYTE)])
def test_a_download_runs_on_into_the_next_slots(slot, size):
    contents = random.Random(size).randbytes(size)
    assert draw(download(slot) + contents, "--flash", "flash").replies == PROMPT + SAVED
    assert stored()[f"{slot}_data.BIN"] == contents


def test_a_frame_right_after_a_full_slot_ends_the_download():
    """DWIN's tool sends a download for each megabyte."""
    contents = random.Random(0).randbytes(2 * MEGABYTE)
    result = draw(download(40) + contents[:MEGABYTE] + download(41) + contents[MEGABYTE:] + frame("52"), "--flash", "flash")
    assert result.replies == (PROMPT + SAVED) * 2
    assert_same(result.pixels, blank(BLUE))
    assert stored()["40_data.BIN"] == contents


def test_a_download_names_what_it_loses_and_what_it_replaces():
    result = draw(download(59) + bytes(MEGABYTE + 1000), codes=["flash-overflow"])
    assert "last 1000 bytes" in result.stderr and result.replies == PROMPT + SAVED
    result = draw(download(32) + bytes(MEGABYTE + 1), codes=["flash-overlap"])
    assert "slot 33" in result.stderr and severities(result) == {"note"}


@pytest.mark.parametrize("size, alone, beside", [(VGA, 153, 102), ((800, 480), 128, 85), ((480, 272), 384, 256), (XGA, 64, 42)])
def test_pictures_take_whole_blocks_of_128_kb(size, alone, beside):
    draw(frame("E2", alone - 1), size=size)
    assert f"0 to {alone - 1}" in draw(frame("E2", alone), size=size, codes=["flash-overflow"]).stderr
    draw(frame("E2", beside - 1) + WRITE + frame("E2", beside - 2), size=size)
    draw(b"".join(frame("E2", number) for number in (alone - 1, alone - 3, beside)), size=size)
    for stream in frame("E2", beside) + WRITE, WRITE + frame("E2", beside):
        assert f"0 to {beside - 1}" in draw(stream, size=size, codes=["database-overlap"]).stderr


def test_a_picture_past_a_modules_last_stays_in_the_flash_file():
    draw(frame("52") + frame("E2", 162), "--flash", "flash", size=VGA, codes=["flash-overflow"])
    assert_same(draw(frame("70", 162), "--flash", "flash", size=VGA).pixels, blank(BLUE, VGA))
    assert "162_picture.bmp" in stored()


@pytest.mark.parametrize("number", [0, 32736, 32760, 32767])
def test_a_library_is_recognised_whatever_its_last_icon(number):
    icon = noise(0, (4, 4))
    result = draw(frame("97", 5, 6, "28 01", number), "--flash", "flash", files={"40.ICO": library({number: icon})})
    assert_same(result.pixels, paste(blank(), 5, 6, widen(icon)))
    assert "40_icons.ICO" in stored()
    vlcm("card", "unpack", "card/40.ICO", "icons")
    assert [int(re.match(r"\d+", path.name)[0]) for path in Path("icons").iterdir()] == [number]


def test_a_library_that_a_download_replaces_is_one_no_longer():
    icon = frame("97", 0, 0, "28 01", 0)
    contents = library({0: noise(0, (4, 4))})[:8].ljust(MEGABYTE, b"\x0f")
    result = draw(icon + download(40) + contents + icon, files={"40.ICO": library({0: noise(0, (4, 4))})}, codes=["missing-icon"])
    assert "holds something else" in result.stderr


SAVE, RESTORE = frame("E9", 0, 0, 9, 9), frame("7F", 0, 0, 9, 9)


@cases("model, size, stream, severity",
       ("buffer at 1280x800", "k600plus", (1280, 800), frame("C0 0000 0001"), "warning"),
       ("buffer at 1366x768", "h600", (1366, 768), frame("C2 0000 0001"), "warning"),
       ("buffer at 800x1280", "k600", (800, 1280), frame("C1 01 0000 0001"), "warning"),
       ("buffer at 1024x768", "k600plus", XGA, frame("C0 0000 0001"), None),
       ("random database at 1280x800", "k600plus", (1280, 800), frame("90", KEY, "01DE0000 00"), "note"),
       ("7F on its own module", "k600", XGA, SAVE + RESTORE, None),
       ("7F on another panel", "k600", VGA, SAVE + RESTORE, "note"),
       ("7F on another model", "k600plus", XGA, SAVE + RESTORE, "note"),
       ("7F on neither", "h600", VGA, SAVE + RESTORE, "warning"),
       ("E9 on an H600", "h600", VGA, SAVE, None),
       ("E9 on a small K600+", "k600plus", VGA, SAVE, "warning"),
       ("73 before 5.5", "m600", VGA, frame("73", 0, 1, 0, 0, 7, 0, 0, 0, "FF"), "note"),
       ("a number's bit 6", "k600", VGA, frame("C0 0000 1043", 9, 9, 1, 0, 0, 7) + frame("C1 08 0000 01"), "note"),
       ("a library by F2", "k600plus", VGA, download(40) + library({0: noise(0, (4, 4))}), "note"))
def test_relying_on_what_a_module_lacks_is_named(model, size, stream, severity):
    result = draw(stream, model=model, size=size, codes=["lacking-feature"] if severity else [])
    assert severities(result) == {severity} - {None}


@pytest.mark.parametrize("stream, code", [("7C 01 0060 0190 0C C3", "short-frame"), ("7C 01 0060 0190 0C", "short-frame"),
                                          ("60 0000 0000 0009 0009 0001", "long-frame"), ("E0 07 00 00", "wrong-key")])
def test_stones_forms_name_that_maker(stream, code):
    assert "STONE" in draw(frame(stream), codes=[code]).stderr


def test_another_short_frame_does_not_name_stone():
    assert "STONE" not in draw(frame("7C 01 0060 0190 0000 0000"), codes=["short-frame"]).stderr


@cases("stream, code",
       ("radius 0", frame("57 01", 9, 9, "00") + frame("57 04", 9, 9, 0, 0, 90), "out-of-range"),
       ("padded rows", frame("73", 0, 1, 0, 0, 1, 1, 0, 0, "FF FF"), "long-frame"),
       ("an empty stored command", frame("C1 10 0000 01"), "short-frame"),
       ("more than was saved", SAVE + frame("7F", 0, 0, 10, 10), "empty-area"))
def test_a_guess_is_a_note_that_says_may(stream, code):
    result = draw(stream, model="k600", size=XGA, codes=[code])
    assert severities(result) == {"note"} and " may " in result.stderr


def test_an_input_field_of_assumed_width_is_a_note():
    folder = card({"30.BIN": bytes.fromhex("0000 0000 0000 0009 0009 FF00 FF00 0031 FFFF")})
    result = draw(frame("7C 01 0000 FFFF", 10, 10, "40 04 FFFF"), "--sd", folder, codes=["bad-touch-file", "off-screen"])
    assert re.search(r"note:.*\[off-screen\]", result.stderr)
