"""Points, lines, areas and circles on the classic kernels, and the properties that hold for any input."""

import random
from pathlib import Path

import numpy
import pytest

from harness import frame, pixels, vlcm, widen
from classic_kit import (HEIGHT, WIDTH, blank, cases, configure, draw, image, noise, polyline, ring, text,
                              to_buffer, words)
from t5uic1_kit import BLUE, GREEN, RED, WHITE, assert_same

PICTURE = noise()
CARD = {"0.bmp": image(PICTURE)}
PALETTE = frame("40", RED, GREEN)
Y, X = numpy.mgrid[:HEIGHT, :WIDTH]


def random_area(dice):
    (xs, xe), (ys, ye) = sorted(dice.choices(range(WIDTH), k=2)), sorted(dice.choices(range(HEIGHT), k=2))
    return xs, ys, xe, ye


@pytest.mark.parametrize("points, lines, outlines, fills, colour", [("51", "56", "59", "5B", RED), ("50", "5D", "69", "5A", GREEN)])
def test_points_lines_outlines_and_fills_come_in_both_colours(points, lines, outlines, fills, colour):
    path = [(5, 100), (90, 131), (70, 230), (70, 110), (3, 110), (40, 73)]
    result = draw(PALETTE + frame(points, *[n for i in range(62) for n in (2 * i, i)]) + frame(lines, *sum(path, ())) +
                  frame(outlines, 200, 10, 319, 50, 150, 5, 150, 9) + frame(fills, 200, 100, 210, 239, 140, 7, 140, 7))
    expected = polyline(blank(), path, colour)
    expected[range(62), range(0, 124, 2)] = widen(colour)
    expected[10:51, 200:] = expected[5:10, 150] = expected[100:, 200:211] = expected[7, 140] = widen(colour)
    expected[11:50, 201:319] = 0
    assert_same(result.pixels, expected)


def test_colours_are_picked_from_the_screen():
    result = draw(frame("42", 3, 200) + frame("43", 319, 9) + frame("52") + frame("51", 1, 1), files=CARD)
    expected = blank(PICTURE[200, 3])
    expected[1, 1] = widen(PICTURE[9, 319])
    assert_same(result.pixels, expected)


def test_a_curve_column_is_erased_and_plotted_without_the_palette():
    result = draw(frame("74", 7, 10, 50, GREEN, 20, RED, 60, BLUE) + frame("51", 0, 0), files=CARD)
    expected = PICTURE.copy()
    expected[10:51, 7] = GREEN
    expected[20, 7], expected[60, 7], expected[0, 0] = RED, BLUE, WHITE
    assert_same(result.pixels, widen(expected))


def test_video_memory_runs_on_across_rows_and_takes_124_pixels():
    values = noise(1)[0, :124]
    result = draw(frame("72", (5 * WIDTH + 300).to_bytes(3, "big"), words(*values)) + frame("72 012BFF", RED))
    expected = blank()
    expected.flat[5 * WIDTH + 300:5 * WIDTH + 424] = widen(values)
    expected[-1, -1] = widen(RED)
    assert_same(result.pixels, expected)


@cases("data", ("bytes", bytes([40, 0, 40, 13])), ("words", b"\0" + words(40, 0, 40, 13)))
def test_a_spectrum_draws_its_bars_and_erases_above_them(data):
    expected = blank()
    expected[60:101, 10:13] = widen(GREEN)
    expected[100, 10] = expected[60:101, 11] = expected[87:101, 12] = widen(RED)
    assert_same(draw(PALETTE + frame("75", 10, 100, data)).pixels, expected)


@cases("stream, points",
       ("chart", frame("76", 10, "07", 50, 3, 90), [(10, 50), (17, 3), (24, 90)]),
       ("chart with a stray byte", frame("76", 10, "07", 50, 3, "00"), [(10, 50), (17, 3)]),
       ("offsets", frame("78", 100, 100, "7F05 8A21 FFB0 8080"), [(100, 100), (227, 105), (217, 138), (90, 90)]))
def test_lines_whose_points_the_module_works_out(stream, points):
    assert_same(draw(stream).pixels, polyline(blank(), points))


@pytest.mark.parametrize("radius", [0, 1, 2, 7, 40, 58])
def test_the_four_kinds_of_circle(radius):
    centres = [(60, 60), (180, 60), (60, 180), (180, 180)]
    result = draw(PALETTE + frame("57", *[bytes([kind]) + words(*at) + bytes([radius]) for kind, at in enumerate(centres)]),
                  files=CARD, codes=[] if radius else ["out-of-range"])
    expected = PICTURE.copy()
    for kind, at in enumerate(centres):
        mask = ring(*at, radius)
        if kind & 2:
            mask = numpy.maximum.accumulate(mask, 1) & numpy.maximum.accumulate(mask[:, ::-1], 1)[:, ::-1]
        expected[mask] = RED if kind & 1 else expected[mask] ^ 0xFFFF
    assert_same(result.pixels, widen(expected))


@pytest.mark.parametrize("start, end", [(0, 180), (45, 400), (600, 100), (0, 720), (0, 360), (360, 720), (180, 180)])
def test_an_arc_runs_clockwise_from_the_right(start, end):
    angle = numpy.degrees(numpy.arctan2(Y - 120, X - 160)) * 2
    within = (angle - start + 1e-6) % 720 <= (end - start if end >= start else end - start + 720) + 2e-6
    assert_same(draw(frame("57 04", 160, 120, 100, start, end)).pixels, (ring(160, 120, 100) & within) * 0xFFFFFF)


def test_a_bitmap_starts_inside_its_area_and_wraps_without_padding():
    data = bytes.fromhex("B5 3C 81")
    area = numpy.zeros(7 * 4, numpy.uint32)
    area[3:27] = numpy.where(numpy.unpackbits(numpy.frombuffer(data, numpy.uint8)), RED, GREEN)
    expected = blank()
    expected[20:24, 10:17] = widen(area.reshape(4, 7))
    assert_same(draw(frame("73", GREEN, RED, 10, 20, 16, 23, 13, 20, data)).pixels, expected)


@pytest.mark.parametrize("opcode, direction, vacated", [
    ("60", -1, None), ("61", 1, None), ("62", -1, lambda n: numpy.s_[:, -n:]), ("63", 1, lambda n: numpy.s_[:, :n])])
def test_areas_rotate_and_shift(opcode, direction, vacated):
    moves = [(10, 20, 100, 90, 15), (50, 50, 319, 239, 1), (0, 0, 3, 3, 6)]
    expected = PICTURE.copy()
    for xs, ys, xe, ye, distance in moves:
        area = expected[ys:ye + 1, xs:xe + 1]
        area[:] = numpy.roll(area, direction * distance, 1)
        if vacated:
            area[vacated(distance)] = GREEN
    stream = PALETTE + frame(opcode, *[words(*move[:4]) + bytes(move[4:]) for move in moves])
    assert_same(draw(stream, files=CARD).pixels, widen(expected))


def test_shapes_far_larger_than_the_screen_are_clipped():
    result = draw(frame("56", 0, 0, 0xFFFF, 0xFFFF) + frame("57 01", 0, 0, "FF") + frame("57 04", 1100, 100, 1023, 0, 720) +
                  frame("5B", 300, 200, 0xFFFF, 0xFFFF), codes=["off-screen"])
    assert_same(result.pixels, ((X == Y) | ring(0, 0, 255) | ring(1100, 100, 1023) | (X >= 300) & (Y >= 200)) * 0xFFFFFF)


@pytest.mark.parametrize("seed", range(3))
def test_inverting_twice_restores_the_screen(seed):
    dice = random.Random(seed)
    frames = [frame("5C", *random_area(dice)) for _ in range(20)]
    frames += [frame("57", dice.choice(["00", "02"]), *random_area(dice)[:2], bytes([dice.randint(1, 255)])) for _ in range(40)]
    assert (draw(b"".join(frames), files=CARD, codes=["off-screen"]).pixels != widen(PICTURE)).any()
    twice = frames + dice.sample(frames, len(frames))
    assert_same(draw(b"".join(twice), files=CARD, codes=["off-screen"]).pixels, widen(PICTURE))


@pytest.mark.parametrize("seed", range(3))
def test_a_rotation_and_its_opposite_cancel(seed):
    dice = random.Random(seed)
    moves = [(dice.randrange(2), words(*random_area(dice)) + bytes([dice.randint(1, 15)])) for _ in range(40)]
    there = b"".join(frame(bytes([0x60 + way]), move) for way, move in moves)
    back = b"".join(frame(bytes([0x61 - way]), move) for way, move in reversed(moves))
    assert (draw(there, files=CARD).pixels != widen(PICTURE)).any()
    assert_same(draw(there + back, files=CARD).pixels, widen(PICTURE))


@pytest.mark.parametrize("seed", range(4))
def test_flood_fill_equals_a_naive_one(seed):
    size, dice = (64, 48), random.Random(seed)
    maze = numpy.where(noise(seed, size) < 0xA800, GREEN, RED).astype(numpy.uint32)
    fills = [(dice.randrange(64), dice.randrange(48), dice.choice([RED, GREEN, BLUE, WHITE])) for _ in range(8)]
    result = draw(b"".join(frame("64", *fill) for fill in fills), size=size, files={"0.bmp": image(maze)}, codes=["concave-fill"])
    for x, y, colour in fills:
        old, pending = maze[y, x], [(x, y)]
        while pending and old != colour:
            x, y = pending.pop()
            if 0 <= x < 64 and 0 <= y < 48 and maze[y, x] == old:
                maze[y, x] = colour
                pending += [(x - 1, y), (x + 1, y), (x, y - 1), (x, y + 1)]
    assert_same(result.pixels, widen(maze))


def test_flood_fill_follows_a_corridor_through_the_whole_screen():
    walls = ((X % 2 == 1) & (Y != numpy.where(X % 4 == 1, HEIGHT - 1, 0))).astype(numpy.uint32) * WHITE
    result = draw(frame("64", 0, 0, RED), files={"0.bmp": image(walls)}, codes=["concave-fill"])
    assert_same(result.pixels, widen(numpy.where(walls, WHITE, RED)))


@pytest.mark.parametrize("seed", range(4))
def test_any_split_of_the_stream_gives_the_same_screen(seed):
    dice = random.Random(seed)
    font = dice.randbytes(128 * 1024)
    stream = b"".join(frame("40", 0xAACC, 0xCC33 + i) + frame(dice.choice(["56", "59", "5A", "5C"]), *random_area(dice))
                      for i in range(30))
    stream += frame("F2 F2 F2 5A A5 02") + font + text(5, 5, b"\xaa\xcc\x33", font=2) + to_buffer(0, [9, 9, RED])
    stream += frame("C1 01 0000 0001") + configure(para2=0xFD) + frame("5B 0001 0001 0002 0002 0061") + frame("D0 00D0")
    whole = draw(stream)
    assert whole.pixels[2, 2] == widen(0xAACC) and whole.pixels[9, 9] == widen(RED)
    edges = [*range(900), *range(len(stream) - 120, len(stream))]
    cuts = [0, *sorted(dice.sample(edges[1:], dice.choice([30, 300, 1000])) + list(range(1000, 131000, 999))), len(stream)]
    steps = [f"send {stream[start:end].hex()}" for start, end in zip(cuts, cuts[1:])]
    Path("split.vlcm").write_text("\n".join(["model k600plus", "size 320x240", *steps, "screenshot split.png",
                                             'expect reply "Please Tx Text_Lib!\\r\\n"']))
    vlcm("test", "split.vlcm")
    assert_same(pixels("split.png"), whole.pixels)


def test_replies_carry_the_checksum_once_it_is_on():
    result = draw(configure(para2=0xFD) + frame("B0 03 FFFF 0001 02B2"))
    assert result.replies == frame("E0 00 07 00 FD") + frame("B0 03 0001 FFFF 02B2")
