"""DGUS II's curves, bars, basic graphics and areas, against numpy."""

import numpy
import pytest

from classic_kit import polyline, ring
from dgus_display_kit import BLUE, GREEN, RED, WHITE, channels, icon, joined, lettered, line, notes, page, show, solid, upload
from dgus_kit import dgus_card, draw, write
from harness import widen
from t5l_kit import HEIGHT, WIDTH, blank
from t5uic1_kit import assert_same, paste


def path(*points):
    return polyline(blank(), points) != 0


def box(xs, ys, xe, ye):
    mask = blank() != 0
    mask[ys:ye + 1, xs:xe + 1] = True
    return mask


def thickened(mask, pen):
    return numpy.any([numpy.pad(mask, ((down, 0), (right, 0)))[:HEIGHT, :WIDTH] for down in range(pen) for right in range(pen)], 0)


def painted(*layers):
    screen = page()
    for mask, colour in layers:
        screen[mask] = widen(colour)
    return screen


CURVE = f"curve channel=1 box=20,20,79,69 centre-y=45 centre-value=1000 scale=100 step=25 colour={RED}"
SAMPLES = write(0x0310, "5AA5 0100 0105", 0, 1040, 900, 1001, 975)


@pytest.mark.parametrize("fields, xs, pen", [("", (79, 54, 29, 4), 1), ("mirrored thickness=3", (20, 45, 70, 95), 3)])
def test_curve(fields, xs, pen):
    assert_same(show(f"{CURVE} {fields}", SAMPLES).pixels, painted((thickened(path(*zip(xs, (54, 45, 84, 30))), pen) & box(20, 20, 79, 69), RED)))


def test_a_curve_reads_round_its_ring_and_can_be_emptied():
    stream = write(0x1FFF, 1000) + write(0x1800, 1026) + write(0x0302, 1, 2)
    assert_same(show(CURVE, stream).pixels, painted((path((79, 35), (54, 45)), RED)))
    assert_same(show(CURVE, stream + write(0x0303, 0)).pixels, page())


BAR = f"progress vp=0x1000 box=10,20,111,61 values=-100..100 colour={RED} ground-colour={GREEN} border-colour={BLUE}"


@pytest.mark.parametrize("grows, value, bar", [("right", -50, (11, 21, 35, 60)), ("left", -50, (86, 21, 110, 60)), ("up", 50, (11, 31, 110, 60)),
                                               ("down", 50, (11, 21, 110, 50)), ("right", 999, (11, 21, 110, 60)), ("right", -999, (11, 21, 10, 60))])
def test_progress(grows, value, bar):
    assert_same(show(f"{BAR} grows={grows}", write(0x1000, value & 0xFFFF)).pixels,
                painted((box(10, 20, 111, 61), BLUE), (box(11, 21, 110, 60), GREEN), (box(*bar), RED)))


def test_a_bare_bar_writes_its_percentage_for_an_earlier_control():
    result = show(f"number vp=0x1001 at=10,70 width=8 digits=3\n{BAR} no-border no-ground percent-vp=0x1001", write(0x1000, 50))
    assert_same(result.pixels, lettered((10, 70, line("75", 8)), screen=painted((box(10, 20, 85, 61), RED))))


def test_a_bar_that_feeds_itself_comes_to_an_end():
    result = show("progress vp=0x1000 box=0,0,99,9 values=100..0 percent-vp=0x1000\nnumber vp=0x1000 at=0,20 width=8 digits=3", write(0x1000, 30))
    assert result.text[0][2] in ("30", "70")


@pytest.mark.parametrize("value, percent", [(0, 0), (37, 37), (100, 100), (500, 100)])
def test_brightness_dims_what_lies_below(value, percent):
    expected = lettered((20, 20, line("0", 8)))
    expected[10:31, 24:61] = joined(channels(expected[10:31, 24:61]) * percent // 100)
    controls = "number vp=0x1001 at=20,20 width=8 digits=1\nbrightness vp=0x1000 box=24,10,60,30\nnumber vp=0x1001 at=40,12 width=8 digits=1"
    assert_same(show(controls, write(0x1000, value)).pixels, lettered((40, 12, line("0", 8)), screen=expected))


@pytest.mark.parametrize("moves, distance, axis", [("left", -21, 1), ("right", 21, 1), ("up", -21, 0), ("down", 21, 0)])
def test_the_rolling_area_takes_a_number_with_it(moves, distance, axis):
    expected = lettered((50, 40, line("8", 8)))
    expected[10:90, 20:120] = numpy.roll(expected[10:90, 20:120], distance, axis)
    result = show(f"number vp=0x1000 at=50,40 width=8 digits=1\nscroll box=20,10,119,89 step=3 moves={moves}", write(0x1000, 8), wait=8000 + 140)
    assert_same(result.pixels, expected)
    assert result.text == [(50 + distance * axis, 40 + distance * (1 - axis), "8")]


GRAPHICS, AREA = "graphics vp=0x2000 box=10,10,99,79", box(10, 10, 99, 79)
CIRCLE = ring(80, 40, 25, (WIDTH, HEIGHT))


@pytest.mark.parametrize("words, layers", [
    ((1, 3, 20, 30, RED, 21, 35, GREEN, 5, 5, RED), [(box(20, 30, 20, 30), RED), (box(21, 35, 21, 35), GREEN)]),
    ((1, 4, 0xFE14, 30, RED, 21, 35, GREEN, 0xFF00, 0, 0, 22, 22, RED), [(box(21, 35, 21, 35), GREEN)]),
    ((2, 2, RED, 0, 0, 50, 70, 150, 20, 9, 9), [(path((0, 0), (50, 70), (150, 20)), RED)]),
    ((3, 1, 20, 30, 120, 50, RED), [(box(20, 30, 120, 50) & ~box(21, 31, 119, 49), RED)]),
    ((4, 2, 20, 30, 120, 50, RED, 40, 60, 30, 40, GREEN), [(box(20, 30, 120, 50), RED), (box(30, 40, 40, 60), GREEN)]),
    ((5, 1, 80, 40, 25, RED), [(CIRCLE, RED)]),
    ((9, 2, RED, 30, 20, 90, GREEN, 32, 60, 50), [(box(30, 20, 30, 90), RED), (box(32, 50, 32, 60), GREEN)]),
    ((10, 1, RED, 15, 70, 90, 20), [(path((15, 70), (90, 20)), RED)]),
    ((11, 1, RED, 80, 40, 25, 180, 360), [(CIRCLE & box(0, 40, 80, 99), RED)])])
def test_shapes_are_cut_to_the_box(words, layers):
    assert_same(show(GRAPHICS, write(0x2000, *words)).pixels, painted(*((mask & AREA, colour) for mask, colour in layers)))


@pytest.mark.parametrize("words, mask", [((1, 1, 20, 30, RED), box(20, 30, 20, 30)), ((2, 1, RED, 0, 0, 50, 70), path((0, 0), (50, 70))),
                                         ((5, 1, 30, 30, 25, RED), ring(30, 30, 25, (WIDTH, HEIGHT)))])
def test_the_pixel_scale_widens_the_pen(words, mask):
    assert_same(show(GRAPHICS + " pixel-scale=3", write(0x2000, *words)).pixels, painted((thickened(mask, 4) & AREA, RED)))


def test_copies_icons_and_xor_are_not_cut():
    assert_same(show(GRAPHICS, write(0x2000, 6, 1, 2, 5, 6, 44, 25, 90, 70)).pixels, paste(page(), 90, 70, page(2)[6:26, 5:45]))
    assert_same(show(GRAPHICS, write(0x2000, 40 << 8 | 7, 1, 120, 5, 6)).pixels, paste(page(), 120, 5, icon(6), solid(icon(6))))
    assert_same(show(GRAPHICS, write(0x2000, 13, 1, 50, 50, 130, 90, WHITE)).pixels, page() ^ box(50, 50, 130, 90) * numpy.uint32(0xFFFFFF))


def test_a_flood_follows_the_outline_that_another_control_draws():
    files = dgus_card(f"page 0\n{GRAPHICS}\ngraphics vp=0x3000 box=0,0,9,9")
    result = draw(write(0x3000, 8, 1, 30, 40, GREEN) + write(0x2000, 3, 1, 20, 30, 60, 50, RED), files=files)
    assert_same(result.pixels, numpy.select([box(21, 31, 59, 49), box(20, 30, 60, 50)], [widen(GREEN), widen(RED)]))


def test_an_unknown_command_and_an_endless_list_are_noted():
    assert "0x0033" in notes(GRAPHICS, write(0x2000, 0x33, 1))["unknown-command"]
    crowd = "\n".join(["graphics vp=0x2000 box=0,0,159,99"] * 255)
    assert "more drawing than" in notes(crowd, upload(0x2002, bytes(600)) + write(0x2000, 8, 0xFFFF))["odd-control"]
