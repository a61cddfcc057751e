"""Tests a pyserial host from pytest, through the control socket. $VLCM names the program if it is not on the PATH."""

import json
import os
import socket
import subprocess
import sys
from pathlib import Path

import pytest

HERE = Path(__file__).parent


class Lcd:
    def __init__(self, port, control):
        self.port = port
        self.lines = control.makefile("rw", encoding="utf-8")

    def step(self, step):
        """Runs one scenario step. A check waits for the host by itself, so nothing here sleeps."""
        print(step, file=self.lines, flush=True)
        answer = json.loads(self.lines.readline())
        assert answer["ok"], answer["error"]
        return answer


@pytest.fixture
def lcd(tmp_path):
    path = str(tmp_path / "control")
    command = [os.environ.get("VLCM", "vlcm"), "run", "--model", "ender3v2", "--headless", "--strict", "--control", path]
    with subprocess.Popen(command, stdout=subprocess.PIPE, text=True) as emulator:
        try:
            port = emulator.stdout.readline().split()[-1]  # "ready pty /dev/pts/3"
            with socket.socket(socket.AF_UNIX) as control:
                control.connect(path)
                yield Lcd(port, control)
        finally:
            emulator.terminate()
    assert emulator.returncode == 0, "the emulator printed warnings"


def run_host(lcd, percentages):
    subprocess.run([sys.executable, HERE / "progress.py", lcd.port, "benchy.gcode"], input=percentages, text=True, check=True)


def test_the_bar_is_as_long_as_the_progress(lcd):
    run_host(lcd, "10\n40\n")
    lcd.step('expect text "40%"')
    lcd.step("expect pixel 115 230 34DF")
    lcd.step("expect pixel 116 230 39E7")
    lcd.step(f'expect screen "{HERE / "forty.png"}"')


def test_a_finished_job_says_so(lcd):
    run_host(lcd, "99\n100\n")
    assert [string["text"] for string in lcd.step("text")["text"]] == ["benchy.gcode", "Done"]
