"""DGUS II's icons, animations and pictures, against numpy, Pillow and zbar."""

import numpy
import pytest
from PIL import Image

from dgus_display_kit import (END, GREEN, ICONS, PAGES, RED, channels, files_of, icon, joined, lettered, line, notes, page, show,
                              solid, upload)
from dgus_kit import answer, as_jpeg, dgus_card, draw, library, read, scenario, turn_to, write
from harness import pixels
from t5l_kit import decoded, jpeg
from t5uic1_kit import assert_same, paste
from test_t5uic1_text import scan


def with_icons(*placed):
    """Each is x, y and a number, or None for no icon."""
    screen = page()
    for x, y, number in placed:
        if number is not None:
            paste(screen, x, y, icon(number), solid(icon(number)))
    return screen


@pytest.mark.parametrize("icons, value, number", [("2..5", 9, None), ("2..5", 10, 2), ("2..5", 16, 3), ("2..5", 20, 5), ("2..5", 21, None),
                                                  ("5..2", 16, 4), ("2..5", 0xFFFF, None)])
def test_icon(icons, value, number):
    result = show(f"icon vp=0x1000 at=30,40 library=40 values=10..20 icons={icons}", write(0x1000, 12) + write(0x1000, value))
    assert_same(result.pixels, with_icons((30, 40, number)))


ICON = "icon vp=0x1000 at=30,40 library=40 values=0..0 icons=3..3"


def test_an_icon_is_opaque_filtered_or_mixed():
    assert_same(show(ICON + " opaque").pixels, paste(page(), 30, 40, icon(3)))
    assert solid(icon(3), 50).sum() < solid(icon(3)).sum() < icon(3).size
    assert_same(show(ICON + " filter=50").pixels, paste(page(), 30, 40, icon(3), solid(icon(3), 50)))
    mix = numpy.minimum((channels(icon(3)) * 200 + channels(page()[40:52, 30:41]) * 150) // 256, 255)
    assert_same(show(ICON + " layer=3 icon-brightness=200 ground-brightness=150").pixels, paste(page(), 30, 40, joined(mix), solid(icon(3))))


def test_later_controls_lie_on_top():
    assert_same(show(ICON + "\nicon vp=0x1000 at=34,44 library=40 values=0..0 icons=5..5").pixels, with_icons((30, 40, 3), (34, 44, 5)))


def test_a_missing_icon_is_a_note_and_may_have_a_placeholder():
    control = "number vp=0x1000 at=32,42 width=8 digits=1\nicon vp=0x1000 at=30,40 library=40 values=0..0 icons=99..99"
    assert "99" in notes(control)["missing-icon"]
    assert_same(show(control).pixels, lettered((32, 42, line("0", 8))))
    boxed = show(control, b"", "--placeholders")
    changed = numpy.argwhere(boxed.pixels != page())
    assert [*changed.min(0), *changed.max(0)] == [40, 30, 75, 65] and boxed.text == [(32, 42, "0")]


@pytest.mark.parametrize("fields, value, x, y", [("", 0, 45, 30), ("", 0xFF00, 15, 30), ("", 999, 105, 30), ("part=high", 0x0A63, 51, 30),
                                                 ("part=low vertical", 0x630A, 30, 51)])
def test_slider(fields, value, x, y):
    result = show(f"slider vp=0x1000 travel=20..110 across=30 shift=5 library=40 icon=1 values=-50..100 {fields}", write(0x1000, value))
    assert_same(result.pixels, with_icons((x, y, 1)))


@pytest.mark.parametrize("align, x", [("left", 80), ("right", 25), ("centre", 53)])
def test_icon_digits(align, x):
    result = show(f"icon-digits vp=0x1000 at=80,10 library=40 icon=0 digits=2 decimals=1 align={align}", write(0x1000, -2 & 0xFFFF))
    assert_same(result.pixels, with_icons((x, 10, 10), (x + 18, 10, 0), (x + 26, 10, 11), (x + 45, 10, 2)))


@pytest.mark.parametrize("show_as, off, on", [(0, 1, 5), (1, 1, None), (2, 1, 7), (3, None, 5), (4, None, 7), (5, 3, 5), (6, 3, None), (7, 3, 7)])
def test_bit_icons_in_each_mode(show_as, off, on):
    result = show(f"bit-icons vp=0x1000 bits=0x8005 at=10,10 library=40 show={show_as} off-icon=1 off-last=3 on-icon=5 on-last=8 pitch=20",
                  write(0x1000, 0x8003), wait=299)
    assert_same(result.pixels, with_icons((10, 10, on), (30, 10, off), (50, 10, on)))


def test_bit_icons_keep_gaps_downwards():
    result = show("bit-icons vp=0x1000 bits=0x0009 at=10,10 library=40 off-icon=1 on-icon=5 pitch=20 vertical keep-gaps", write(0x1000, 8))
    assert_same(result.pixels, with_icons((10, 10, 1), (10, 70, 5)))


def turned(screen, number, pivot, centre, quarters):
    """Clockwise. The icon is laid in the middle of a square, so that numpy turns it about its pivot."""
    def square(picture):
        return numpy.rot90(paste(numpy.zeros((41, 41), picture.dtype), 20 - pivot[0], 20 - pivot[1], picture), -quarters)
    return paste(screen, centre[0] - 20, centre[1] - 20, square(icon(number)), square(solid(icon(number))))


@pytest.mark.parametrize("value, quarters", [(0, 3), (50, 0), (100, 1), (200, 1)])
def test_a_needle_turns_through_zero(value, quarters):
    result = show("needle vp=0x1000 at=80,50 library=40 icon=4 pivot=3,10 values=0..100 angles=270..90", write(0x1000, value))
    assert_same(result.pixels, turned(page(), 4, (3, 10), (80, 50), quarters))


def test_a_needle_at_an_odd_angle_is_as_pillow_turns_it():
    picture = jpeg(12, 40, grain=4)
    result = show("needle vp=0x1000 at=80,50 library=41 icon=0 pivot=6,35 values=0..90 angles=0..90 opaque", write(0x1000, 37),
                  more={"41.icl": library([picture])})
    upright = paste(numpy.zeros_like(page()), 74, 15, decoded(picture))
    needle = numpy.asarray(Image.fromarray(upright.astype(numpy.int32)).rotate(-37, center=(80.5, 50.5)))
    assert (result.pixels != numpy.where(needle, needle, page())).sum() <= 2


def test_the_analogue_clock():
    result = show("analogue-clock at=80,50 library=40 hour-icon=1 hour-pivot=4,11 minute-icon=2 minute-pivot=5,11 second-icon=3 second-pivot=1,11",
                  b"", "--rtc", "2024-01-01T14:59:50", wait=40_000)
    expected = page()
    for number, pivot, quarters in (1, (4, 11), 1), (2, (5, 11), 0), (3, (1, 11), 2):
        turned(expected, number, pivot, (80, 50), quarters)
    assert_same(result.pixels, expected)


@pytest.mark.parametrize("fields, story", [
    ("", [("", 9), ("wait 50ms\nset 1000 0001", 2), ("wait 59ms", 2), ("wait 1ms", 3), ("set 1000 0001", 3), ("wait 180ms", 2), ("wait 1h", 2),
          ("wait 120ms\nset 1000 0000", 9), ("wait 1s\nset 1000 0001", 4), ("set 1000 0007", None)]),
    ("restart", [("set 1000 0001\nwait 120ms", 4), ("set 1000 0000\nset 1000 0001", 2), ("wait 60ms", 3), ("set 0084 5A01 0000", 2)]),
    ("once", [("set 1000 0007", 9), ("set 1000 0001", 2), ("wait 120ms", 4), ("wait 1h", 5), ("set 1000 0000", 5), ("wait 180ms", 2), ("wait 60ms", 9)])])
def test_animation(fields, story):
    steps = "".join(f"{step}\nscreenshot {index}.png\n" for index, (step, _) in enumerate(story))
    scenario(steps + "expect page 0", files_of(f"animation vp=0x1000 at=30,40 library=40 icons=2..5 stop-icon=9 cycles=3 {fields}"))
    for index, (_, number) in enumerate(story):
        assert_same(pixels(f"{index}.png"), with_icons((30, 40, number)))


SLIDES = "page-animation pages=0..2 frame-time=10"


def test_a_page_animation_ends_on_its_last_page_or_at_a_turn():
    scenario("wait 79ms\nexpect page 0\nwait 1ms\nexpect page 1\nscreenshot 1.png\nwait 1h\nexpect page 2\n"
             "set 0084 5A01 0000\nwait 40ms\nset 0084 5A01 0001\nwait 1h\nexpect page 1", files_of(SLIDES))
    assert_same(pixels("1.png"), page(1))


def test_a_second_page_animation_makes_a_loop_that_a_year_passes_over():
    scenario("wait 240ms\nexpect page 0\nwait 8760h\nexpect page 0\nwait 80ms\nexpect page 1\nwait 3600080ms\nexpect page 2",
             files_of(f"{SLIDES}\npage 2\n{SLIDES}"))


@pytest.mark.parametrize("wait, number", [(0, 3), (80, 4), (9999, 5)])
def test_a_page_animation_from_its_own_library(wait, number):
    assert_same(show("page-animation pages=3..5 frame-time=10 library=40", wait=wait).pixels, paste(page(), 0, 0, icon(number)))


JPEG = "jpeg vp=0x8000 at=20,10 size=50x30 opaque"
PHOTO = jpeg(64, 40, seed=5, grain=6)


def test_a_jpeg_shows_while_it_is_switched_on():
    sent = upload(0x8002, PHOTO)
    assert_same(show(JPEG, sent).pixels, page())
    assert_same(show(JPEG, sent + write(0x8000, 0x5AA5, len(PHOTO))).pixels, paste(page(), 20, 10, decoded(PHOTO)[:30, :50]))
    assert_same(show(JPEG, sent + write(0x8000, 0x5AA5, len(PHOTO)) + write(0x8000, 0)).pixels, page())


def test_a_jpeg_that_comes_head_first_over_another_is_no_fault():
    stream = b"".join(upload(0x8000, b"\x5a\xa5" + len(file).to_bytes(2, "big") + file) for file in (PAGES[1], PHOTO))
    assert_same(show(JPEG, stream).pixels, paste(page(), 20, 10, decoded(PHOTO)[:30, :50]))


@pytest.mark.parametrize("file, code", [(PHOTO[:-200], "damaged-picture"), (PHOTO[:-200] + b"\xff\xd9", "damaged-picture"),
                                        (jpeg(64, 40, progressive=True), "unsupported-jpeg")], ids=["no end", "cut", "progressive"])
def test_a_bad_jpeg_is_named(file, code):
    assert "the JPEG at 0x8000 on page 0" in show(JPEG, upload(0x8002, file) + write(0x8000, 0x5AA5, len(file)), codes=[code]).stderr


@pytest.mark.parametrize("length, fields, modules", [(1, "", 45), (154, "", 45), (155, "", 73), (458, "", 73), (20, "fixed-size", 73)])
def test_zbar_reads_the_qr_code(length, fields, modules):
    text = (b"vlcm-0123456789" * 31)[:length]
    files = dgus_card(f"page 0\nqr vp=0x2000 at=20,20 dot=3 {fields}", pages=[as_jpeg(0xFFFFFF, (260, 260))])
    dark = numpy.argwhere(draw(write(0x2000, b"x" * length if length < 200 else b"x") + upload(0x2000, text + END), files=files, size="260x260").pixels == 0)
    assert [*dark.min(0), *dark.max(0)] == [20, 20, 19 + 3 * modules, 19 + 3 * modules]
    assert scan() == ["QR-Code:" + text.decode()]


def test_too_long_a_text_makes_no_qr_code():
    assert_same(show("qr vp=0x2000 at=0,0 dot=1", upload(0x2000, b"x" * 459), codes=["out-of-range"]).pixels, page())


SPRITES = "sprites vp=0x1000 places-vp=0x2000 cuts-vp=0x3000 count=2"
LISTS = write(0x2000, 100, 10, 120, 60) + write(0x3000, 2, 3, 6, 5, 0, 0, 9, 8)


def test_sprites_from_the_page():
    first = paste(page(), 100, 10, page()[3:8, 2:8])
    assert_same(show(SPRITES, LISTS + write(0x1000, "5A 00 80 FF")).pixels, first)
    assert_same(show(SPRITES, LISTS + write(0x1000, "5A 01 80 FF")).pixels, paste(first, 120, 60, page()[:8, :9]))
    assert_same(show(SPRITES, LISTS + write(0x1000, "00 01 80 FF")).pixels, page())


def test_sprites_from_an_icon_are_filtered_and_faded():
    cut = decoded(ICONS[7])[3:8, 2:8]
    mix = (channels(cut) * 64 + channels(page()[10:15, 100:106]) * 192) // 256
    assert_same(show(SPRITES + " library=40 icon=7", LISTS + write(0x1000, "5A 00 14 40")).pixels, paste(page(), 100, 10, joined(mix), solid(cut, 20)))


WHEEL = f"wheel vp=0x1000 at=80,50 values=-10..10 step=5 count=3 digits=2 size=8x20 chosen-size=12x30 colour={GREEN} chosen-colour={RED}"


@pytest.mark.parametrize("fields, slide, value, rows", [
    ("", 0, 5, ["0", "5", "10"]), ("", 0x0009, 10, ["5", "10", ""]), ("wrap", 0x0002, -10, ["10", "-10", "-5"]),
    ("plus zeros", 0xFF01, 0, ["-05", "00", "+05"])])
def test_the_wheel_uses_up_a_slide(fields, slide, value, rows):
    result = show(f"{WHEEL} {fields}", write(0x1000, 5) + write(0x1001, slide) + read(0x1000, 2))
    expected = lettered(*((80 - 4 * len(text), y, line(text, 8)) for y, text in [(17, rows[0]), (67, rows[2])] if text), colour=GREEN)
    assert_same(result.pixels, lettered((80 - 6 * len(rows[1]), 38, line(rows[1], 12)), colour=RED, screen=expected))
    assert result.replies.endswith(answer(0x1000, value & 0xFFFF, 0))


def test_a_finger_turns_the_wheel():
    scenario("press 80 42\nmove 80 31\nmove 80 20\nrelease\nexpect variable 1000 000A 0000",
             files_of(WHEEL, touch="page 0\nspin box=40,0,120,99 vp=0x1000 vertical step=10 silent"))


def test_nothing_stays_from_the_page_before():
    assert_same(show(ICON, turn_to(1)).pixels, page(1))
