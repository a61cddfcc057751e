"""Tests a pyserial host with vlcm's pytest plugin. $VLCM names the program if it is not on the PATH."""

import sys
from pathlib import Path

import pytest

from vlcm import Emulator

pytestmark = pytest.mark.vlcm("ender3v2")


def show_progress(lcd: Emulator, percentages: str) -> None:
    lcd.host(sys.executable, Path(__file__).with_name("progress.py"), lcd.url, "benchy.gcode")
    lcd.stdin(percentages)


def test_the_bar_is_as_long_as_the_progress(lcd: Emulator) -> None:
    show_progress(lcd, "10\n40\n")
    lcd.expect_text("40%")  # a check waits for the host by itself, so nothing here sleeps
    lcd.step("expect pixel 115 230 34DF")
    lcd.step("expect pixel 116 230 39E7")
    lcd.expect_screen("forty.png")


def test_a_finished_job_says_so(lcd: Emulator) -> None:
    show_progress(lcd, "99\n100\n")
    lcd.expect_text("Done")
    assert lcd.texts() == ["benchy.gcode", "Done"]
