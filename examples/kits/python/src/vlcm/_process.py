"""A `vlcm run` process, which never outlives the Python that started it."""

from __future__ import annotations

import signal
import subprocess
import sys
import threading
from collections.abc import Sequence

from ._errors import Error

START_SECONDS, STOP_SECONDS = 120, 30

__tracebackhide__ = True

# Its input ends without a byte only if we were killed, and so could not stop vlcm ourselves.
WATCHDOG = """
import os, signal, sys
signal.signal(signal.SIGINT, signal.SIG_IGN)
if not os.read(0, 1):
    try:
        os.kill(int(sys.argv[1]), signal.SIGTERM)
    except OSError:
        pass
"""

if sys.platform == "win32":
    CREATION_FLAGS = subprocess.CREATE_NEW_PROCESS_GROUP  # so that Ctrl-Break reaches only vlcm
    STOP_SIGNAL = signal.CTRL_BREAK_EVENT
    STOPPED_BY_SIGNAL = (0xC000013A,)
else:
    CREATION_FLAGS = 0
    STOP_SIGNAL = signal.SIGTERM
    STOPPED_BY_SIGNAL = ()


class Process:
    def __init__(self, command: Sequence[str]) -> None:
        try:
            self._vlcm = subprocess.Popen(command, stdin=subprocess.DEVNULL, stdout=subprocess.PIPE,
                                          stderr=subprocess.STDOUT, encoding="utf-8", errors="replace",
                                          creationflags=CREATION_FLAGS)
        except OSError as error:
            raise Error(f"cannot start {command[0]}: {error.strerror}; "
                        "put vlcm on the PATH, or name it in the environment variable VLCM") from None
        self._lines: list[str] = []
        self._link: tuple[str, str] | None = None
        self._is_ready_or_gone = threading.Event()
        self._reader = threading.Thread(target=self._read, daemon=True)
        self._watchdog: subprocess.Popen[bytes] | None = None
        self._reader.start()

    def _read(self) -> None:
        assert self._vlcm.stdout
        with self._vlcm.stdout as lines:
            for line in lines:
                if self._link is None and line.startswith("ready "):
                    _, kind, port = line.rstrip("\n").split(" ", 2)
                    self._link = kind, port
                    self._is_ready_or_gone.set()
                else:
                    self._lines.append(line)
        self._is_ready_or_gone.set()

    @property
    def output(self) -> str:
        return "".join(self._lines)

    def wait_for_link(self) -> tuple[str, str]:
        """Returns its kind and its port."""
        self._watchdog = subprocess.Popen([sys.executable, "-I", "-S", "-c", WATCHDOG, str(self._vlcm.pid)],
                                          stdin=subprocess.PIPE, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL)
        self._is_ready_or_gone.wait(START_SECONDS)
        if self._link is None:
            self.stop()
            raise Error(f"vlcm did not start:\n{self.output}".rstrip())
        return self._link

    def stop(self) -> int:
        """Returns the exit status, which is 0 if vlcm only ended as it was told to."""
        status = 0
        try:
            if self._vlcm.poll() is None:
                self._vlcm.send_signal(STOP_SIGNAL)
            status = self._vlcm.wait(STOP_SECONDS)
        except subprocess.TimeoutExpired:
            self._lines.append(f"it did not end within {STOP_SECONDS} s, and was killed\n")
            status = 1
        except OSError:  # without a console, Windows has no gentle way
            pass
        finally:
            self._vlcm.kill()
            self._vlcm.wait()
            if self._watchdog and self._watchdog.returncode is None:
                self._watchdog.communicate(b".")
        self._reader.join(STOP_SECONDS)
        return 0 if status in STOPPED_BY_SIGNAL else status
