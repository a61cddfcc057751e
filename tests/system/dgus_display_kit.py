"""Pictures of DGUS II's controls, worked out with numpy from the card's own files."""

import numpy

import t5l_kit
from classic_kit import factory_font, stamp
from dgus_kit import dgus_card, draw, write
from t5l_kit import HEIGHT, WIDTH, ascii_glyph, decoded, jpeg

WHITE, RED, GREEN, BLUE = 0xFFFF, 0xF800, 0x07E0, 0x001F
END = b"\xff\xff"
PAGES = [jpeg(seed=page) for page in range(3)]
# Each has a width of its own, and blotches that are unlike its first pixel.
ICONS = [jpeg(8 + number, 12, seed=10 + number, grain=4) for number in range(13)]


def page(number=0):
    return decoded(PAGES[number])


def icon(number):
    return decoded(ICONS[number])


def channels(picture):
    return numpy.stack([picture >> 16, picture >> 8 & 255, picture & 255], -1).astype(int)


def joined(rgb):
    return (rgb[..., 0] << 16 | rgb[..., 1] << 8 | rgb[..., 2]).astype(numpy.uint32)


def solid(picture, margin=12):
    """Where a transparent icon is drawn."""
    return (abs(channels(picture) - channels(picture[0, 0])) > margin).any(-1)


def cells(text, width, trimmed=False):
    font = factory_font("song_ascii_61_sizes")
    for character in text:
        dots = ascii_glyph(font, character, width)
        inked = numpy.flatnonzero(dots.any(0))
        yield dots if not trimmed else dots[:, max(inked[0] - 1, 0):inked[-1] + 1] if len(inked) else dots[:, :width // 2]


def line(text, width, trimmed=False, gap=0):
    return numpy.hstack([numpy.pad(dots, ((0, 0), (0, gap))) for dots in cells(text, width, trimmed)])[:, :-gap or None]


def lettered(*lines, colour=WHITE, screen=None):
    """Each is x, y and its dots."""
    screen = page() if screen is None else screen
    for x, y, dots in lines:
        stamp(screen, x, y, dots, colour, None)
    return screen


def files_of(controls, more=None, **others):
    return dgus_card("page 0\n" + controls, pages=PAGES, icons={40: ICONS}, **others) | (more or {})


def upload(address, data):
    return b"".join(write(address + at // 2, data[at:at + 240]) for at in range(0, len(data), 240))


def show(controls, stream=b"", *options, wait=0, more=None, codes=(), size=f"{WIDTH}x{HEIGHT}", **others):
    """Page 0 with these controls, so many milliseconds after the stream."""
    return draw(stream, *options, "--wait", f"{wait}ms", files=files_of(controls, more, **others), codes=codes, size=size)


def notes(controls, stream=b"", **others):
    return t5l_kit.notes(stream, files=files_of(controls, **others), model="dgus2").notes
