"""The control socket: a line goes in, and a line of JSON comes back. On Windows it is a named pipe."""

from __future__ import annotations

import io
import json
import os
import socket
import sys
import tempfile
import uuid
from contextlib import ExitStack
from typing import Any

if sys.platform == "win32":

    def new_address(cleanup: ExitStack) -> str:
        return rf"\\.\pipe\vlcm-{uuid.uuid4().hex}"

    def _connect(address: str) -> io.RawIOBase:
        return open(address, "r+b", buffering=0)

else:

    def new_address(cleanup: ExitStack) -> str:
        # A test's own folder may have a longer path than a socket can.
        return os.path.join(cleanup.enter_context(tempfile.TemporaryDirectory(prefix="vlcm-")), "control")

    def _connect(address: str) -> io.RawIOBase:
        with socket.socket(socket.AF_UNIX) as connection:
            connection.settimeout(None)  # vlcm has the time-outs, whatever default the program has set
            connection.connect(address)
            return connection.makefile("rwb", buffering=0)  # which keeps it open


class Control:
    def __init__(self, address: str) -> None:
        self._stream = _connect(address)
        self._received = b""
        self._answers_due = 0

    def ask(self, line: str) -> dict[str, Any]:
        """Raises OSError if vlcm has gone."""
        unsent = line.encode("utf-8", "surrogateescape") + b"\n"
        while unsent:
            unsent = unsent[self._stream.write(unsent):]
        self._answers_due += 1
        while self._answers_due > 1:  # an exception, such as a time-out's, broke off an earlier step
            self._read_answer()
        return self._read_answer()

    def _read_answer(self) -> dict[str, Any]:
        while b"\n" not in self._received:
            more = self._stream.read(65536)
            if not more:
                raise ConnectionResetError("the control socket has closed")
            self._received += more
        line, self._received = self._received.split(b"\n", 1)
        self._answers_due -= 1
        answer: dict[str, Any] = json.loads(line.decode("utf-8", "replace"))
        return answer

    def close(self) -> None:
        self._stream.close()
