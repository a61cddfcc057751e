"""Runs the sketch's scenario from pytest.

The sketch may be built in this folder's build/, or with vlcm, in its build/ or in $VLCM_BUILD.
"""

import os
import shutil
import subprocess
from pathlib import Path

import pytest

HERE = Path(__file__).resolve().parent
VLCM_BUILD = Path(os.environ.get("VLCM_BUILD", HERE / "../../build")).resolve()


def test_the_firmware_counts_taps() -> None:
    needs = {"uno_bridge": "libsimavr-dev and libelf-dev", "counter.elf": "gcc-avr, avr-libc and arduino-core-avr"}
    for name, packages in needs.items():
        if not any((folder / name).exists() for folder in (HERE / "build", VLCM_BUILD / "examples/arduino")):
            pytest.skip(f"{name} is not built. Install {packages}, and in a copy of this folder run: cmake -B build && cmake --build build")
    vlcm = shutil.which(VLCM_BUILD / "vlcm") or "vlcm"
    subprocess.run([vlcm, "test", HERE], env={**os.environ, "VLCM_BUILD": str(VLCM_BUILD)}, check=True)
