"""Builds hosts from examples/kits."""

import os
import re
import shutil
import subprocess

import pytest

from harness import BUILD, PATIENCE, ROOT

KITS = ROOT / "examples/kits"
STRICT = ["-Wall", "-Wextra", "-Wpedantic", "-Wconversion", "-Wshadow", "-Werror"]


def compile_with(compiler, *arguments):
    if not shutil.which(compiler):
        pytest.skip(f"{compiler} is not installed")
    done = subprocess.run([compiler, *STRICT, *map(str, arguments)], capture_output=True, text=True)
    assert done.returncode == 0, done.stderr


def blocks_of(page, language):
    return re.findall(rf"^```{language}\n(.*?)^```", (ROOT / "docs" / page).read_text("utf-8"), re.DOTALL | re.MULTILINE)


def run_block(page, holding):
    """Runs the page's first shell block that holds this text, and returns what it printed."""
    commands = next(block for block in blocks_of(page, "sh") if holding in block)
    done = subprocess.run(["sh", "-ec", commands], capture_output=True, text=True, timeout=4 * PATIENCE,
                          env={**os.environ, "KITS": str(KITS), "PATH": f"{BUILD}:{os.environ['PATH']}"})
    assert done.returncode == 0, done.stdout + done.stderr
    return done.stdout
