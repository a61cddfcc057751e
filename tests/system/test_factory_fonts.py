"""The fonts that a module has before any card is loaded."""

import hashlib

import numpy
import pytest
from PIL import Image

import classic_kit
import t5uic1_kit
from classic_kit import ASCII_STARTS, factory_font, glyph_bytes
from harness import frame, render
from test_classic_text import CELLS, TWO_BYTE_CELLS
from test_t5uic1_text import SIZES

# Where each cell's glyphs begin, in each font that has ASCII.
BLOCKS = {"t5uic1": {(width, 2 * width): start for width, start in SIZES},
          "ascii_ten_sizes": ASCII_STARTS,
          "ascii_61_sizes": {(width, 2 * width): sum(128 * glyph_bytes((w, 2 * w)) for w in range(4, width)) for width in range(4, 65)}}

# Of the files that version 0.1 baked on Debian 12, in which codes 01 to 06 were blank. Users' goldens hold these dots.
TERMINUS_DIGESTS = {
    "ascii_61_sizes": "1d3222cd333677dff50c1d0d46abbf25d7efb4678a50628e24d9a4c6398b215a",
    "ascii_ten_sizes": "40052d31cb7e419c8fd8a9ff6d9998ea458dad56a70b53a822ed6f0083462b76",
    "gb2312_24": "4c008ddffd202a2e754d93833b76a3c8c279e9ecc6cb4c12cc08b8934e6cfc28",
    "gb2312_32": "bffc08d505fddbd112d7f00d953b254194802d754a3f65b846e5e44a7285b177",
    "gbk_12": "214a6340b4e8d2d63a8849428bea9838f24195518c0e2db8dd4e2367f47d0a3c",
    "gbk_16": "6ca5b8f779c5f90446aed550b76c13c4e16c4a83e65fad51b7ead3185099cbd5",
    "t5uic1": "0f12a13cb380199805bf7c3c344f21367c87ba7f8421c5c547dac6251fe35fdf",
    "t5uic1_small_digits": "dfc44be73448b598f90fbba751fd425b16b9c82dae589d79156d4cf435cd11ed",
}
TERMINUS_CHECKSUMS = {"t5uic1": "3D6AEEF3", "k600plus": "AA525D88", "aiot": "CADFC16E"}


@pytest.mark.parametrize("name", TERMINUS_DIGESTS)
def test_the_terminus_glyphs_never_change(name):
    font = bytearray(factory_font(name))
    for cell, start in BLOCKS.get(name, {}).items():
        font[start + glyph_bytes(cell):start + 7 * glyph_bytes(cell)] = bytes(6 * glyph_bytes(cell))
    assert hashlib.sha256(font).hexdigest() == TERMINUS_DIGESTS[name]


@pytest.mark.parametrize("model", TERMINUS_CHECKSUMS)
def test_a_picture_records_the_checksum_that_the_first_goldens_have(model):
    render(model, frame("00"))
    assert TERMINUS_CHECKSUMS[model] in Image.open("out.png").text.values()


BOX = [b"\1\6\2", b"\5 \5", b"\3\6\4"]


def assert_is_a_box(picture, width, height):
    """One closed rectangle of even weight, with its corners in the middle of the corner cells."""
    dots = picture == 0xFFFFFF
    ys, xs = numpy.nonzero(dots)
    box = dots[ys.min():ys.max() + 1, xs.min():xs.max() + 1]
    weight = box[len(box) // 2].sum() // 2
    expected = numpy.ones((2 * height + weight, 2 * width + weight), bool)
    expected[weight:-weight, weight:-weight] = False
    assert numpy.array_equal(box, expected) and 1 <= weight <= max(1, width // 8)
    assert abs(2 * xs.min() + weight - width) <= 1 and abs(2 * ys.min() + weight - height) <= 1


@pytest.mark.parametrize("model", ["k600plus", "aiot"])
def test_codes_1_to_6_draw_a_box_in_every_size_of_0x98(model):
    cells = CELLS[:-1] + [(48, 64) if model == "aiot" else CELLS[-1]]
    for mode, sizes in (0x80, cells), (0x81, [(width // 2, height) for width, height in TWO_BYTE_CELLS]):
        for size, (width, height) in enumerate(sizes):
            stream = b"".join(classic_kit.text(0, i * height, row, mode=mode, size=size) for i, row in enumerate(BOX))
            assert_is_a_box(t5uic1_kit.draw(stream, "--size", f"{max(64, 3 * width)}x{max(64, 3 * height)}", model=model).pixels, width, height)


def test_codes_1_to_6_draw_a_box_in_every_size_of_the_t5uic1():
    for size, (width, height) in enumerate(BLOCKS["t5uic1"]):
        stream = b"".join(t5uic1_kit.text(0, i * height, row, size) for i, row in enumerate(BOX))
        assert_is_a_box(t5uic1_kit.draw(stream).pixels, width, height)


@pytest.mark.parametrize("name", BLOCKS)
def test_every_size_in_the_files_has_the_box(name):
    font = factory_font(name)
    for cell, start in BLOCKS[name].items():
        assert_is_a_box(numpy.block([[classic_kit.glyph(font, cell, code, start) for code in row] for row in BOX]) * 0xFFFFFF, *cell)


def test_the_top_of_a_box_draws_without_a_warning():
    dots = classic_kit.draw(frame("98 0010 0010 00 81 02 FFFF 0000 01 06 06 02")).pixels > 0
    assert dots[27, 22:59].all() and dots[27:40, [22, 58]].all() and dots.sum() == 37 + 2 * 12
