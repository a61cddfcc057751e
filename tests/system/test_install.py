"""An installed tree and the .deb, in the hands of a user who did not install them."""

import os
import re
import shutil
import sys
import tempfile
from pathlib import Path

import pytest

from client_kit import block, commit_source, shell, write_client
from harness import BUILD, ROOT, pixels

pytestmark = pytest.mark.skipif("CMAKE_BUILD_TYPE:STRING=Release\n" not in (BUILD / "CMakeCache.txt").read_text(),
                                reason="the optimised build's run covers installing")

PAGE = (ROOT / "docs/install.md").read_text()
COMMANDS = dict(re.findall(r"^\| \[.*\]\(\.\./examples/(\S+)\) .* `(.*)` \|$", PAGE, re.MULTILINE))
TOOLS = {"arduino": ["avr-gcc", BUILD / "examples/arduino/uno_bridge"], "8051": ["sdcc"]}
NOBODY = {"user": 65534, "group": 65534, "extra_groups": []}


def state_of(tree):
    return {path: path.lstat().st_mtime_ns for path in tree.rglob("*")}


class User:
    """Has vlcm on the PATH, and a folder of their own. Where the tests run as root, this is somebody else."""

    def __init__(self, prefix, home):
        self.prefix, self.home, self.examples = prefix, home, prefix / "share/doc/vlcm/examples"
        self.libraries = next(prefix.rglob("libvlcm.so")).parent
        self.identity = NOBODY if os.geteuid() == 0 else {}
        if self.identity:
            os.chown(home, NOBODY["user"], NOBODY["group"])

    def run(self, command, status=0):
        before = state_of(self.prefix)
        path = f"{self.prefix}/bin:{Path(sys.executable).parent}:/usr/bin:/bin"
        # Whoever owns the tree could write Python's caches to it.
        caches = {} if self.identity else {"PYTHONDONTWRITEBYTECODE": "1", "PYTEST_ADDOPTS": "-p no:cacheprovider"}
        output = shell(command, status, cwd=self.home, env={"PATH": path, "HOME": str(self.home), **caches}, **self.identity)
        assert state_of(self.prefix) == before
        return output


@pytest.fixture(scope="module")
def public_folder():
    """pytest's own folders are closed to other users."""
    with tempfile.TemporaryDirectory(prefix="vlcm-install-") as folder:
        os.chmod(folder, 0o755)
        yield Path(folder)


@pytest.fixture(scope="module")
def prefix(public_folder):
    shell(f"umask 022; cmake --install '{BUILD}' --prefix \"$PWD/first\"; mv first moved", cwd=public_folder)
    return public_folder / "moved"


@pytest.fixture
def home(public_folder):
    return Path(tempfile.mkdtemp(dir=public_folder))


@pytest.fixture
def user(prefix, home):
    return User(prefix, home)


def assert_has_the_licences(folder):
    named = set(re.findall(r"[A-Z]+-LICENSE\.txt", (folder / "NOTICE").read_text()))
    assert "TERMINUS-LICENSE.txt" in named and named == {path.name for path in folder.glob("*-LICENSE.txt")}


def assert_names_no_path_of_this_machine(prefix):
    ours = re.compile(b"|".join(re.escape(os.fsencode(path)) for path in [f"{ROOT}/", f"{BUILD.resolve()}/", "vlcm-install-", "_CPack_Packages"]))
    assert [path for path in prefix.rglob("*") if path.is_file() and ours.search(path.read_bytes())] == []
    finders = [*prefix.rglob("vlcm.pc"), *prefix.rglob("vlcmConfig*.cmake")]
    assert len(finders) == 4
    assert [found for path in finders for found in re.findall(r"""(?:[\s";=]|-[IL])(/\w\S*)""", path.read_text())] == []


def assert_serves_a_firmware_test(user):
    write_client(user.home)
    user.run(f"export PKG_CONFIG_PATH={user.libraries}/pkgconfig LD_LIBRARY_PATH={user.libraries}\n" + block("pkg-config --cflags"))
    assert pixels(user.home / "ready.png")[0, 0] == 0xFF0000
    user.run(f"cmake -B build -DSCENARIOS={user.examples}/dgus2; cmake --build build; build/screen_test; build/static_test\n"
             "cd build; ctest --no-tests=error --output-on-failure")
    assert "ready.png" in user.run("rm ready.png; build/screen_test", status=1)


def test_a_moved_tree_has_the_demo_the_man_page_and_the_licences(user):
    user.run("vlcm demo --headless --strict")
    assert pixels(user.home / "vlcm-demo.png").any()
    manual = (user.prefix / "share/man/man1/vlcm.1").read_text()
    assert re.search(r"^\.SS .*card", manual, re.MULTILINE) and r"\-\-record\-scenario" in manual
    assert_has_the_licences(user.prefix / "share/doc/vlcm")


def test_a_moved_tree_serves_pkg_config_and_cmake(user):
    assert_serves_a_firmware_test(user)


def test_the_headers_of_the_kits_work_from_among_the_others(user):
    kit = user.examples / "kits/arduino"
    user.run(f"c++ -I {user.prefix}/include -I {kit}/minimal {kit}/vlcm_kit.cpp {kit}/minimal/core.cpp -x c++ {kit}/menu/menu.ino -o menu\n"
             f"MENU=$PWD/menu vlcm test {kit}/menu")
    assert not (user.prefix / "include/Arduino.h").exists()


def test_no_installed_file_names_a_path_of_this_machine(prefix):
    assert_names_no_path_of_this_machine(prefix)


def test_the_page_gives_a_command_for_every_installed_example(user):
    assert {path.name for path in user.examples.iterdir() if path.is_dir()} == {name.split("/")[0] for name in COMMANDS}


@pytest.mark.parametrize("example", COMMANDS)
def test_a_copy_of_an_example_passes_with_the_command_of_the_page(user, example):
    if not all(map(shutil.which, TOOLS.get(example, []))):
        pytest.skip(f"the packages for examples/{example} are not installed")
    assert re.search(r"\b[1-9]\d* passed", user.run(f"cp -r {user.examples} .; cd examples/{example}; {COMMANDS[example]}"))


@pytest.mark.parametrize("example", ["dgus2", "pyserial"])
def test_an_example_with_nothing_to_build_passes_where_it_is_installed(user, example):
    assert re.search(r"\b[1-9]\d* passed", user.run(f"cd {user.examples}/{example}; {COMMANDS[example]}"))


@pytest.mark.parametrize("example", ["thermostat", "arduino", "kits/arduino", "8051"])
def test_an_example_that_is_not_built_says_what_to_do(user, example):
    output = user.run(f"vlcm test {user.examples}/{example}", status=1)
    hints = [line for line in output.splitlines() if "not built" in line.lower() and COMMANDS[example].split(" && vlcm")[0] in line]
    assert f"0 passed, {len(hints)} failed" in output


def test_the_steps_of_the_workflow_work(user):
    workflow = (user.examples / "github-workflow.yml").read_text()
    options = re.findall(r"-D(\w+)=", workflow)
    assert options and all(f"\n{option}:" in (BUILD / "CMakeCache.txt").read_text() for option in options)
    user.run(f"vlcm card pack {user.examples}/dgus2/card DWIN_SET; mkdir tests; cp -r {user.examples}/dgus2 tests/screens")
    assert "1 passed" in user.run("\n".join(re.findall(r"^ +(?:run: )?(vlcm .*)", workflow, re.MULTILINE)))
    assert (user.home / re.search(r"path: (.*)", workflow)[1] / "index.html").exists()


def test_what_building_and_running_the_examples_leaves_behind_is_not_installed(prefix):
    commit_source("vlcm.git")
    shell("git clone -q vlcm.git source")
    for litter in ["8051/build/timer.rel", "8051/card/T5L51.bin", "8051/card/T5L51.map", "thermostat/build/thermostat", "dgus2/vlcm-demo.png",
                   "pyserial/__pycache__/progress.pyc", "pyserial/.pytest_cache/README.md", "kits/python/src/vlcm.egg-info/PKG-INFO",
                   "kits/arduino/menu/menu"]:
        Path("source/examples", litter).parent.mkdir(exist_ok=True)
        Path("source/examples", litter).touch()
    shell("cmake -S source -B build -DVLCM_PROGRAM=OFF; cmake --install build --component manual --prefix installed")
    committed = [name for name in shell("git -C source/examples ls-files").split() if not name.endswith(".gitignore") and name != "CMakeLists.txt"]
    assert sorted(shell("find installed/share/doc/vlcm/examples -type f -printf '%P '").split()) == sorted(committed)


@pytest.fixture(scope="module")
def deb(public_folder):
    if not shutil.which("dpkg-shlibdeps"):
        pytest.skip("a .deb needs dpkg-dev")
    shell(f"umask 077; cpack --config '{BUILD}/CPackConfig.cmake' -B {public_folder}/package")
    [package] = public_folder.glob("package/vlcm_*.deb")
    return package


@pytest.mark.skipif(not shutil.which("lintian"), reason="lintian is not installed")
def test_lintian_finds_only_what_the_page_admits(deb):
    found = re.findall(r"^(\w): vlcm: (\S+)", shell(f"lintian --no-cfg --no-override {deb}"), re.MULTILINE)
    assert sorted(found) == [("W", "link-to-shared-library-in-wrong-package"), ("W", "package-name-doesnt-match-sonames")]
    assert all(f"`{tag}`" in PAGE for _, tag in found)


def test_the_deb_names_the_libraries_that_it_needs(deb):
    depends = shell(f"dpkg-deb -f {deb} Depends")
    assert [name for name in "jpeg png sqlite uv cjson telnet gif freetype qrencode".split() if f"lib{name}" not in depends] == []
    assert "sdl" not in depends and "libsdl2" in shell(f"dpkg-deb -f {deb} Recommends")


def test_the_deb_installs_serves_a_user_and_goes_without_a_trace(deb, public_folder, home):
    root = public_folder / "root"
    # The root is empty, so the libraries that vlcm depends on come from this machine.
    dpkg = f"dpkg --root={root} --log={root}/log --force-depends,not-root,bad-path '--path-include=*'"
    shell(f"umask 022; mkdir -p {root}/var/lib/dpkg; {dpkg} --install {deb}")
    user = User(root / "usr", home)
    assert_serves_a_firmware_test(user)
    user.run(f"vlcm demo --headless --strict; cp -r {user.examples}/thermostat .; cd thermostat; {COMMANDS['thermostat']}")
    assert_names_no_path_of_this_machine(user.prefix)
    assert_has_the_licences(user.examples.parent)
    copyright = (user.examples.parent / "copyright").read_text()
    licences = ["MIT License", "SIL OPEN FONT", "ARPHIC PUBLIC", "common-licenses/Apache-2.0", "Unicode data files"]
    assert [name for name in licences if name not in copyright] == []
    shell(f"{dpkg} --purge vlcm")
    assert not user.prefix.exists()
