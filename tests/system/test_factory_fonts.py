"""The fonts that a module has before any card is loaded."""

import hashlib
from pathlib import Path

import numpy
import pytest
from PIL import Image

import classic_kit
import t5uic1_kit
from classic_kit import ASCII_STARTS, factory_font, glyph_bytes
from harness import card, frame, render, vlcm
from test_classic_text import CARD, CELLS, TWO_BYTE_CELLS
from test_t5uic1_text import SIZES

# Where each cell's glyphs begin, in each font that has ASCII.
BLOCKS = {"t5uic1": {(width, 2 * width): start for width, start in SIZES},
          "ascii_ten_sizes": ASCII_STARTS,
          "ascii_61_sizes": {(width, 2 * width): sum(128 * glyph_bytes((w, 2 * w)) for w in range(4, width)) for width in range(4, 65)}}

PREFIXES = {"terminus": "", "song": "song_"}
BOTH_SETS = pytest.mark.parametrize("fonts", PREFIXES)
# For each font that has ASCII, a model that has it and a frame that draws "R" at 16x32.
DRAWN_BY = {"t5uic1": ("t5uic1", t5uic1_kit.text(0, 0, "R", 5)), "ascii_ten_sizes": ("k600plus", classic_kit.text(0, 0, b"R", mode=0x80, size=4)),
            "ascii_61_sizes": ("aiot", classic_kit.text(0, 0, b"R", mode=0x80, size=4))}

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
SONG_DIGESTS = {
    "song_ascii_61_sizes": "6a9c6c9cd4cdd9f1d5ab4cd8e36ffd2625da88ae24f35f02654577d640b49b19",
    "song_ascii_ten_sizes": "2417a2c0a3486a872cfca744cd70a3b248c6dcc5dbb4e5ff6445165d8cb10854",
    "song_t5uic1": "e337966e14ff019252e6ba72b89d4916b73ff03a7030261c13fd3b12f5db1f69",
    "song_t5uic1_small_digits": "90922771507fd834e7840783600ad9803af813eaeb92bd57cbbfafebe655fa18",
}
TERMINUS_CHECKSUMS = {"t5uic1": "3D6AEEF3", "k600plus": "AA525D88", "aiot": "CADFC16E"}


@pytest.mark.parametrize("name", TERMINUS_DIGESTS)
def test_the_terminus_glyphs_never_change(name):
    font = bytearray(factory_font(name))
    for cell, start in BLOCKS.get(name, {}).items():
        font[start + glyph_bytes(cell):start + 7 * glyph_bytes(cell)] = bytes(6 * glyph_bytes(cell))
    assert hashlib.sha256(font).hexdigest() == TERMINUS_DIGESTS[name]


@pytest.mark.parametrize("name", SONG_DIGESTS)
def test_the_song_glyphs_never_change(name):
    assert hashlib.sha256(factory_font(name)).hexdigest() == SONG_DIGESTS[name]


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


@BOTH_SETS
@pytest.mark.parametrize("model", ["k600plus", "aiot"])
def test_codes_1_to_6_draw_a_box_in_every_size_of_0x98(model, fonts):
    cells = CELLS[:-1] + [(48, 64) if model == "aiot" else CELLS[-1]]
    for mode, sizes in (0x80, cells), (0x81, [(width // 2, height) for width, height in TWO_BYTE_CELLS]):
        for size, (width, height) in enumerate(sizes):
            stream = b"".join(classic_kit.text(0, i * height, row, mode=mode, size=size) for i, row in enumerate(BOX))
            panel = f"{max(64, 3 * width)}x{max(64, 3 * height)}"
            assert_is_a_box(t5uic1_kit.draw(stream, "--fonts", fonts, "--size", panel, model=model).pixels, width, height)


@BOTH_SETS
def test_codes_1_to_6_draw_a_box_in_every_size_of_the_t5uic1(fonts):
    for size, (width, height) in enumerate(BLOCKS["t5uic1"]):
        stream = b"".join(t5uic1_kit.text(0, i * height, row, size) for i, row in enumerate(BOX))
        assert_is_a_box(t5uic1_kit.draw(stream, "--fonts", fonts).pixels, width, height)


@BOTH_SETS
@pytest.mark.parametrize("name", BLOCKS)
def test_every_size_in_the_files_has_the_box(name, fonts):
    font = factory_font(PREFIXES[fonts] + name)
    for cell, start in BLOCKS[name].items():
        assert_is_a_box(numpy.block([[classic_kit.glyph(font, cell, code, start) for code in row] for row in BOX]) * 0xFFFFFF, *cell)


def test_the_top_of_a_box_draws_without_a_warning():
    dots = classic_kit.draw(frame("98 0010 0010 00 81 02 FFFF 0000 01 06 06 02")).pixels > 0
    assert dots[27, 22:59].all() and dots[27:40, [22, 58]].all() and dots.sum() == 37 + 2 * 12


def shapes(font, name, cell):
    return {chr(code): classic_kit.glyph(font, cell, code, BLOCKS[name][cell]) for code in range(33, 127)}


def runs(line):
    """The lengths of the runs of ink."""
    edges = numpy.flatnonzero(numpy.diff(line.astype(int), prepend=0, append=0))
    return (edges[1::2] - edges[::2]).tolist()


def rows_of(dots):
    return numpy.flatnonzero(dots.any(1))[[0, -1]]


def count_pieces(dots):
    unseen, pieces = set(map(tuple, numpy.argwhere(dots).tolist())), 0
    while unseen:
        pieces, edge = pieces + 1, {unseen.pop()}
        while edge := {(y + down, x + right) for y, x in edge for down in (-1, 0, 1) for right in (-1, 0, 1)} & unseen:
            unseen -= edge
    return pieces


@pytest.mark.parametrize("name", BLOCKS)
def test_song_letters_are_whole_level_centred_and_of_even_weight(name):
    font = factory_font("song_" + name)
    for width, height in BLOCKS[name]:
        letters = shapes(font, name, (width, height))
        assert len({dots.tobytes() for dots in letters.values() if dots.any()}) == 94
        assert [c for c, dots in letters.items() if c not in '"%' and count_pieces(dots) != 1 + (c in "!:;=?ij")] == []
        top, bottom = rows_of(letters["H"])
        for c in "ABCDEFGHIKLMNOPRSTUVWXYZ0123456789":
            assert abs(rows_of(letters[c]) - (top, bottom)).max() <= 1 + height // 40, (c, width)
        assert all(rows_of(letters[c])[1] > bottom for c in "gjpqy")
        for c in "0HIOTXx+=":
            columns = numpy.flatnonzero(letters[c].any(0))
            assert abs(columns[0] - (width - 1 - columns[-1])) <= 2 + width // 32, (c, width)
        if width > 4:
            stems = [length for c in "HIT1hnli" for length in runs(letters[c][top + (bottom - top) * 7 // 10])]
            assert len(stems) == 11 and max(stems) - min(stems) <= (width > 20), (stems, width)
            assert len(runs(letters["0"][(top + bottom) // 2])) == 2 == len(runs(letters["0"][:, (width - 1) // 2])), "a plain zero"


def test_song_is_drawn_at_each_size_where_terminus_is_doubled():
    def is_doubled(dots):
        inked = dots[dots.any(1)]
        return numpy.array_equal(inked[::2], inked[1::2])

    for fonts, expected in ("terminus", True), ("song", False):
        assert is_doubled(shapes(factory_font(PREFIXES[fonts] + "t5uic1"), "t5uic1", (32, 64))["S"]) == expected
    song = factory_font("song_ascii_61_sizes")
    assert not any(is_doubled(shapes(song, "ascii_61_sizes", cell)["S"]) for cell in BLOCKS["ascii_61_sizes"])


def test_song_capitals_stand_where_those_of_a_real_font_do(corpus):
    real = (corpus / "cards/proui-stock/DWIN_SET/0T5UIC1.HZK").read_bytes()
    for cell in BLOCKS["t5uic1"]:
        ours, theirs = (rows_of(shapes(font, "t5uic1", cell)["H"]) for font in (factory_font("song_t5uic1"), real))
        assert abs(ours - theirs).max() <= 2, cell


@BOTH_SETS
@pytest.mark.parametrize("name", BLOCKS)
def test_a_module_draws_with_the_chosen_set(name, fonts):
    drawn = render(*DRAWN_BY[name], "--fonts", fonts).pixels[:32, :16] > 0
    assert numpy.array_equal(drawn, shapes(factory_font(PREFIXES[fonts] + name), name, (16, 32))["R"])


def test_the_sizes_that_font_0_lacks_come_from_the_chosen_set():
    drawn = classic_kit.draw(classic_kit.text(0, 0, b"R", mode=0x80, size=CELLS.index((40, 80))), "--fonts", "song").pixels
    assert numpy.array_equal(drawn[:80, :40] > 0, shapes(factory_font("song_ascii_61_sizes"), "ascii_61_sizes", (40, 80))["R"])


@pytest.mark.parametrize("size, name, cell, start", [(10, "song_t5uic1", (64, 120), 0x27400), (11, "song_t5uic1_small_digits", (44, 80), 0)])
def test_song_has_its_own_big_digits(size, name, cell, start):
    digits = [classic_kit.glyph(factory_font(name), cell, index, start) for index in range(13)]
    assert len({dots.tobytes() for dots in digits}) == 13 and [count_pieces(dots) for dots in digits] == [1] * 13
    drawn = t5uic1_kit.draw(t5uic1_kit.number(0, 0, 7, 1, mode=0x80 | size), "--fonts", "song").pixels
    assert numpy.array_equal(drawn[:cell[1], :cell[0]] == 0xFFFFFF, digits[7])


@BOTH_SETS
@pytest.mark.parametrize("model, stream", DRAWN_BY.values(), ids=DRAWN_BY)
def test_only_a_golden_of_the_other_set_is_blamed_on_its_fonts(model, stream, fonts):
    render(model, stream)
    Path("text.vlcm").write_text(f"model {model}\nfonts {fonts}\nexpect screen out.png\n")
    done = vlcm("test", "text.vlcm", status=1)
    assert "pixels differ" in done.stdout + done.stderr
    assert ("other factory fonts" in done.stdout + done.stderr) == (fonts == "song")


def test_a_flash_file_follows_the_set_of_each_run_until_a_card_replaces_the_font():
    model, stream = DRAWN_BY["ascii_ten_sizes"]
    for fonts in "terminus", "song", "terminus":
        assert (render(model, stream, "--fonts", fonts, "--flash", "flash").pixels == render(model, stream, "--fonts", fonts).pixels).all()
    own = render(model, stream, "--flash", "flash", "--sd", card(CARD)).pixels
    assert (render(model, stream, "--flash", "flash", "--fonts", "song").pixels == own).all()
