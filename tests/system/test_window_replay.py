"""`vlcm replay`, under Xvfb."""

import subprocess
from pathlib import Path

import numpy
import pytest

from harness import PATIENCE, VLCM, frame, vlcm
from touch_kit import END, button, touch_card
from window_kit import Window

DEVICE = "--model", "k600plus", "--size", "320x240", "--sd", "card"
PAGES = [numpy.full((240, 320), colour) for colour in (0xFF0000, 0x00FF00, 0x0000FF, 0xFFFF00)]


@pytest.fixture
def replay(display):
    started = []
    touch_card({30: button(1, (0, 0, 9, 9), to=2) + END})
    Path("capture.bin").write_bytes(frame("70 01") + frame("70 02") + frame("70 03"))

    def start_one(*arguments):
        started.append(subprocess.Popen([VLCM, "replay", "--scale", "1", *arguments], stderr=subprocess.PIPE, text=True))
        return started[0], Window()
    yield start_one
    started[0].terminate()
    started[0].communicate(timeout=PATIENCE)


def test_a_capture_is_stepped_a_frame_at_a_time(replay):
    _, window = replay(*DEVICE, "--paused", "capture.bin")
    window.says(0, "paused x1  frame 0")
    for key, page in ("Right", 1), ("Right", 2), ("Left", 1), ("End", 3), ("Left", 2), ("Home", 0):
        window.keys(key)
        window.shows(PAGES[page])
    window.keys("Right")
    window.says(1, "0 warnings | frame 1 (byte 0): 0x70 picture")
    window.keys("Up", "Up", "Down")
    window.says(0, "paused x2  frame 1")
    window.keys("space")
    window.says(0, "ended x2  frame 3")


def test_a_recording_plays_its_touches_and_can_be_paused_and_played_again(replay, start):
    lcd = start(*DEVICE, "--headless", "--record", "run.rec", "--control", "control")
    vlcm("ctl", "control", "frame", "70 01")
    vlcm("ctl", "control", "tap", 5, 5)
    lcd.stop()
    _, window = replay("run.rec")
    window.says(0, "ended x1  frame 1")
    window.shows(PAGES[2])
    window.keys(*["Down"] * 6, "space", "space")
    window.says(0, "paused x0.015625  frame")
    window.keys(*["Up"] * 12, "space")
    window.says(0, "ended x64  frame 1")
    window.shows(PAGES[2])


def test_going_back_in_a_file_that_has_gone_ends_with_a_message(replay):
    process, window = replay(*DEVICE, "capture.bin")
    window.shows(PAGES[3])
    Path("capture.bin").unlink()
    window.keys("Left")
    assert process.wait(PATIENCE) == 2 and "capture.bin" in process.stderr.read()
