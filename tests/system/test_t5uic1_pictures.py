"""Pictures, icons, the virtual areas, animations, and the flash and SRAM that they come from."""

import numpy
import pytest
from PIL import Image

from harness import card, frame
from t5uic1_kit import (RED, SLOT, assert_same, blank, decoded, draw, encode, icon, jpeg, library, paste, upload)

BACKDROP, SHEET = jpeg(seed=1), jpeg(seed=2)
ICONS = {number: jpeg(21 + number % 7, 13, seed=number) for number in (0, 1, 2, 3, 200, 255)}


@pytest.mark.parametrize("subsampling", ["4:4:4", "4:2:0"])
def test_a_picture_is_decoded_exactly_and_cut_to_16_bits(subsampling):
    picture = jpeg(grain=12, subsampling=subsampling)
    assert_same(draw(frame("22 00 0F"), files={"15_any name.JpG": picture}).pixels, decoded(picture))


def test_a_jpeg_inside_the_metadata_is_skipped():
    inner = jpeg(16, 16, progressive=True)
    picture = BACKDROP[:2] + b"\xff\xed" + (len(inner) + 2).to_bytes(2, "big") + inner + BACKDROP[2:]
    assert_same(draw(b"", files={"0.jpg": picture}).pixels, decoded(BACKDROP))


def test_icons_in_one_frame_follow_each_other_and_are_clipped():
    expected, x = blank(), 400
    for number in 255, 0, 200, 3:
        paste(expected, x, 265, decoded(ICONS[number]))
        x += decoded(ICONS[number]).shape[1]
    result = draw(icon(400, 265, 0x8F, 255, 0, 200, 3), files={"15.ICO": library(ICONS)}, codes=["off-screen"])
    assert_same(result.pixels, expected)


def test_each_area_keeps_its_picture_whatever_is_drawn_on_the_screen():
    stream = (frame("22 00 03") + frame("25 01 04") + frame("01", RED) + frame("26", 5, 6, 54, 35, 0, 0) +
              frame("27 81", 430, 242, 479, 271, 100, 0) + frame("27 80", 7, 8, 7, 99, 200, 1))
    expected = paste(blank(RED), 0, 0, decoded(SHEET)[6:36, 5:55])
    paste(expected, 100, 0, decoded(SHEET)[242:, 430:])
    paste(expected, 200, 1, decoded(BACKDROP)[8:100, 7:8])
    assert_same(draw(stream, files={"3.jpg": BACKDROP, "4.jpg": SHEET}).pixels, expected)


def dark_ramps(width, height):
    """Grey and each primary, rising through both filters' thresholds."""
    dots = numpy.zeros((height, width, 3), numpy.uint8)
    for band, tint in enumerate([(1, 1, 1), (1, 0, 0), (0, 1, 0), (0, 0, 1)]):
        dots[8 * band:8 * band + 8, :72] = numpy.outer(range(72), tint)
    return encode(Image.fromarray(dots), quality=100, subsampling="4:4:4")


@pytest.mark.parametrize("command, restores", [
    (lambda x, y, mode: icon(x, y, mode | 2, 0), True),
    (lambda x, y, mode: frame("24", x, y, bytes([mode]), 0x1234), False),
    (lambda x, y, mode: frame("27", bytes([mode | 1]), 0, 0, 71, 31, x, y), True),
], ids=["23", "24", "27"])
def test_filters_drop_dark_pixels_and_restoring_puts_area_0_behind(command, restores):
    ramps = dark_ramps(72, 32)
    files = {"0.jpg": BACKDROP, "1.jpg": dark_ramps(480, 272), "2.ico": library({0: ramps})}
    stream, expected = upload(ramps, 0x1234) + frame("25 01 01") + frame("01", RED), blank(RED)
    source = decoded(ramps)
    brightest = numpy.maximum.reduce([source >> shift & 255 for shift in (0, 8, 16)])
    for i, mode in enumerate(range(0, 256, 0x20)):
        x, y = 9 + i % 4 * 100, 7 + i // 4 * 100
        stream += command(x, y, mode)
        if restores and mode & 0xC0 == 0x40:
            paste(expected, x, y, decoded(BACKDROP)[y:y + 32, x:x + 72])
        paste(expected, x, y, source, brightest >= (0 if mode & 0x80 else 52 if mode & 0x20 else 8))
    assert_same(draw(stream, files=files).pixels, expected)


def test_a_copy_from_area_0_ignores_the_restore_bit():
    stream = frame("01", RED) + frame("27 40", 200, 200, 239, 239, 0, 0)
    assert_same(draw(stream, files={"0.jpg": dark_ramps(480, 272)}).pixels, blank(RED))


@pytest.mark.parametrize("model", ["t5uic1", "ender3v2"])
@pytest.mark.parametrize("wait, fast, slow", [(99, 1, 0), (100, 2, 0), (300, 1, 1), (36_000_200, 3, 0)])
def test_animations_cycle_at_their_own_rates_with_no_more_traffic(model, wait, fast, slow):
    icons = {number: jpeg(16, 16, seed=number) for number in range(4)}
    stream = frame("28", 10, 20, "C0 05 01 03 0A") + frame("28", 40, 20, "CF 05 00 01 19")
    picture = draw(stream, "--wait", f"{wait}ms", files={"5.ico": library(icons)}, model=model).pixels
    expected = paste(numpy.zeros_like(picture), 10, 20, decoded(icons[fast]))
    assert_same(picture, paste(expected, 40, 20, decoded(icons[slow])))


def test_each_bit_of_the_mask_switches_one_of_sixteen_animations():
    stream, expected = b"", blank()
    for group in range(16):
        stream += frame("28", 30 * group, 0, bytes([0x40 | group]), "05 00 03 01")
        if 0x9235 >> group & 1:
            paste(expected, 30 * group, 0, decoded(ICONS[0]))
    assert_same(draw(stream + frame("29 9235"), files={"5.ico": library(ICONS)}).pixels, expected)


# Three icons of about 20 KB: the second lies across the first slot boundary, and the third beyond it.
LARGE = {number: jpeg(100, 100, seed=number, grain=1, quality=95, subsampling="4:4:4") for number in range(3)}


def test_a_library_runs_on_through_the_following_slots():
    assert 4096 + len(LARGE[0]) < SLOT < 4096 + len(LARGE[0]) + len(LARGE[1])
    expected = paste(blank(), 0, 0, numpy.hstack([decoded(data) for data in LARGE.values()]))
    assert_same(draw(icon(0, 0, 0x88, 0, 1, 2), files={"8.ICO": library(LARGE)}).pixels, expected)


def test_a_file_in_the_next_slot_spoils_only_the_icons_that_lay_there():
    stream = icon(0, 0, 0x88, 0) + icon(0, 100, 0x88, 2) + icon(200, 0, 0x89, 1)
    result = draw(stream, files={"8.ICO": library(LARGE), "9.ICO": library(ICONS)}, codes=["flash-overlap", "missing-icon"])
    assert_same(result.pixels, paste(paste(blank(), 0, 0, decoded(LARGE[0])), 200, 0, decoded(ICONS[1])))


def test_what_lies_past_the_last_slot_is_dropped_and_does_not_wrap():
    result = draw(icon(0, 0, 0x8F, 0, 2), files={"0.jpg": BACKDROP, "15.ICO": library(LARGE)},
                  codes=["flash-overflow", "missing-icon"])
    assert_same(result.pixels, paste(decoded(BACKDROP), 0, 0, decoded(LARGE[0])))


def test_a_library_wins_the_slot_that_a_picture_also_claims():
    result = draw(frame("22 00 03") + icon(0, 0, 0x83, 1), files={"3.ICO": library(ICONS), "3_bg.jpg": BACKDROP},
                  codes=["flash-overlap"])
    assert_same(result.pixels, paste(blank(), 0, 0, decoded(ICONS[1])))


def test_a_later_card_replaces_its_own_slots_and_keeps_the_rest():
    first, second = card({"DWIN_SET/0.jpg": BACKDROP, "DWIN_SET/2.ico": library(ICONS)}, "a"), card({"0.jpg": SHEET}, "b")
    result = draw(icon(0, 0, 0x82, 1), "--sd", first, "--sd", second)
    assert_same(result.pixels, paste(decoded(SHEET), 0, 0, decoded(ICONS[1])))


def store(contents, slot):
    return b"".join(upload(contents[at:at + SLOT]) + frame("33 5A A5", bytes([slot + at // SLOT]))
                    for at in range(0, len(contents), SLOT))


def test_a_write_to_sram_replaces_the_picture_decoded_from_it():
    # The two have the same header, and only the bytes after it are written again.
    old, new = jpeg(40, 40, seed=1), jpeg(40, 40, seed=2)
    scan = old.index(b"\xff\xda")
    stream = upload(old, 100) + frame("24", 0, 0, "80", 100)
    stream += upload(new[scan:], 100 + scan) + frame("24", 50, 0, "80", 100)
    assert_same(draw(stream).pixels, paste(paste(blank(), 0, 0, decoded(old)), 50, 0, decoded(new)))


def test_a_stored_picture_replaces_the_slot_but_not_the_area_loaded_from_it():
    stream = frame("25 01 00") + store(SHEET, 0) + frame("22 00 00") + frame("26", 0, 0, 99, 99, 0, 0)
    expected = paste(decoded(SHEET), 0, 0, decoded(BACKDROP)[:100, :100])
    assert_same(draw(stream, files={"0.jpg": BACKDROP}).pixels, expected)


def test_a_library_stored_slot_by_slot_replaces_icons_already_drawn():
    replacement = library({0: LARGE[0], 1: LARGE[2], 2: LARGE[1]})
    stream = icon(0, 0, 0x88, 1, 2) + store(replacement, 8) + icon(0, 100, 0x88, 1, 2)
    one, two = decoded(LARGE[1]), decoded(LARGE[2])
    expected = paste(blank(), 0, 0, numpy.block([[one, two], [two, one]]))
    assert_same(draw(stream, files={"8.ICO": library(LARGE)}).pixels, expected)
