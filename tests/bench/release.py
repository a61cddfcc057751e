"""Builds the library of the first release from the repository's history, as a peer."""

import os
import subprocess
import sys

from harness import BUILD, ROOT
from kit import Skipped

COMMIT = "86fef42"
SETTINGS = ("CMAKE_GENERATOR", "CMAKE_BUILD_TYPE", "CMAKE_C_COMPILER", "CMAKE_C_COMPILER_LAUNCHER", "CMAKE_C_FLAGS")


def quietly(*command):
    done = subprocess.run(command, stdout=subprocess.PIPE, stderr=subprocess.STDOUT, text=True)
    if done.returncode:
        sys.exit(f"{done.stdout}\ncommit {COMMIT} could not be built: {' '.join(map(str, command))} failed")


def our_settings():
    """So that both sides have the same compiler and flags."""
    return [f"-D{line}" for line in (BUILD / "CMakeCache.txt").read_text().splitlines() if line.split(":")[0] in SETTINGS]


def unpack(source):
    if subprocess.run(["git", "-C", ROOT, "cat-file", "-e", COMMIT + "^{commit}"], capture_output=True).returncode:
        raise Skipped(f"the history lacks commit {COMMIT}")
    archive, partial = source.with_suffix(".tar"), source.with_suffix(".partial")
    partial.mkdir(parents=True, exist_ok=True)
    quietly("git", "-C", ROOT, "archive", "--output", archive, COMMIT)
    quietly("tar", "-xf", archive, "-C", partial)
    archive.unlink()
    partial.rename(source)


def library():
    """The sources and the build stay in our build folder, so only the first call takes long."""
    source, build = BUILD / COMMIT / "source", BUILD / COMMIT / "build"
    if not source.is_dir():
        unpack(source)
    quietly("cmake", "-S", source, "-B", build, "-DVLCM_PROGRAM=OFF", *our_settings())
    quietly("cmake", "--build", build, "--target", "vlcm_shared", "--parallel", str(os.cpu_count()))
    return build / "libvlcm.so"
