"""Building vlcm inside another project, as docs/library.md tells it, and with other compilers.

Compiling is slow, so there are just two builds, and each answers several questions.
"""

import json
import os
import random
import re
import shutil
from pathlib import Path

import pytest

from client_kit import block, commit_source, shell, write_client
from harness import ROOT, VLCM, is_sanitized, pixels
from layouts import mixed_frames

pytestmark = pytest.mark.skipif(is_sanitized(), reason="the optimised build's run covers building")

CONFIGURE = f"cmake -B build -G Ninja -DVLCM_WERROR=ON -DCMAKE_EXPORT_COMPILE_COMMANDS=ON '-DSCENARIOS={ROOT}/examples/dgus2'"
LIBRARY_ALONE = "set(VLCM_PROGRAM OFF)\n"


def offer_packages(apt_command, monkeypatch):
    """Lets pkg-config find only what the commands so far would install. Elsewhere than on Debian, it finds everything."""
    if not shutil.which("dpkg-query"):
        return
    named = " ".join(re.findall(r"\S+-dev\b", apt_command))
    implied = " ".join(re.findall(r"[\w.+-]+-dev\b", shell(f"dpkg-query -W -f '${{Depends}} ' {named}")))
    # Of the alternatives that a package depends on, some are not installed.
    shell(f"mkdir -p offered; dpkg-query -L {named} {implied} | grep '\\.pc$' | xargs cp -t offered")
    monkeypatch.setenv("PKG_CONFIG_LIBDIR", os.path.abspath("offered"))


def assert_both_libraries_draw():
    shell("build/screen_test ready.png; build/static_test")
    assert pixels("ready.png")[0, 0] == 0xFF0000


def assert_draws_what_our_build_does(program):
    for model, demo in ("t5uic1", "t5uic1"), ("k600plus", "classic"), ("aiot", "t5l"):
        frames = mixed_frames(model, 2000, random.Random(model))
        for end in range(100, 2001, 380):
            Path("stream").write_bytes(b"".join(frames[:end]))
            render = f"render --model {model} --sd '{ROOT}/assets/demo/{demo}' stream --wait 300ms"
            shell(f"'{VLCM}' {render} -o ours.png; {program} {render} -o theirs.png")
            assert (pixels("ours.png") == pixels("theirs.png")).all()


def test_fetch_content_with_unoptimised_gcc_and_only_the_packages_that_the_page_names(monkeypatch):
    commit = commit_source("vlcm.git")
    fetching = block("FetchContent_Declare").replace("URL", f'"{os.path.abspath("vlcm.git")}"').replace("COMMIT", commit)
    write_client(".", fetching)
    offer_packages(block("libsqlite3-dev"), monkeypatch)
    shell(f"CC=gcc {CONFIGURE}; cmake --build build")
    assert_both_libraries_draw()
    assert not re.search("freetype|libgif|/share/fonts", Path("build/CMakeCache.txt").read_text(), re.IGNORECASE)

    write_client(".", fetching.replace(LIBRARY_ALONE, ""))
    offer_packages(block("libuv1-dev"), monkeypatch)
    shell("cmake --build build; cd build; ctest --no-tests=error --output-on-failure")
    assert_draws_what_our_build_does("build/_deps/vlcm-build/vlcm")


@pytest.mark.skipif(not shutil.which("clang"), reason="clang is not installed")
def test_add_subdirectory_with_optimised_clang_and_no_window():
    Path("vlcm").symlink_to(ROOT)
    write_client(".", block("add_subdirectory").replace(LIBRARY_ALONE, "set(VLCM_WINDOW OFF)\n"))
    shell(f"CC=clang CFLAGS=-O3 {CONFIGURE}; cmake --build build")
    assert_both_libraries_draw()
    assert_draws_what_our_build_does("build/vlcm/vlcm")
    assert "--headless" in shell("build/vlcm/vlcm run --model t5uic1 2>&1", status=2)

    # The project gets none of our tests, examples, install rules or flags.
    assert "Total Tests: 1\n" in shell("cd build; ctest -N; cmake --install . --prefix ../installed")
    assert not Path("installed").exists() and not Path("build/vlcm/examples").exists()
    commands = [entry["command"] for entry in json.loads(Path("build/compile_commands.json").read_text()) if entry["file"].endswith("/screen_test.c")]
    assert len(commands) == 2 and not re.search(" -[WDf]", " ".join(commands))


@pytest.mark.parametrize("words, offered", [
    ("re", "render replay"), ("run --he", "--headless --help"), ("run --model k6", "k600 k600plus"),
    ("render --allow utf", "utf8-text"), ("card un", "unpack")])
def test_completion(words, offered):
    assert shell(f"source '{ROOT}/assets/completion.bash'; COMP_WORDS=('{VLCM}' {words}); COMP_CWORD={len(words.split())}\n"
                 '_vlcm; echo "${COMPREPLY[@]}"') == offered + "\n"
