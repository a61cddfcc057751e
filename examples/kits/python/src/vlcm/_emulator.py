"""An emulated module, and the steps that drive it."""

from __future__ import annotations

import os
import re
import sys
from collections.abc import Iterable, Sequence
from contextlib import ExitStack
from pathlib import Path
from types import TracebackType
from typing import Any, Literal, Union

from ._control import Control, new_address
from ._errors import Error, Failure
from ._process import Process

Word = Union[str, "os.PathLike[str]"]
Box = tuple[int, int, int, int]  # XS, YS, XE and YE, with both corners inside

# A scenario's clock starts here too. `vlcm run` would take the real time, which no golden picture can show.
CLOCK_AT_POWER_ON = "2020-01-01T00:00:00"

__tracebackhide__ = True  # pytest then shows the test's own line


def quote(text: Word) -> str:
    """Makes one word of a step from any text or path."""
    escaped = re.sub(r'["\\]', r"\\\g<0>", os.fspath(text))
    return '"' + re.sub(r"[\x00-\x1f]", lambda control: rf"\x{ord(control[0]):02X}", escaped) + '"'


def _command(words: Iterable[Word | int]) -> list[str]:
    return [str(word) if isinstance(word, int) else os.fspath(word) for word in words]


def listed(words: Word | Iterable[Word]) -> list[str]:
    return [os.fspath(word) for word in ([words] if isinstance(words, (str, os.PathLike)) else words)]


class Emulator:
    """A `vlcm run` without a window. Use it in a `with` block, whose end calls close()."""

    port: str
    """What a host gets as {port} and $VLCM_PORT: a pty's path, or HOST:PORT."""
    url: str
    """The same for pyserial's serial_for_url()."""
    approved: list[str]
    """A line for each golden picture that was written."""

    def __init__(self, model: str | None = None, *, sd: Word | Iterable[Word] = (), allow: str | Iterable[str] = (),
                 tcp: bool = sys.platform == "win32", options: Sequence[Word | int] = (), update: bool = False,
                 folder: Word = ".", failures: Word | None = None) -> None:
        """Cards and golden pictures are relative to `folder`. `options` go to `vlcm run` as they are.

        A screen that differs from its golden picture is saved in the folder `failures`, if that is given.
        """
        self._folder = Path(folder).absolute()
        self._failures = None if failures is None else Path(failures).absolute()
        self._is_closed = False
        self.approved = []
        with ExitStack() as cleanup:
            address = new_address(cleanup)
            command = [os.environ.get("VLCM") or "vlcm", "run", "--headless", "--control", address]
            command += ["--rtc", CLOCK_AT_POWER_ON]
            command += ["--model", model] if model else []
            command += [word for card in listed(sd) for word in ("--sd", str(self._folder / card))]
            command += [word for code in listed(allow) for word in ("--allow", code)]
            command += ["--tcp", "0"] if tcp else []
            command += ["--update"] if update else []
            self._process = Process(command + _command([options] if isinstance(options, str) else options))
            cleanup.callback(self._process.stop)
            link, self.port = self._process.wait_for_link()
            self.url = {"tcp": "socket://", "rfc2217": "rfc2217://"}.get(link, "") + self.port
            self._control = Control(address)
            cleanup.callback(self._control.close)
            self._cleanup = cleanup.pop_all()

    @property
    def output(self) -> str:
        """What vlcm has printed so far."""
        return self._process.output

    def step(self, step: str) -> dict[str, Any]:
        """Runs one step of a scenario, and returns vlcm's answer. A check waits for the host by itself."""
        if re.search("[\r\n]", step):
            raise Error(f"a step is one line, and this is not: {step!r}; quote() escapes a text's line breaks")
        if self._is_closed:
            raise Error(f"{step}\nthe emulator has been closed")
        try:
            answer = self._control.ask(step)
        except OSError:
            status = self._process.stop()
            raise Error(f"{step}\nvlcm has ended, with status {status}\n{self.output}".rstrip()) from None
        if "column" in answer:
            raise Error(f"{answer['error']}\n{step}\n{'^':>{answer['column']}}")
        if not answer["ok"]:
            raise Failure(f"{step}\n{answer['error']}")
        if answer.get("updated"):
            self.approved.append(f"{step}: {answer['approved']}")
        return answer

    def host(self, *command: Word | int) -> None:
        """Starts a host, as the step does. It ends with the emulator, and a failure shows what it printed."""
        self.step(" ".join(["host", *map(quote, _command(command))]))

    def stdin(self, text: str) -> None:
        """Writes to the standard input of the host that host() started."""
        self.step(f"stdin {quote(text)}")

    def knob(self, *events: Literal["left", "right", "press"]) -> None:
        """Works a printer's knob, for a host that host() started."""
        self.stdin("".join(f"{event}\n" for event in events))

    def texts(self) -> list[str]:
        """The strings that are visible now. This does not wait for the host."""
        return [string["text"] for string in self.step("text")["text"]]

    def expect_text(self, text: str) -> None:
        """Waits until a visible string contains the text."""
        self.step(f"expect text {quote(text)}")

    def expect_screen(self, golden: Word, *, region: Box | None = None, masks: Iterable[Box] = (),
                      tolerance: int = 0) -> None:
        """Waits until the screen equals a PNG file. With `update`, one that is missing or differs is written."""
        words = ["expect screen", quote(self._folder / golden)]
        words += ["region", *map(str, region)] if region else []
        words += [word for mask in masks for word in ("mask", *map(str, mask))]
        words += ["tolerance", str(tolerance)] if tolerance else []
        try:
            self.step(" ".join(words))
        except Failure as failure:
            if self._failures is None:
                raise
            actual = self._failures / f"{Path(golden).stem}-actual.png"
            self.step(f"screenshot {quote(actual)}")
            raise Failure(f"{failure}\nthe screen is saved as {actual}") from None

    def check(self) -> None:
        """Fails as the end of a scenario does: if the host has crashed, or at a warning that was not allowed."""
        if self._is_closed:
            return
        try:
            self.step("wait 0s")  # which, unlike a question, minds a crash
        except Failure as failure:
            raise Failure(str(failure).partition("\n")[2]) from None
        lines = []
        for warning in self.step("diagnostics")["diagnostics"]:
            if warning["severity"] != "note":
                place = f"frame {warning['frame']}: " if warning["frame"] else ""
                lines.append(f"unexpected warning: {place}{warning['message']} [{warning['code']}]")
        if lines:
            raise Failure("\n".join([*lines, "if one is meant, add its code to `allow`, or `expect diagnostic CODE`"]))

    def close(self, *, check: bool = True) -> None:
        """Calls check() unless told not to, and then ends vlcm and its host in any case."""
        if self._is_closed:
            return
        with self._cleanup:
            try:
                if check:
                    self.check()
            finally:
                self._is_closed = True
            status = self._process.stop()
        if status:
            raise Error(f"vlcm ended with status {status}\n{self.output}".rstrip())

    def __enter__(self) -> Emulator:
        return self

    def __exit__(self, kind: type[BaseException] | None, exception: BaseException | None,
                 traceback: TracebackType | None) -> None:
        self.close(check=kind is None)
