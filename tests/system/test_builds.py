"""Other compilers, installing, packaging, and use from another project."""

import random
import re
import shutil
import subprocess
from pathlib import Path

import pytest

from harness import BUILD, ROOT, VLCM, is_sanitized, pixels
from layouts import mixed_frames

pytestmark = pytest.mark.skipif(is_sanitized(), reason="the optimised build's run covers building and installing")

CLIENT = """#include <stdio.h>
#include <vlcm.h>
int main(void)
{
    vlcm_device *lcd = vlcm_create(&(vlcm_options){.model = "t5uic1"}, NULL);
    vlcm_write_frame(lcd, "\\x01\\xF8\\x00", 3);
    printf("%06X", (unsigned)vlcm_pixel(lcd, 0, 0));
}
"""


def shell(command):
    done = subprocess.run(["bash", "-ec", command], capture_output=True, text=True, timeout=900)
    assert done.returncode == 0, done.stdout[-3000:] + done.stderr[-3000:]
    return done.stdout


def build_client(finding, targets, options=""):
    Path("client").mkdir()
    Path("client/main.c").write_text(CLIENT)
    Path("client/CMakeLists.txt").write_text(f"cmake_minimum_required(VERSION 3.19)\nproject(client C)\n{finding}\n" + "".join(
        f"add_executable(with_{name} main.c)\ntarget_link_libraries(with_{name} vlcm::{name})\n" for name in targets))
    shell(f"cmake -S client -B client/build -G Ninja {options}; cmake --build client/build")
    assert [shell(f"client/build/with_{name}") for name in targets] == ["FF0000"] * len(targets)


def assert_demo_and_golden_test_run(program):
    shutil.copytree(ROOT / "examples/thermostat", "thermostat")
    shell(f"'{program}' demo --headless --strict; THERMOSTAT='{BUILD}/examples/thermostat' '{program}' test thermostat")
    assert pixels("vlcm-demo.png").any()


def assert_has_the_licences(folder):
    named = set(re.findall(r"[A-Z]+-LICENSE\.txt", (folder / "NOTICE").read_text()))
    assert "TERMINUS-LICENSE.txt" in named and named == {path.name for path in folder.glob("*-LICENSE.txt")}


def test_an_installed_tree_works_after_it_is_moved():
    shell(f"cmake --install '{BUILD}' --prefix \"$PWD/first\"; mv first moved")
    prefix = Path("moved").absolute()
    assert_demo_and_golden_test_run(prefix / "bin/vlcm")
    build_client("find_package(vlcm 0.1 REQUIRED)", ["vlcm", "static"], f"-DCMAKE_PREFIX_PATH={prefix}")
    libraries = next(prefix.rglob("libvlcm.so")).parent
    assert shell(f"export PKG_CONFIG_PATH={libraries}/pkgconfig LD_LIBRARY_PATH={libraries}\n"
                 "cc client/main.c $(pkg-config --cflags --libs vlcm); ./a.out") == "FF0000"
    manual = (prefix / "share/man/man1/vlcm.1").read_text()
    assert ".SS card" in manual and r"\-\-record\-scenario" in manual
    assert_has_the_licences(prefix / "share/doc/vlcm")


@pytest.mark.parametrize("words, offered", [
    ("re", "render replay"), ("run --he", "--headless --help"), ("run --model k6", "k600 k600plus"),
    ("render --allow utf", "utf8-text"), ("card un", "unpack")])
def test_completion(words, offered):
    assert shell(f"source '{ROOT}/assets/completion.bash'; COMP_WORDS=('{VLCM}' {words}); COMP_CWORD={len(words.split())}\n"
                 '_vlcm; echo "${COMPREPLY[@]}"') == offered + "\n"


@pytest.mark.skipif(not shutil.which("dpkg-shlibdeps"), reason="a .deb needs dpkg-dev")
def test_the_deb_names_its_libraries_and_runs_outside_the_checkout():
    shell(f"cpack --config '{BUILD}/CPackConfig.cmake' -B \"$PWD/package\"; dpkg-deb -x package/vlcm_*.deb root")
    depends = shell("dpkg-deb -f package/vlcm_*.deb Depends")
    assert [name for name in "jpeg png sqlite uv cjson telnet gif freetype qrencode".split() if f"lib{name}" not in depends] == []
    assert "sdl" not in depends and "libsdl2" in shell("dpkg-deb -f package/vlcm_*.deb Recommends")
    assert_has_the_licences(Path("root/usr/share/doc/vlcm"))
    assert_demo_and_golden_test_run("root/usr/bin/vlcm")


@pytest.mark.skipif(not (ROOT / ".git").exists(), reason="this is not a git checkout")
def test_another_project_fetches_and_builds_the_library():
    commit = shell(f"git -C '{ROOT}' rev-parse HEAD").strip()
    build_client(f'set(VLCM_PROGRAM OFF CACHE BOOL "")\ninclude(FetchContent)\n'
                 f'FetchContent_Declare(vlcm GIT_REPOSITORY "file://{ROOT}" GIT_TAG {commit})\nFetchContent_MakeAvailable(vlcm)', ["vlcm"])
    assert not re.search("freetype|/share/fonts", Path("client/build/CMakeCache.txt").read_text(), re.IGNORECASE)


@pytest.mark.parametrize("compiler, build_type", [("gcc", "Debug"), ("clang", "Debug"), ("clang", "Release")])
def test_other_compilers_without_sdl_give_the_same_pictures(compiler, build_type):
    if not shutil.which(compiler):
        pytest.skip(f"{compiler} is not installed")
    shell(f"CC={compiler} cmake -S '{ROOT}' -B other -G Ninja -DCMAKE_BUILD_TYPE={build_type} -DVLCM_WINDOW=OFF -DVLCM_WERROR=ON\n"
          "cmake --build other --target vlcm")
    for model, demo in ("t5uic1", "t5uic1"), ("k600plus", "classic"), ("aiot", "t5l"):
        frames = mixed_frames(model, 2000, random.Random(model))
        for end in range(100, 2001, 380):
            Path("stream").write_bytes(b"".join(frames[:end]))
            render = f"render --model {model} --sd '{ROOT}/assets/demo/{demo}' stream --wait 300ms"
            shell(f"'{VLCM}' {render} -o ours.png; other/vlcm {render} -o theirs.png")
            assert (pixels("ours.png") == pixels("theirs.png")).all()
    assert "--headless" in shell("other/vlcm run --model t5uic1 2>&1 || true")
