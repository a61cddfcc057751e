"""What the window says, read back letter by letter under Xvfb."""

import json
import os
import sys
import urllib.request
from pathlib import Path

import numpy
import pytest

from harness import PATIENCE, frame, wait_until
from ports import assert_answers, connect
from touch_kit import touch_card
from window_kit import Port, Window, xdotool

pytestmark = pytest.mark.usefixtures("display")

CLASSIC = "--model", "k600plus", "--size", "320x240", "--scale", 1
PRINTER = "--model", "ender3v2", "--scale", 1


@pytest.mark.parametrize("device", [PRINTER, ("--model", "ender3v3se", "--scale", 1),
                                    ("--model", "aiot", "--size", "64x64", "--scale", 1)])
def test_a_warning_shows_whole_and_covers_none_of_the_glass(start, device):
    lcd = start(*device)
    window, port = Window(), Port(lcd)
    window.tells("connected")
    before = window.pixels()[:64, :64]
    port.write(frame("FE 01 02"))
    warning = wait_until(lambda: lcd.stderr).split("): ", 1)[1]
    assert len(warning) > 44  # the columns of the widest of these panels
    window.tells("1 warning: " + warning, "8 bytes, 1 frame")
    assert numpy.array_equal(window.pixels()[:64, :64], before)
    for width in 130, 590:
        xdotool("windowsize", window.id, width, 100)
        wait_until(lambda: window.image().width == width)
        window.tells("1 warning: " + warning, "8 bytes, 1 frame")


def test_the_status_gives_the_port_while_it_waits(start, tmp_path):
    lcd = start(*PRINTER, "--pty", tmp_path / ("port" * 20))
    window = Window()
    window.tells(f"pty waiting on {lcd.endpoint}", "0 bytes, 0 frames", "F1 lists the keys")
    port = Port(lcd)
    port.write(b"noise")
    window.tells("pty connected", "5 bytes, 0 frames")
    port.file.close()
    window.tells(f"pty waiting on {lcd.endpoint}", "5 bytes, 0 frames")


@pytest.mark.parametrize("script, how", [("exit 0", "exited with status 0"), ("exit 3", "exited with status 3"),
                                         ("kill -SEGV $$", "was killed by SIGSEGV (signal 11, status 139)")])
def test_the_status_keeps_saying_how_the_host_ended_and_what_is_being_recorded(start, script, how):
    start(*PRINTER, "--record", "run.rec", "--record-scenario", "made.vlcm", "--", "sh", "-c", script)
    window = Window()
    window.tells(f"the host {how}")
    window.keys("F6")
    window.tells("the module has restarted", f"the host {how}", "recording run.rec", "recording made.vlcm")


def test_the_status_says_when_a_recording_has_failed(start):
    start(*PRINTER, "--record", "/dev/full")
    window = Window()
    window.tells("the recording has stopped: No space left on device")
    assert "recording full" not in window.status()


@pytest.mark.parametrize("options, has, lacks", [
    (PRINTER, ["Wheel, Enter", "F12"], ["F3", "F5", "Click", "Arrows"]),
    ((*CLASSIC, "--sd", "card"), ["F3", "F5", "Click", "Arrows", "Enter, Esc"], ["Wheel"]),
    ((*CLASSIC, "--knob", "--", "cat"), ["Wheel, Enter", "Esc"], ["Enter, Esc", "F5"]),
    (("--model", "ta", "--size", "64x64", "--scale", 1), ["F3", "Click"], ["Wheel", "Arrows"])])
def test_help_lists_the_keys_that_work_and_all_of_it_shows(start, options, has, lacks):
    touch_card({})
    start(*options)
    window = Window()
    window.keys("F1")
    lines = window.popup()
    assert lines[-1].startswith("Right-click")
    assert [key for key in has + lacks if any(line.startswith(key) for line in lines)] == has


def fetch(url):
    opener = urllib.request.build_opener(urllib.request.ProxyHandler({}), urllib.request.HTTPCookieProcessor())
    with opener.open(url, timeout=PATIENCE) as answer:
        return answer.read().decode()


@pytest.mark.parametrize("options", [(), ("--web", 0)])
def test_f12_gives_the_browser_the_inspectors_address(start, options):
    Path("browser.py").write_text("import sys\nprint(*sys.argv[1:], file=open('opened', 'a'))")
    lcd = start(*PRINTER, *options, env={**os.environ, "BROWSER": f"absent-browser:{sys.executable} browser.py --tab"})
    window = Window()
    for presses in 1, 2:
        window.keys("F12")
        wait_until(lambda: Path("opened").exists() and Path("opened").read_text().count("\n") == presses)
    [(option, url)] = {tuple(line.split()) for line in Path("opened").read_text().splitlines()}
    assert option == "--tab" and url.startswith("http://127.0.0.1:") and "<title>" in fetch(url)
    assert not options or lcd.process.stdout.readline() == f"ready web {url}\n"
    window.tells(f"the inspector is at {url}")
    assert lcd.stop() == 0 and url in lcd.stderr


def test_without_web_the_inspector_lists_the_frames_after_f12(start):
    lcd = start(*PRINTER, env={**os.environ, "BROWSER": "/bin/false"})
    window = Window()
    with connect(lcd) as port:
        assert_answers(port)
        window.keys("F12")
        url = wait_until(lambda: lcd.stderr).split()[-1]
        assert_answers(port)
        asked = urllib.request.Request(url + "api/entries", b'{"ids": [0, 1, 2, 3]}')
        entries = json.loads(fetch(asked))["entries"]
    assert [(entry["kind"], entry["number"]) for entry in entries] == [("frame", 2), ("reply", 0)]


@pytest.mark.parametrize("browser", ["", "/bin/false"])
def test_without_a_browser_f12_shows_the_address(start, browser):
    lcd = start(*PRINTER, env={**os.environ, "BROWSER": browser, "PATH": "/absent"})
    window = Window()
    window.keys("F12")
    window.tells("no browser would start; open " + wait_until(lambda: lcd.stderr).split()[-1])
