"""The fixtures `lcd` and `start_lcd`, the mark `vlcm`, and the option --update."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from contextlib import ExitStack
from dataclasses import dataclass, field
from pathlib import Path
from typing import TYPE_CHECKING, Any

import pytest

from ._emulator import Emulator, listed

if TYPE_CHECKING:
    from _pytest.terminal import TerminalReporter

APPROVED = "vlcm approved"

__tracebackhide__ = True


@dataclass
class _Test:
    emulators: list[Emulator] = field(default_factory=list)
    has_passed: bool = False


_TEST = pytest.StashKey[_Test]()
_Hook = Callable[[pytest.Item], None]
_last: Callable[[_Hook], _Hook] = pytest.hookimpl(trylast=True)  # which has no types in older versions


def pytest_addoption(parser: pytest.Parser) -> None:
    parser.getgroup("vlcm").addoption("--update", action="store_true", dest="vlcm_update",
                                      help="write the golden pictures that are missing or differ")


def pytest_configure(config: pytest.Config) -> None:
    config.addinivalue_line("markers", "vlcm(model, **settings): the module that the fixture `lcd` starts")


@pytest.fixture
def start_lcd(request: pytest.FixtureRequest, tmp_path: Path) -> Iterator[Callable[..., Emulator]]:
    """Starts an emulator for this test. It takes the arguments of vlcm.Emulator."""
    item: pytest.Item = request.node
    test = item.stash[_TEST] = _Test()
    update = request.config.getoption("vlcm_update", False)  # absent if a conftest.py loaded us late
    defaults = {"folder": request.path.parent, "failures": tmp_path, "update": update}

    def end(emulator: Emulator) -> None:
        try:
            emulator.close(check=test.has_passed)  # other fixtures may have drawn since the test's own check
        finally:
            item.add_report_section("teardown", "vlcm", emulator.output)
            item.user_properties += [(APPROVED, line) for line in emulator.approved]

    def start(*arguments: Any, **settings: Any) -> Emulator:
        emulator = Emulator(*arguments, **{**defaults, **settings})
        cleanup.callback(end, emulator)
        test.emulators.append(emulator)
        return emulator

    with ExitStack() as cleanup:
        yield start


@pytest.fixture
def lcd(request: pytest.FixtureRequest, start_lcd: Callable[..., Emulator]) -> Emulator:
    """An emulator for this test, as @pytest.mark.vlcm(...) describes it. A test's mark adds to its file's."""
    settings: dict[str, Any] = {}
    for mark in reversed(list(request.node.iter_markers("vlcm"))):
        if len(mark.args) > 1:
            pytest.fail("the mark vlcm takes a model, and its other settings by name", pytrace=False)
        allowed = settings.get("allow", [])
        settings.update(zip(["model"], mark.args), **mark.kwargs)
        if "allow" in mark.kwargs:
            settings["allow"] = allowed + listed(mark.kwargs["allow"])
    if not settings:
        pytest.fail('the fixture lcd needs a mark, such as @pytest.mark.vlcm("ender3v2")', pytrace=False)
    return start_lcd(**settings)


# This runs only after the test's body has passed. In a fixture, a warning would count as an error beside a pass.
@_last
def pytest_runtest_call(item: pytest.Item) -> None:
    test = item.stash.get(_TEST, _Test())
    for emulator in test.emulators:
        emulator.check()
    test.has_passed = True


def pytest_terminal_summary(terminalreporter: TerminalReporter) -> None:
    # Reports are all that comes back from the workers of pytest-xdist.
    lines = [str(line) for reports in terminalreporter.stats.values() for report in reports
             if isinstance(report, pytest.TestReport) and report.when == "teardown"
             for name, line in report.user_properties if name == APPROVED]
    if lines:
        terminalreporter.section("golden pictures written")
        for line in lines:
            terminalreporter.line(line)
