"""Works the real window with xdotool, and reads its pixels back from the X server."""

import functools
import json
import select
import subprocess

import numpy
from PIL import Image

from harness import PATIENCE, frame, pixels, vlcm, wait_until
from ports import connect

STATUS_HEIGHT = 38
CHROME, POPUP = 0x181821, 0x212439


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

    def status(self):
        """The rows under the glass of a narrow window, read letter by letter."""
        ink, rows = self.pixels() != CHROME, []
        for top in range(len(ink) - 19, 0, -13):
            row = read_row(ink[top:top + 12, 4:])
            if ink[top:top + 13, :4].any() or "\ufffd" in row:
                break
            rows.insert(0, row)
        return "\n".join(rows).strip("\n")

    def says(self, line, text):
        """Waits for a row of the status to begin with that text."""
        wait_until(lambda: "".join(self.status().split("\n")[line:line + 1]).startswith(text))

    def tells(self, *texts):
        """Waits for the status to hold each text, wherever its rows break."""
        wait_until(lambda: (shown := "".join(self.status().split())) and all("".join(text.split()) in shown for text in texts))

    def popup(self):
        """The lines of the box at the top left."""
        wait_until(lambda: self.pixels()[3, 3] == POPUP)
        shown = self.pixels()
        right, foot = (int(numpy.argmax(edge != POPUP)) for edge in (shown[3, 3:], shown[3:, 3]))
        return [read_row(shown[y:y + 12, 8:right] != POPUP) for y in range(8, foot - 12, 13)]


@functools.cache
def letters():
    """The window's letters by their pixels, which a module draws."""
    alphabet = bytes(range(32, 127))
    vlcm("render", "--model", "m100", "--size", "600x16", "-", "-o", "words.png", stdin=frame("6E", 0, 0, alphabet))
    ink = pixels("words.png")[:12] == 0xFFFFFF
    return {ink[:, 6 * i:6 * i + 6].tobytes(): chr(code) for i, code in enumerate(alphabet)}


def read_row(ink):
    return "".join(letters().get(ink[:, x:x + 6].tobytes(), "\ufffd") for x in range(0, ink.shape[1] - 5, 6)).rstrip()


class Port:
    """The host's end of the link."""

    def __init__(self, lcd):
        self.file = connect(lcd)

    def write(self, *frames):
        self.file.write(b"".join(frames))

    def expect(self, *frames):
        expected, received = b"".join(frames), b""
        while len(received) < len(expected) and select.select([self.file], [], [], PATIENCE)[0]:
            received += self.file.read(len(expected) - len(received))
        assert received.hex(" ") == expected.hex(" ")


def ask(*step):
    return json.loads(vlcm("ctl", "control", *step).stdout)
