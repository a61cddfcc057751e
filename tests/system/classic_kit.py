"""Cards, frames and reference pictures for the classic kernels' tests, built without any of vlcm's code."""

import random
import struct

import numpy
import pytest
from PIL import Image

import t5uic1_kit
from harness import BUILD, frame, widen
from t5uic1_kit import BLUE, WHITE, paste

WIDTH, HEIGHT = 320, 240
KEY = "55 AA 5A A5"
# Where each size begins in the 128 KB font 0.
ASCII_STARTS = {(8, 8): 0, (8, 12): 0x800, (6, 12): 0x1400, (8, 16): 0x1A00, (12, 24): 0x2200, (16, 32): 0x3A00,
                (20, 40): 0x5A00, (24, 48): 0x9600, (28, 56): 0x10000, (32, 64): 0x17000}


def cases(names, *rows):
    return pytest.mark.parametrize(names, [pytest.param(*values, id=name) for name, *values in rows])


def draw(stream, *options, model="k600plus", size=(WIDTH, HEIGHT), **expectations):
    """Insists on exactly the given `codes`, notes included."""
    return t5uic1_kit.draw(stream, "--verbose", "--size", "%dx%d" % size, *options, model=model, **expectations)


def blank(colour=0, size=(WIDTH, HEIGHT)):
    return t5uic1_kit.blank(colour, *size)


def noise(seed=0, size=(WIDTH, HEIGHT)):
    """RGB565, in which a pixel out of place shows."""
    return numpy.random.RandomState(seed).randint(0, 65536, size[::-1]).astype(numpy.uint32)


def image(rgb565):
    rgb = widen(rgb565)
    return Image.fromarray(numpy.dstack([rgb >> 16, rgb >> 8, rgb]).astype(numpy.uint8))


def big_endian(rgb565):
    return rgb565.astype(">u2").tobytes()


def library(icons):
    """An .ICO file from {number: RGB565 array}."""
    contents = bytearray(0x40000)
    for number, icon in icons.items():
        struct.pack_into(">BBIH", contents, 8 * number, *icon.shape[::-1], len(contents) // 2, icon[0, 0])
        contents += big_endian(icon)
    return bytes(contents)


def words(*values):
    return struct.pack(f">{len(values)}H", *values)


def configure(para1=0x00, para2=0xFF):
    return frame("E0", KEY, bytes([0, 7, para1, para2]))


def to_buffer(address, values):
    return b"".join(frame("C0", address + at, *values[at:at + 120]) for at in range(0, len(values), 120))


def text(x, y, string, font=0, mode=0xC0, size=2, colour=WHITE, background=BLUE):
    return frame("98", x, y, bytes([font, mode, size]), colour, background, string)


def polyline(screen, points, colour=WHITE):
    """Along the longer axis, the pixel nearest to the true line; a tie goes to the higher coordinate."""
    for (x0, y0), (x1, y1) in zip(points, points[1:]):
        steps = max(abs(x1 - x0), abs(y1 - y0), 1)
        along = numpy.arange(steps + 1)
        x, y = (start + (2 * along * (end - start) + steps) // (2 * steps) for start, end in [(x0, x1), (y0, y1)])
        visible = (x >= 0) & (y >= 0) & (x < screen.shape[1]) & (y < screen.shape[0])
        screen[y[visible], x[visible]] = widen(colour)
    return screen


def ring(cx, cy, radius, size=(WIDTH, HEIGHT)):
    """In each octant, the pixel nearest to the true circle."""
    mask = numpy.zeros(size[::-1], bool)
    for near in range(radius + 1):
        far = round((radius ** 2 - near ** 2) ** 0.5)
        for dx, dy in [(near, far), (far, near)] if near <= far else []:
            for x, y in (cx + dx, cy + dy), (cx - dx, cy + dy), (cx + dx, cy - dy), (cx - dx, cy - dy):
                if 0 <= x < size[0] and 0 <= y < size[1]:
                    mask[y, x] = True
    return mask


def glyph_bytes(cell):
    return (cell[0] + 7) // 8 * cell[1]


def random_font(cell, count, seed=0):
    return random.Random(seed).randbytes(glyph_bytes(cell) * count)


def glyph(font, cell, index, start=0):
    rows = numpy.frombuffer(font, numpy.uint8, glyph_bytes(cell), start + index * glyph_bytes(cell))
    return numpy.unpackbits(rows.reshape(cell[1], -1), axis=1)[:, :cell[0]].astype(bool)


def factory_font(name):
    return (BUILD / "baked" / f"{name}.hzk").read_bytes()


def letters(string, cell, font=None):
    """ASCII side by side, from a 128 KB font 0."""
    font = font or factory_font("ascii_ten_sizes")
    return numpy.hstack([glyph(font, cell, code, ASCII_STARTS[cell]) for code in string])


def stamp(screen, x, y, dots, colour=WHITE, background=BLUE):
    """A colour of None is left undrawn."""
    for where, ink in (dots, colour), (~dots, background):
        if ink is not None:
            paste(screen, x, y, numpy.full(dots.shape, widen(ink), numpy.uint32), where)
    return screen


def index_of(encoding, character):
    """A character's place in a font file."""
    high, low = character.encode(encoding)
    return {"gb2312": (high - 0xA1) * 94 + low - 0xA1,
            "gbk": (high - 0x81) * 190 + low - 0x40 - (low > 0x7F),
            "big5": (high - 0xA1) * 157 + low - (0x40 if low <= 0x7E else 0x62),
            "shift_jis": (high - (0x81 if high <= 0x9F else 0xC1)) * 189 + low - 0x40,
            "utf-16-be": high << 8 | low}[encoding]
