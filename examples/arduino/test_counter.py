"""Runs the sketch's scenario from pytest. $VLCM_BUILD names the build folder if it is not build/."""

import os
import subprocess
from pathlib import Path

import pytest

HERE = Path(__file__).resolve().parent
BUILD = Path(os.environ.get("VLCM_BUILD", HERE.parents[1] / "build")).resolve()


def test_the_firmware_counts_taps() -> None:
    needs = {"uno_bridge": "libsimavr-dev and libelf-dev", "counter.elf": "gcc-avr, avr-libc and arduino-core-avr"}
    for name, packages in needs.items():
        if not (BUILD / "examples/arduino" / name).exists():
            pytest.skip(f"{name} is not built; it needs {packages}")
    subprocess.run([BUILD / "vlcm", "test", HERE], env={**os.environ, "VLCM_BUILD": str(BUILD)}, check=True)
