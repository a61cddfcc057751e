"""libvlcm, as a firmware team's C++ unit test links it."""

import re
import subprocess
from pathlib import Path

import pytest

from harness import BUILD, PATIENCE, ROOT, pixels

INCLUDE = ROOT / "emu" / "include"

PROGRAM = r"""
#include <vlcm.h>

#include <assert.h>
#include <string.h>

// Names that firmware is likely to have, and that the library uses inside.
extern "C" {
int crc16, xmalloc, device_create, png_encode;
}

int main()
{
    int frames = 0;
    vlcm_options options = {};
    options.model = "ender3v2";
    options.listener = [](void *count, const vlcm_event *event) {
        *static_cast<int *>(count) += event->kind == VLCM_EVENT_FRAME;
    };
    options.listener_data = &frames;
    vlcm_error error;
    vlcm_device *lcd = vlcm_create(&options, &error);
    assert(lcd);

    const char bytes[] = "\xAA\x00\xCC\x33\xC3\x3C"
                         "\xAA\x01\xF8\x00\xCC\x33\xC3\x3C"
                         "\xAA\x11\x01\xFF\xFF\0\0\0\x10\0\x20Ready\xCC\x33\xC3\x3C"
                         "\xAA\x3D\xCC\x33\xC3\x3C";
    vlcm_write(lcd, bytes, sizeof bytes - 1);
    char reply[16];
    assert(vlcm_read(lcd, reply, sizeof reply) == 8 && memcmp(reply, "\xAA\0OK", 4) == 0);
    assert(frames == 4 && vlcm_shows_text(lcd, "Ready"));
    assert(vlcm_save_png(lcd, "ready.png", &error));
    assert(vlcm_compare_png(lcd, "ready.png", nullptr, nullptr, &error));
    vlcm_destroy(lcd);
}
"""


def output_of(*command):
    done = subprocess.run(command, capture_output=True, text=True, timeout=PATIENCE)
    assert done.returncode == 0, done.stderr
    return done.stdout


@pytest.mark.parametrize("library", ["libvlcm.so", "libvlcm.a"])
def test_a_cpp_program_links_and_drives_a_device(library):
    flags = ["-std=c++11", "-Wall", "-Wextra", "-Wconversion", "-pedantic", "-Werror", f"-I{INCLUDE}", f"-Wl,-rpath,{BUILD}"]
    if re.search(r"^VLCM_SANITIZE:BOOL=(ON|TRUE|YES|1)$", (BUILD / "CMakeCache.txt").read_text(), re.MULTILINE | re.IGNORECASE):
        flags.append("-fsanitize=address,undefined")
    if library.endswith(".a"):
        flags += output_of("pkg-config", "--libs", "libjpeg", "libpng", "zlib", "libqrencode", "sqlite3").split()
    Path("program.cpp").write_text(PROGRAM)
    output_of("g++", "program.cpp", BUILD / library, *flags, "-o", "program")
    assert output_of("./program") == ""
    picture = pixels("ready.png")
    assert picture.shape == (480, 272) and picture[0, 0] == 0xFF0000


@pytest.mark.parametrize("library, table", [("libvlcm.so", "--dynamic"), ("libvlcm.a", "--extern-only")])
def test_the_library_exports_what_the_header_declares_and_nothing_else(library, table):
    exported = set(re.findall(r"^\w+ \w (\w+)$", output_of("nm", table, "--defined-only", BUILD / library), re.MULTILINE))
    declared = set(re.findall(r"^\w.*\b(vlcm_\w+)\(", (INCLUDE / "vlcm.h").read_text(), re.MULTILINE))
    assert "vlcm_create" in declared
    assert {name for name in exported if not name.startswith("__odr_asan")} == declared
