"""Runs the real program for the system tests."""

import os
import re
import signal
import socket
import subprocess
import sys
import tempfile
import time
from contextlib import contextmanager
from pathlib import Path
from types import SimpleNamespace

import numpy
from PIL import Image

import wine

ROOT = Path(__file__).resolve().parents[2]
BUILD = Path(os.environ.get("VLCM_BUILD", ROOT / "build"))
VLCM = BUILD / "vlcm"
UNDER_WINE = (BUILD / "vlcm.exe").exists()
PYTHON = "python3" if UNDER_WINE else sys.executable
CORPUS = Path(os.environ.get("VLCM_CORPUS", ROOT.parent / "shared" / "corpus"))
TAIL = bytes.fromhex("CC33C33C")
PATIENCE = int(os.environ.get("VLCM_PATIENCE", 60))
# Wine makes Ctrl-C of SIGINT, and Windows has nothing like SIGTERM.
TERMINATE = signal.SIGINT if UNDER_WINE else signal.SIGTERM
INTERRUPTED = 0xC000013A & 0xFF if UNDER_WINE else -signal.SIGINT
# For a host that vlcm is to start later.
LINK_FOR_HOSTS = ("--pipe", "lcd") if UNDER_WINE else ()
LINKS = {"--pty", "--pipe", "--tcp", "--connect", "--rfc2217", "--serial", "--stdio"}

# So that a sanitizer's finding cannot pass for an expected status of 1.
os.environ.setdefault("ASAN_OPTIONS", "exitcode=99")
os.environ.setdefault("LSAN_OPTIONS", f"suppressions='{ROOT}/tests/system/foreign-leaks.txt':print_suppressions=0")
os.environ.setdefault("UBSAN_OPTIONS", "exitcode=99:print_stacktrace=1")


def frame(*parts):
    """Strings are hex, integers are 16-bit words, and bytes stand as they are."""
    def encode(part):
        if isinstance(part, str):
            return bytes.fromhex(part)
        return part.to_bytes(2, "big") if isinstance(part, int) else part
    return b"\xaa" + b"".join(map(encode, parts)) + TAIL


def vlcm(*arguments, status=0, stdin=b"", **options):
    """Runs to the end, and checks the exit status unless that is None."""
    done = subprocess.run([VLCM, *map(str, arguments)], input=stdin, capture_output=True, timeout=PATIENCE, **options)
    done.stdout, done.stderr = done.stdout.decode(), done.stderr.decode()
    assert done.returncode in ([0, 1, 2] if status is None else [status]), f"status {done.returncode}\n{done.stdout}{done.stderr}"
    return done


def codes(stderr):
    return re.findall(r"\[([a-z0-9-]+)\]$", stderr, re.MULTILINE)


def pixels(picture):
    """An array of 0xRRGGBB, indexed [y, x], from a path or a Pillow image."""
    image = picture if isinstance(picture, Image.Image) else Image.open(picture)
    return numpy.asarray(image.convert("RGB")).astype(numpy.uint32) @ numpy.array([65536, 256, 1], numpy.uint32)


def widen(rgb565):
    red, green, blue = rgb565 >> 11, rgb565 >> 5 & 63, rgb565 & 31
    return (red << 3 | red >> 2) << 16 | (green << 2 | green >> 4) << 8 | blue << 3 | blue >> 2


def narrow(rgb):
    return (rgb >> 19) << 11 | (rgb >> 10 & 63) << 5 | rgb >> 3 & 31


def render(model, stream, *options, status=0):
    """`vlcm render`, leaving its picture in out.png. `codes` are those of the diagnostics that it printed."""
    done = vlcm("render", "--model", model, *options, "-", "-o", "out.png", "--replies", "replies.bin",
                "--text", "text.tsv", stdin=stream, status=status)
    rows = [line.split("\t") for line in Path("text.tsv").read_text("utf-8").splitlines()]
    return SimpleNamespace(pixels=pixels("out.png"), replies=Path("replies.bin").read_bytes(), stderr=done.stderr,
                           codes=codes(done.stderr), text=[(int(x), int(y), text) for x, y, text in rows])


def card(files, folder="card"):
    for name, contents in files.items():
        path = Path(folder, name)
        path.parent.mkdir(parents=True, exist_ok=True)
        if isinstance(contents, Image.Image):
            contents.save(path)
        else:
            path.write_bytes(contents)
    return folder


def is_sanitized():
    return b"__asan_init" in VLCM.read_bytes()


def own_kilobytes(emulator):
    return int(Path(f"/proc/{emulator.process.pid}/status").read_text().split("RssAnon:")[1].split()[0])


def wait_until(condition):
    deadline = time.monotonic() + PATIENCE
    while not (result := condition()):
        assert time.monotonic() < deadline, "this never came true"
        time.sleep(0.01)
    return result


def end(process):
    """Another's program may miss a SIGTERM, as socat does about once in a thousand times."""
    process.terminate()
    try:
        process.wait(10)
    except subprocess.TimeoutExpired:
        process.kill()


@contextmanager
def x_server():
    """Gives the value for DISPLAY."""
    ours, theirs = os.pipe()
    with subprocess.Popen(["Xvfb", "-displayfd", str(theirs), "-screen", "0", "2000x1400x24", "-nolisten", "tcp", "-noreset"],
                          pass_fds=[theirs], stderr=subprocess.DEVNULL) as server, os.fdopen(ours) as announcement:
        os.close(theirs)
        try:
            yield ":" + announcement.readline().strip()
        finally:
            end(server)


class Emulator:
    """`vlcm run`, once it has printed its ready line. Under Wine, TCP takes the place of the usual pty."""

    def __init__(self, *arguments, command="run", **options):
        if UNDER_WINE and command == "run" and not {"--", *LINKS} & set(arguments):
            arguments = *arguments, "--tcp", 0
        self.errors = tempfile.TemporaryFile("a+b")
        self.process = subprocess.Popen([VLCM, command, *map(str, arguments)], stdout=subprocess.PIPE,
                                        stderr=self.errors, stdin=subprocess.DEVNULL, text=True, **options)
        ready = self.process.stdout.readline()
        assert ready.startswith("ready "), self.stderr
        _, self.kind, self.endpoint = ready.rstrip("\n").split(" ", 2)
        self.output = self.control = None
        if UNDER_WINE and "--control" in arguments:
            name = arguments[arguments.index("--control") + 1]
            self.control, self.control_file = wine.offer_as_unix_socket(BUILD, name), Path(name).absolute()

    @property
    def stderr(self):
        return os.pread(self.errors.fileno(), 1 << 24, 0).decode()

    def stop(self, how=TERMINATE):
        """Returns the exit status."""
        if self.output is None:
            if self.control:
                self.control.shutdown(socket.SHUT_RDWR)
                self.control_file.unlink(missing_ok=True)
            self.process.send_signal(how)
            try:
                self.output = self.process.communicate(timeout=PATIENCE)[0]
            finally:
                self.process.kill()
            assert self.process.returncode != 99, self.stderr
        return self.process.returncode
