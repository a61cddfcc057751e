"""Odd file systems, locks, signals and terminals."""

import fcntl
import os
import shutil
import signal
import subprocess
import sys
import tempfile
import termios
import wave
from pathlib import Path
from xml.etree import ElementTree

import pytest
from PIL import Image

from harness import BUILD, PATIENCE, TERMINATE, VLCM, frame, is_sanitized, pixels, vlcm, wait_until, x_server
from ports import ANSWER, HEADLESS, QUESTION, RED, assert_answers, connect, open_pty, receive, state, step, wait_for_hang_up

NOBODY = 65534


def test_a_golden_in_shared_memory_is_replaced():
    with tempfile.TemporaryDirectory(dir="/dev/shm") as folder:
        scenario = Path(folder, "s.vlcm")
        for colour in "F800", "001F":
            scenario.write_text(f"model t5uic1\nframe 01 {colour}\nexpect screen golden.png\n")
            vlcm("test", "--update", scenario)
        assert pixels(Path(folder, "golden.png"))[0, 0] == 0x0000FF


@pytest.fixture
def ordinary_user():
    """Options for Popen, and a folder for that user. Root is exempt from a claim on a terminal."""
    with tempfile.TemporaryDirectory() as folder:
        os.chmod(folder, 0o777)
        shutil.copy(VLCM, folder)
        yield {"cwd": folder} | ({"user": NOBODY, "group": NOBODY, "extra_groups": []} if os.geteuid() == 0 else {})


HOST = f"""
import fcntl, os, sys, termios
port = os.open("lcd", os.O_RDWR | os.O_NOCTTY)
if sys.argv[1] == "claims":
    fcntl.ioctl(port, termios.TIOCEXCL)
os.write(port, {QUESTION!r})
assert os.read(port, 100) == {ANSWER!r}
if sys.argv[1] == "stops-output":
    termios.tcflow(port, termios.TCOOFF)
"""


@pytest.mark.parametrize("habit", ["claims", "stops-output"])
def test_what_a_host_does_to_the_pty_ends_with_that_host(start, ordinary_user, monkeypatch, habit):
    monkeypatch.chdir(ordinary_user["cwd"])
    lcd = start(*HEADLESS, "--pty", "lcd", "--control", "control", executable="./vlcm", **ordinary_user)
    for what in habit, habit, "behaves":
        subprocess.run([sys.executable, "-c", HOST, what], check=True, timeout=PATIENCE, **ordinary_user)
        wait_for_hang_up()
    assert state()["frames"] == 3 and lcd.stop() == 0


def test_a_pty_that_is_claimed_by_a_silent_host_is_freed_too(start):
    lcd = start(*HEADLESS, "--pty", "lcd", "--control", "control")
    get_exclusive = 0x80045440
    with connect(lcd) as port:
        wait_until(lambda: state()["connected"])
        fcntl.ioctl(port, termios.TIOCEXCL)
    wait_for_hang_up()
    with connect(lcd) as port:
        assert fcntl.ioctl(port, get_exclusive, bytes(4)) == bytes(4)


@pytest.mark.parametrize("target", ["notes.txt", "gone.txt", "/dev/null"])
def test_a_users_own_symlink_is_not_taken_for_the_port(target):
    Path("notes.txt").write_text("mine")
    os.symlink(target, "lcd")
    assert "which vlcm did not make" in vlcm("run", *HEADLESS, "--pty", "lcd", status=2).stderr
    assert os.readlink("lcd") == target


def test_a_running_emulator_keeps_its_port_after_a_chmod(start):
    start(*HEADLESS, "--pty", "lcd")
    os.chmod("lcd", 0o666)
    assert "in use" in vlcm("run", *HEADLESS, "--pty", "lcd", status=2).stderr
    with open_pty("lcd") as port:
        assert_answers(port)


def test_under_nohup_a_hang_up_does_not_end_the_run(start):
    lcd = start(*HEADLESS, preexec_fn=lambda: signal.signal(signal.SIGHUP, signal.SIG_IGN))
    with connect(lcd) as port:
        for _ in range(3):
            lcd.process.send_signal(signal.SIGHUP)
            assert_answers(port)
    assert lcd.process.poll() is None


def test_when_the_x_server_dies_the_run_still_saves_and_cleans_up(start, monkeypatch):
    with x_server() as name:
        monkeypatch.setenv("DISPLAY", name)
        monkeypatch.setenv("SDL_AUDIODRIVER", "dummy")
        lcd = start("--model", "ta", "--pty", "lcd", "--control", "control", "--screenshot", "last.png", "--audio", "sound.wav")
        step("frame 40 FFFF F800", "frame 52", "frame 79 05", "wait 100ms")
    lcd.process.wait(PATIENCE)
    assert pixels("last.png")[0, 0] == 0xFF0000
    with wave.open("sound.wav") as sound:
        assert 0 < sound.getnframes() * 4 == os.path.getsize("sound.wav") - 44
    assert sorted(os.listdir()) == ["last.png", "sound.wav"]


@pytest.mark.parametrize("how", [signal.SIGINT, signal.SIGTERM, signal.SIGHUP])
def test_a_signal_in_unpack_leaves_nothing_behind(how):
    os.mkdir("pages")
    Image.effect_noise((800, 480), 20).convert("RGB").save("pages/0.jpg", quality=30)
    for number in range(1, 40):
        shutil.copy("pages/0.jpg", f"pages/{number}.jpg")
    vlcm("card", "pack", "pages", "-o", "32.ICL")
    before = sorted(os.listdir())
    with subprocess.Popen([VLCM, "card", "unpack", "32.ICL", "-o", "out"], stderr=subprocess.DEVNULL, stdout=subprocess.DEVNULL) as unpacking:
        while sorted(os.listdir()) == before and unpacking.poll() is None:
            pass
        unpacking.send_signal(how)
    left = set(os.listdir()) - set(before)
    assert not left or (left == {"out"} and len(os.listdir("out")) == 40)


def test_an_interrupted_suite_still_writes_its_junit_file():
    Path("a.vlcm").write_text("model t5uic1\nframe 00\nexpect reply 00 4F 4B\n")
    Path("b.vlcm").write_text("model t5uic1\nhost sh -c 'touch started; sleep 600'\ntimeout 600s\nexpect text \"never\"\n")
    Path("c.vlcm").write_text(Path("a.vlcm").read_text())
    with subprocess.Popen([VLCM, "test", "--jobs", "1", "--junit", "junit.xml", "."], stdout=subprocess.DEVNULL) as suite:
        wait_until(Path("started").exists)
        suite.send_signal(TERMINATE)
    cases = list(ElementTree.parse("junit.xml").iter("testcase"))
    assert suite.returncode != 0
    assert [[part.tag for part in case if part.tag != "system-out"] for case in cases] == [[], ["failure"], ["skipped"]]


@pytest.mark.parametrize("lose", [os.remove, lambda path: os.rename(path, "elsewhere")], ids=["deleted", "moved"])
def test_a_write_to_a_flash_file_that_has_gone_is_not_acknowledged(start, lose):
    lcd = start(*HEADLESS, "--flash", "lcd.flash")
    with connect(lcd) as port:
        port.write(frame("31 A5 0000 01"))
        assert receive(port, 9) == frame("31 A5", b"OK")
        lose("lcd.flash")
        port.write(frame("31 A5 0000 02") + QUESTION)
        assert not receive(port, 2).startswith(b"\xaa\x31")
    assert lcd.stop() == 2 and "deleted or moved" in lcd.stderr


@pytest.mark.skipif(is_sanitized(), reason="ASan must be the first library to be loaded")
def test_a_file_system_without_locks_is_not_taken_for_another_emulator():
    environment = {**os.environ, "LD_PRELOAD": str(BUILD / "tests/librefuse_locks.so")}
    message = vlcm("render", "--model", "t5uic1", "--flash", "lcd.flash", "-", "-o", "x.png", stdin=RED, env=environment, status=2).stderr
    assert "lock" in message and "another emulator" not in message


@pytest.mark.skipif(is_sanitized(), reason="ASan keeps freed memory")
@pytest.mark.parametrize("line", ["wait 1ms\n", "frame 00 " + "00 " * 200 + "\n"], ids=["short lines", "long lines"])
def test_the_longest_scenario_takes_little_more_memory_than_its_text(line):
    Path("s.vlcm").write_text("model t5uic1\nallow long-frame\n" + line * (63_000_000 // len(line)) + "expect pixel 0 0 0000\n")
    limit = f"ulimit -d 300000; exec '{VLCM}' test s.vlcm"
    assert "1 passed" in subprocess.run(["sh", "-c", limit], capture_output=True, text=True, timeout=10 * PATIENCE).stdout
