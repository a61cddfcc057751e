"""Shapes, scrolling, directions and the back page, each against a whole picture worked out here."""

import math
import random
from fractions import Fraction

import numpy
import pytest

from harness import frame, narrow, widen
from t5uic1_kit import (BLUE, GREEN, HEIGHT, RED, WIDTH, assert_same, blank, decoded, draw, fill, icon, jpeg,
                             library, paste, turn)

BACKDROP = jpeg()
CARD = {"0.jpg": BACKDROP}
SHOW = frame("3D")


def line(start, end):
    steps = max(abs(end[0] - start[0]), abs(end[1] - start[1]), 1)
    for step in range(steps + 1):
        yield [math.floor(a + Fraction((b - a) * step, steps) + Fraction(1, 2)) for a, b in zip(start, end)]


def test_lines_join_their_points_rounding_halves_up_and_are_clipped():
    chance = random.Random(1)
    paths = [[(chance.randrange(520), chance.randrange(300)) for _ in range(4)] for _ in range(8)]
    # Slopes of a half meet a tie at every other step; there is one in each octant, each way.
    for i, (dx, dy) in enumerate((a * p, b * q) for p, q in [(8, 4), (4, 8)] for a in (1, -1) for b in (1, -1)):
        paths.append([(20 + 20 * i, 20), (20 + 20 * i + dx, 20 + dy)])
    paths += [[(5, 5), (5, 5)], [(0, 271), (479, 271), (479, 0)]]
    stream, expected = b"", blank()
    for path in paths:
        colour = chance.randrange(1, 65536)
        stream += frame("03", colour, *(value for point in path for value in point))
        for start, end in zip(path, path[1:]):
            for x, y in line(start, end):
                expected[y:y + 1, x:x + 1] = widen(colour)
    assert_same(draw(stream, codes=["off-screen"]).pixels, expected)


def test_points_are_blocks_hung_from_their_top_left():
    stream, expected = b"", blank()
    for width in range(1, 16):
        corners = [(20 * width, 17 * row) for row in range(15)]
        stream += frame("02", 4000 * width, bytes([width, 16 - width]), *(value for at in corners for value in at))
        for x, y in corners:
            paste(expected, x, y, blank(4000 * width, width, 16 - width))
    assert_same(draw(stream).pixels, expected)


def test_rectangles_outline_fill_and_xor_with_corners_sorted_and_clamped():
    chance = random.Random(2)
    stream, expected = b"", narrow(decoded(BACKDROP))
    for mode in [1] * 5 + [0, 2] * 20:
        colour, corners = chance.randrange(65536), [chance.randrange(limit) for limit in (520, 300, 520, 300)]
        stream += frame("05", bytes([mode]), colour, *corners)
        xs, xe = sorted(min(x, WIDTH - 1) for x in corners[0::2])
        ys, ye = sorted(min(y, HEIGHT - 1) for y in corners[1::2])
        area = expected[ys:ye + 1, xs:xe + 1]
        if mode == 0:
            area[[0, -1], :] = area[:, [0, -1]] = colour
        else:
            area[:] = colour if mode == 1 else area ^ colour
    assert_same(draw(stream, files=CARD, codes=["off-screen"]).pixels, widen(expected))


def test_bitmap_rows_are_padded_to_whole_bytes():
    chance = numpy.random.RandomState(3)
    stream, expected = b"", blank(BLUE)
    for row, width in enumerate([1, 6, 8, 9, 17, 479, 480]):
        rows = chance.randint(0, 256, (3, (width + 7) // 8), numpy.uint8)
        stream += frame("08", 0, 4 * row, width, RED, GREEN, rows.tobytes())
        bits = numpy.unpackbits(rows, axis=1)[:, :width]
        paste(expected, 0, 4 * row, numpy.where(bits, widen(RED), widen(GREEN)).astype(numpy.uint32))
    assert_same(draw(frame("01", BLUE) + stream).pixels, expected)


@pytest.mark.parametrize("fills", [False, True], ids=["wrapping", "filling"])
def test_scrolling_moves_only_its_area(fills):
    stream, expected = b"", decoded(BACKDROP)
    for direction, (axis, sign) in enumerate([(1, -1), (1, 1), (0, -1), (0, 1)]):
        # The area is 61x47, so the last three distances reach or pass its far side.
        for column, distance in enumerate([0, 1, 20, 47, 61, 240]):
            x, y = 5 + 70 * column, 5 + 60 * direction
            stream += frame("09", bytes([fills << 7 | direction]), distance, RED, x, y, x + 60, y + 46)
            area = expected[y:y + 47, x:x + 61].swapaxes(0, axis)
            area[:] = numpy.roll(area, sign * distance, 0)
            if fills:
                area[::sign][:distance] = widen(RED)
    assert_same(draw(stream, files=CARD).pixels, expected)


def physical(direction):
    """For each logical pixel, the index of the panel's own."""
    y, x = numpy.indices((WIDTH, HEIGHT) if direction % 2 else (HEIGHT, WIDTH))
    return [(y, x), (271 - x, y), (271 - y, 479 - x), (x, 479 - y)][direction]


@pytest.mark.parametrize("direction", range(4))
def test_a_direction_turns_coordinates_and_icons_but_not_pictures_or_old_pixels(direction):
    sheet, badge = jpeg(seed=1), jpeg(30, 20, seed=2)
    files = {**CARD, "1.jpg": sheet, "2.ico": library({0: badge})}
    stream = (frame("25 01 01") + turn(direction) + fill(3, 5, 40, 9) + icon(50, 60, 0x82, 0) +
              frame("26", 10, 20, 69, 49, 100, 200))
    view = decoded(BACKDROP)[physical(direction)]
    view[5:10, 3:41] = widen(RED)
    paste(view, 50, 60, decoded(badge))
    paste(view, 100, 200, decoded(sheet)[physical(direction)][20:50, 10:70])
    assert_same(draw(stream, files=files).pixels, view)

    panel = blank()
    panel[physical(direction)] = view
    assert_same(draw(stream + turn(0), files=files).pixels, panel)


def test_a_picture_shown_again_after_a_turn_lies_as_before():
    result = draw(turn(3) + frame("01", RED) + frame("22 00 00"), files=CARD)
    assert_same(result.pixels, decoded(BACKDROP)[physical(3)])


def test_ender3v2_shows_by_copying_so_each_update_adds_to_the_last():
    chance = random.Random(4)
    stream, expected = b"", decoded(BACKDROP)[physical(1)]
    for count in 1, 200, 3:
        for _ in range(count):
            x, y, colour = chance.randrange(260), chance.randrange(470), chance.randrange(65536)
            stream += fill(x, y, x + 5, y + 3, colour)
            paste(expected, x, y, blank(colour, 6, 4))
        stream += SHOW
    result = draw(stream + frame("01", GREEN), files=CARD, model="ender3v2", codes=["not-shown"])
    assert_same(result.pixels, expected)


def test_ender3v2_shows_what_was_drawn_before_a_turn():
    expected = blank()
    expected[262:272, 400:480] = widen(RED)
    assert_same(draw(fill(0, 400, 9, 479) + turn(0) + SHOW, model="ender3v2").pixels, expected)
