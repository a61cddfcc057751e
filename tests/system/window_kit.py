"""Works the real window with xdotool, and reads its pixels back from the X server."""

import json
import os
import select
import subprocess

import numpy
from PIL import Image

from harness import PATIENCE, pixels, vlcm, wait_until

STATUS_HEIGHT = 38
CHROME = 0x181821


def xdotool(*words):
    return subprocess.run(["xdotool", *map(str, words)], capture_output=True, text=True, timeout=PATIENCE).stdout


def enlarged(glass, scale):
    return glass.repeat(scale, 0).repeat(scale, 1)


class Window:
    """The one window of the display, once it is painted. With no window manager, it is given the focus here."""

    def __init__(self):
        self.id = wait_until(lambda: xdotool("search", "--onlyvisible", "--name", "^vlcm")).split()[0]
        xdotool("windowmove", self.id, 0, 0, "windowfocus", self.id, "mousemove", 1990, 1390)
        wait_until(lambda: self.pixels()[-1, -1] == CHROME)

    def image(self):
        dump = subprocess.run(["xwd", "-silent", "-nobdrs", "-id", self.id], capture_output=True).stdout
        header = numpy.frombuffer(dump[:100], ">u4")
        width, height, stride = (int(header[i]) for i in (4, 5, 12))
        return Image.frombytes("RGB", (width, height), dump[-height * stride:], "raw", "BGRX", stride)

    def pixels(self):
        return pixels(self.image())

    def shows(self, glass):
        height, width = glass.shape
        wait_until(lambda: numpy.array_equal(self.pixels()[:height, :width], glass))

    def click(self, x, y, button=1):
        xdotool("mousemove", x, y, "click", "--delay", 0, button)

    def keys(self, *names):
        xdotool("key", "--delay", 20, *names)  # SDL takes a press that follows a release at once for auto-repeat

    def says(self, line, text):
        """Waits for a line of the status to begin with that text, in the 6x12 font of a narrow window."""
        stream = b"\xaa\x6e\0\0\0\0" + text.encode() + bytes.fromhex("CC33C33C")
        vlcm("render", "--model", "m100", "--size", "600x16", "-", "-o", "words.png", stdin=stream)
        ink = pixels("words.png")[:12, :6 * len(text)] == 0xFFFFFF
        top = 6 + 13 * line - STATUS_HEIGHT
        wait_until(lambda: numpy.array_equal(self.pixels()[top:top + 12, 4:4 + 6 * len(text)] != CHROME, ink))


class Port:
    """The host's end of the pty."""

    def __init__(self, path):
        self.file = open(os.open(path, os.O_RDWR | os.O_NOCTTY), "r+b", 0)

    def write(self, *frames):
        self.file.write(b"".join(frames))

    def expect(self, *frames):
        expected, received = b"".join(frames), b""
        while len(received) < len(expected) and select.select([self.file], [], [], PATIENCE)[0]:
            received += self.file.read(len(expected) - len(received))
        assert received.hex(" ") == expected.hex(" ")


def ask(*step):
    return json.loads(vlcm("ctl", "control", *step).stdout)
