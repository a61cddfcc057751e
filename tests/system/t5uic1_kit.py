"""Cards, frames and reference pictures for the T5UIC1 tests, built without any of vlcm's code."""

import io
import struct

import numpy
from PIL import Image

from harness import card, frame, narrow, pixels, render, widen

WIDTH, HEIGHT, SLOT = 480, 272, 32768
BLACK, WHITE, RED, GREEN, BLUE = 0x0000, 0xFFFF, 0xF800, 0x07E0, 0x001F


def draw(stream, *options, files=None, model="t5uic1", codes=()):
    """Renders, with a card if there are `files`, and insists on exactly these kinds of diagnostic."""
    result = render(model, stream, *options, *(["--sd", card(files)] if files else []))
    assert set(result.codes) == set(codes), result.stderr
    return result


def assert_same(actual, expected):
    assert actual.shape == expected.shape
    wrong = numpy.argwhere(actual != expected)
    if len(wrong):
        y, x = wrong[0]
        raise AssertionError(f"{len(wrong)} pixels differ; ({x},{y}) is {actual[y, x]:06X}, not {expected[y, x]:06X}")


def blank(colour=BLACK, width=WIDTH, height=HEIGHT):
    return numpy.full((height, width), widen(colour), numpy.uint32)


def paste(screen, x, y, picture, where=True):
    """Clips at the right and bottom edges."""
    target = screen[y:y + picture.shape[0], x:x + picture.shape[1]]
    visible = numpy.s_[:target.shape[0], :target.shape[1]]
    numpy.copyto(target, picture[visible], where=numpy.broadcast_to(where, picture.shape)[visible])
    return screen


def encode(image, **options):
    file = io.BytesIO()
    image.save(file, "JPEG", **options)
    return file.getvalue()


def jpeg(width=WIDTH, height=HEIGHT, seed=0, grain=24, **options):
    """Blotches with no symmetry, and too bright for the background filter. A finer grain makes a larger file."""
    dots = numpy.random.RandomState(seed).randint(90, 256, (height // grain + 2, width // grain + 2, 3), numpy.uint8)
    return encode(Image.fromarray(dots).resize((width, height), Image.BILINEAR), **options)


def with_restart_markers():
    """An interval as long as the picture needs no marker in the scan."""
    plain = jpeg()
    return plain[:20] + b"\xff\xdd\0\4\xff\xff" + plain[20:]


def decoded(data):
    return widen(narrow(pixels(Image.open(io.BytesIO(data)))))


def library(icons):
    """An .ICO file from {number: JPEG}."""
    contents = bytearray(4096)
    for number, data in icons.items():
        size = Image.open(io.BytesIO(data)).size
        struct.pack_into(">HHIxH", contents, 16 * number, *size, len(contents), len(data))
        contents += data
    return bytes(contents)


def config(system=0x80, panel=0, calibration=0, divisor=0x44, panel_enable=0):
    return {"T5UIC1.CFG": struct.pack(">4sBBHHB5x", b"T5C1", system, panel, calibration, divisor, panel_enable)}


def upload(data, address=0):
    return b"".join(frame("31 5A", address + at, data[at:at + 245]) for at in range(0, len(data), 245))


def text(x, y, string, mode=0x41, colour=WHITE, background=BLUE):
    data = string.encode("gb2312") if isinstance(string, str) else string
    return frame("11", bytes([mode]), colour, background, x, y, data)


def number(x, y, value, whole, decimals=0, mode=0xA1, length=4):
    data = value.to_bytes(length, "big", signed=value < 0)
    return frame("14", bytes([mode]), WHITE, BLUE, bytes([whole, decimals]), x, y, data)


def icon(x, y, mode, *numbers):
    return frame("23", x, y, bytes([mode, *numbers]))


def fill(xs, ys, xe, ye, colour=RED):
    return frame("05 01", colour, xs, ys, xe, ye)


def turn(direction):
    return frame("34 5A A5", bytes([direction]))
