import fnmatch
import shutil

import pytest

import wine
from harness import BUILD, CORPUS, ROOT, UNDER_WINE, Emulator, x_server


def reasons_by_pattern(path):
    """The file has each reason on a line, and below it, indented, the patterns of its tests."""
    reasons, reason = {}, None
    for line in path.read_text().splitlines():
        if line.startswith(" "):
            reasons[line.strip()] = reason
        elif line and not line.startswith("#"):
            reason = line
    return reasons


def pytest_collection_modifyitems(items):
    reasons = reasons_by_pattern(ROOT / "tests/windows/not_under_wine.txt") if UNDER_WINE else {}
    for item in items:
        name = f"{item.path.stem}::{item.name}".replace("[", "(").replace("]", ")")
        if "zbar" in name and not shutil.which("zbarimg"):
            item.add_marker(pytest.mark.skip("zbar is not installed; ./dev test-all installs it"))
        for pattern in reasons:
            if fnmatch.fnmatchcase(name, pattern):
                item.add_marker(pytest.mark.skip(reasons[pattern]))


@pytest.fixture(scope="session", autouse=UNDER_WINE)
def windows(tmp_path_factory):
    with wine.own_windows(BUILD, tmp_path_factory.mktemp("wine")):
        yield


@pytest.fixture
def corpus():
    if not CORPUS.is_dir():
        pytest.skip("the corpus of real cards and captures is absent; VLCM_CORPUS names its folder")
    return CORPUS


@pytest.fixture(autouse=True)
def in_own_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    for name in "DISPLAY", "WAYLAND_DISPLAY":
        monkeypatch.delenv(name, raising=False)


@pytest.fixture
def start():
    """start("--model", "t5uic1", "--headless") gives a `vlcm run` that is ready for a host."""
    started = []

    def start_one(*arguments, **options):
        started.append(Emulator(*arguments, **options))
        return started[-1]

    yield start_one
    for emulator in started:
        emulator.stop()


@pytest.fixture
def display(monkeypatch):
    """An X server of this test's own."""
    with x_server() as name:
        monkeypatch.setenv("DISPLAY", name)
        if UNDER_WINE:
            wine.restart_server()
        yield
        if UNDER_WINE:
            wine.forget_display()


@pytest.fixture(scope="module")
def browser():
    from browser_kit import HAS_CHROMIUM, chromium  # the quick tests do not install what it imports
    if not HAS_CHROMIUM:
        pytest.skip("chromium is not installed, so the inspector's page is untested")
    with chromium() as its_tab:
        yield its_tab


@pytest.fixture
def tab(browser):
    """A browser's tab. The test fails if the page throws, or breaks its own security policy."""
    browser.resize(1280, 800)
    browser.problems.clear()
    yield browser
    browser.call("Page.navigate", url="about:blank")
    assert browser.problems == []
