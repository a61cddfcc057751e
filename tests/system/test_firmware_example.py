"""examples/8051, and the page that teaches from it."""

import os
import re
import shutil
import subprocess
from pathlib import Path

import pytest

from harness import BUILD, PATIENCE, ROOT, vlcm


def shell(command):
    done = subprocess.run(command, shell=True, capture_output=True, text=True, timeout=PATIENCE,
                          env={**os.environ, "PATH": f"{BUILD}:{os.environ['PATH']}"})
    assert done.returncode == 0, done.stdout + done.stderr
    return done.stdout


@pytest.fixture(autouse=True)
def example(in_own_folder):
    shutil.copytree(ROOT / "examples/8051", ".", dirs_exist_ok=True, ignore=shutil.ignore_patterns("build", "T5L51.*"))


def test_the_example_builds_and_passes():
    assert "2 passed" in shell("make test")
    assert Path("card/T5L51.bin").read_bytes()[0xF8:0x100] == b"\xff\xffDWINT5"


def test_the_page_does_what_it_says():
    blocks = dict(re.findall(r"```(\w+)\n(.*?)```", (ROOT / "docs/8051.md").read_text(), re.DOTALL))
    assert " ".join(blocks["c"].split()) in " ".join(Path("timer.c").read_text().split())
    Path("short.vlcm").write_text(blocks["vlcm"])
    assert "1 passed" in [shell(line.removeprefix("$ ")) for line in blocks["console"].splitlines()][-1]
    assert Path("ready.png").exists()


def test_its_card_packs_into_one_that_a_module_takes():
    shell("make")
    vlcm("card", "pack", "card", "DWIN_SET")
    vlcm("card", "check", "DWIN_SET")
    Path("packed.vlcm").write_text(Path("stop_button.vlcm").read_text().replace("sd card", "sd DWIN_SET"))
    vlcm("test", "packed.vlcm")


def test_its_scenario_catches_a_clock_that_runs_fast():
    Path("board.c").write_text(Path("board.c").read_text().replace("/ 12 / 1000", "/ 12 / 1020"))
    shell("make")
    assert "1 failed" in vlcm("test", "timer.vlcm", status=1).stdout
