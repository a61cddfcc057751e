"""Each allocation fails in turn, ours and our libraries'. The result is the right one, or an error."""

import io
import itertools
import os
import shutil
import subprocess
from pathlib import Path

import pytest
from PIL import Image

from harness import BUILD, PATIENCE, VLCM, card, frame, is_sanitized, render

NOTICE = "an allocation fails\n"
SMALL = "--size 32x32"


def attempt(command, number):
    """Runs in a fresh copy of the test's files, and gives the process and the files that it leaves."""
    shutil.rmtree("work", ignore_errors=True)
    shutil.copytree("given", "work")
    environment = {**os.environ, "LD_PRELOAD": str(BUILD / "tests/libfail_allocation.so"), "FAIL_ALLOCATION": str(number)}
    done = subprocess.run([VLCM, *command.split()], cwd="work", env=environment, capture_output=True, text=True, timeout=PATIENCE)
    return done, {path.name: path.read_bytes() for path in Path("work").iterdir() if path.is_file()}


def each_failure(command):
    if is_sanitized():
        pytest.skip("ASan's malloc cannot be replaced")
    for number in itertools.count(1):
        done, files = attempt(command, number)
        if NOTICE not in done.stderr:
            assert number > 1, done.stderr
            return
        done.stderr = done.stderr.replace(NOTICE, "")
        yield done, files, f"allocation {number}: status {done.returncode}: {done.stdout}{done.stderr}"


def names_its_cause(done):
    return any(cause in done.stdout + done.stderr for cause in ("memory", "cannot load its converter"))


def assert_right_or_refused(command, refusals=(2,)):
    right, right_files = attempt(command, 0) if not is_sanitized() else (None, None)
    for done, files, story in each_failure(command):
        assert right.returncode == 0, right.stderr
        if done.returncode:
            assert done.returncode in refusals and names_its_cause(done), story
        else:
            assert (done.stdout, done.stderr, files) == (right.stdout, right.stderr, right_files), story


def colourful(form, **options):
    file = io.BytesIO()
    Image.frombytes("RGB", (32, 32), bytes(value * value // 7 % 256 for value in range(3072))).save(file, form, **options)
    return file.getvalue()


@pytest.mark.parametrize("output", ["-o out.png", "-o out.jpg", "--animate out.gif"])
def test_reading_and_writing_pictures(output):
    card({"in": frame("70 01"), "card/0.png": colourful("PNG"), "card/1.jpg": colourful("JPEG", progressive=True)}, "given")
    assert_right_or_refused(f"render --model m100 {SMALL} --sd card in {output}")


def test_a_qr_code():
    card({"in": frame("21", 0, 0, "01", b"hello")}, "given")
    assert_right_or_refused("render --model t5uic1 --size 64x64 --strict in -o out.bmp")


def test_chinese_text():
    card({"in": frame("11 01 FFFF 0000", 0, 0, "温度".encode("gbk"))}, "given")
    assert_right_or_refused(f"render --model t5uic1 {SMALL} --strict in --text -", refusals=(1, 2))


READ, WRITE = frame("32 A5 0000 03"), frame("31 A5 0000", b"new")


@pytest.mark.parametrize("exists", [False, True])
def test_a_flash_file(exists):
    card({"in": READ + WRITE + READ}, "given")
    if exists:
        render("t5uic1", frame("31 A5 0000", b"old"), "--flash", "given/flash.db")
    assert_right_or_refused(f"render --model t5uic1 {SMALL} --flash flash.db in --replies out")


def test_a_private_copy_of_a_flash_file():
    Path("given").mkdir()
    render("t5uic1", WRITE, "--flash", "given/flash.db")
    assert_right_or_refused("card list flash.db")


@pytest.mark.parametrize("colour, status", [("black", 0), ("red", 1)])
def test_comparing_with_a_golden(colour, status):
    card({"a.vlcm": b"model m100\nsize 32x32\nexpect screen a.png\n", "a.png": Image.new("RGB", (32, 32), colour)}, "given")
    for done, _, story in each_failure("test a.vlcm"):
        assert done.returncode == status or (done.returncode in (1, 2) and names_its_cause(done)), story


def test_json():
    card({"in": frame("11 01 FFFF 0000", 0, 0, b"text")}, "given")
    assert_right_or_refused(f"decode --model t5uic1 {SMALL} --json in")
