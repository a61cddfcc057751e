"""Pages, cuttings, icons, wipes and pictures from the buffer, against Pillow's decoding."""

import numpy
import pytest
from PIL import Image

from harness import frame, pixels
from t5l_kit import (BLUE, HEIGHT, WIDTH, blank, config, decoded, draw, icl, jpeg, reversed_in_fours, scenario,
                          ta_config, upload)
from t5uic1_kit import assert_same, encode, paste

PAGES = {0: jpeg(), 1: jpeg(seed=1, subsampling=0), 2: jpeg(seed=2), 300: jpeg(seed=3)}
CARD = {"32_pages.ICL": icl(PAGES)}
DARK_AND_LIGHT = {"32/0.png": Image.new("RGB", (WIDTH, HEIGHT)), "32/2.png": Image.new("RGB", (WIDTH, HEIGHT), "white")}


@pytest.mark.parametrize("stream, page", [(b"", 0), (frame("70 01"), 1), (frame("70 00 01"), 1), (frame("70", 300), 300)])
def test_a_page_is_shown_and_reported(stream, page):
    result = draw(stream + frame("00") + frame("C2 0020 0001"), files=CARD)
    assert_same(result.pixels, decoded(PAGES[page]))
    assert result.replies == frame("00", b"OK_V1.0", "000000", page) + frame("C2 0020", page, 0)


@pytest.mark.parametrize("showings", [1, 2, 3])
def test_a_page_covers_all_whether_it_is_new_or_cached(showings):
    stream = (frame("98", 0, 0, "00 80 00 FFFF 0000", b"gone") + frame("70 01")) * showings
    assert_same(draw(stream, files=CARD).pixels, decoded(PAGES[1]))
    scenario('frame 98 0000 0000 00 80 00 FFFF 0000 "gone"\nexpect text "gone"\nframe 70 01\nexpect no-text "gone"\n' * showings, CARD)


def test_a_page_with_a_damaged_scan_is_reported_once():
    files = {"32.ICL": icl({0: PAGES[0], 1: PAGES[1][:len(PAGES[1]) // 2] + b"\xff\xd9"})}
    result = draw(frame("70 01") * 3, files=files, codes=["damaged-picture"])
    assert result.stderr.count("damaged-picture") == 1
    assert_same(result.pixels[:8], decoded(PAGES[1])[:8])


@pytest.mark.parametrize("comment", range(4))
def test_each_padding_of_the_scan_header(comment):
    page = PAGES[0][:2] + b"\xff\xfe\0" + bytes([2 + comment]) + bytes(comment) + PAGES[0][2:]
    assert_same(draw(b"", files={"32.icl": icl({0: page})}).pixels, decoded(page))


def test_a_library_whose_records_begin_at_32_kb_and_whose_first_entries_are_empty():
    result = draw(frame("70 05"), files={"32.ICM": icl({5: PAGES[1]}, first_record=0x8000)})
    assert_same(result.pixels, decoded(PAGES[1]))


def test_the_page_library_and_the_boot_page_are_options():
    result = draw(b"", "--page-library", 200, "--boot-page", 300, files={"200.ICL": icl(PAGES)})
    assert_same(result.pixels, decoded(PAGES[300]))


def test_a_ta_library_runs_on_through_its_slots():
    large = {number: jpeg(800, 480, seed=number, grain=4, quality=92) for number in range(3)}
    assert len(large[0]) + len(large[1]) > 256 * 1024
    result = draw(frame("70 02"), files={"40.icl": icl(large), **ta_config(library=40)}, model="ta", size=None)
    assert_same(result.pixels, decoded(large[2]))


def test_a_numbered_folder_is_a_library():
    picture = Image.fromarray(numpy.random.RandomState(0).randint(0, 256, (20, 30, 3), numpy.uint8))
    files = {"32_pages/0.jpg": PAGES[0], "40_icons/1_a.png": picture, "40_icons/7.bmp": picture}
    result = draw(frame("97", 5, 6, "28 01", 1, 7), files=files)
    assert_same(result.pixels, paste(decoded(PAGES[0]), 5, 6, numpy.hstack([pixels(picture)] * 2)))


@pytest.mark.parametrize("number", ["08", "0008"])
def test_the_manuals_cutting(number):
    page = jpeg(800, 480)
    result = draw(frame("71", number, "01 90 00 00 03 1F 01 90 00 C8 00 14"), files={"32.ICL": icl({8: page})}, size=None)
    assert_same(result.pixels, paste(blank(0, 800, 480), 200, 20, decoded(page)[:401, 400:]))


def test_the_manuals_icons_lose_the_colour_of_their_corner():
    image = Image.new("RGB", (30, 20), (200, 40, 90))
    image.paste((20, 220, 30), (9, 5, 21, 15))
    icons = {1: encode(image), 2: encode(image.rotate(90, expand=True), subsampling=0)}
    expected, x = blank(BLUE, 200, 140), 100
    for data in icons.values():
        icon = decoded(data)
        distance = numpy.max([abs((icon >> s & 255).astype(int) - int(icon[0, 0] >> s & 255)) for s in (0, 8, 16)], axis=0)
        paste(expected, x, 100, icon, distance > 8)
        x += icon.shape[1] + 7
    stream = frame("52") + frame("41 07 00") + frame("97 00 64 00 64 32 00 0001 0002")
    assert_same(draw(stream, files={"50.ICM": icl(icons)}, size="200x140").pixels, expected)


@pytest.mark.parametrize("turns", [1, 3])
def test_a_page_is_turned_if_it_has_the_panels_shape(turns):
    upright = jpeg(HEIGHT, WIDTH)
    files = {"32.ICL": icl({0: PAGES[0], 1: upright}), **config(turns)}
    assert_same(draw(frame("70 01"), files=files).pixels, decoded(upright))
    assert_same(draw(b"", files=files).pixels, numpy.rot90(decoded(PAGES[0]), -turns))


def test_the_manuals_jpeg_from_the_buffer_and_a_smaller_window():
    picture = jpeg(60, 40)
    stream = upload(reversed_in_fours(picture)) + frame("C0 002A 5A00 1000 0010 0010 0200 0200")
    result = draw(stream + frame("C0 002A 5A00 1000", 100, 50, 25, 10) + frame("C2 002A 0001"))
    assert_same(result.pixels, paste(paste(blank(), 16, 16, decoded(picture)), 100, 50, decoded(picture)[:10, :25]))
    assert result.replies == frame("C2 002A 0000 1000")


def test_the_enders_jpeg_from_the_buffer():
    picture = jpeg(96, 96)
    result = draw(upload(picture, 0x100, 2) + frame("C1 12", 72, 25, "00", 0x100), model="ender3v3se", size=None)
    assert_same(result.pixels, paste(blank(0, 240, 320), 72, 25, decoded(picture)))


def test_a_library_written_to_nand_and_copied_replaces_the_cached_pages():
    library, stream = icl({0: PAGES[2]}), b""
    for at in range(0, len(library), 4096):
        stream += upload(library[at:at + 4096]) + frame("C0 006B 5A 01 1000 1800", at)
    result = draw(frame("70 00") + stream + frame("C0 006B 5A 04", 192, 32, 1) + frame("70 00"), files=CARD)
    assert_same(result.pixels, decoded(PAGES[2]))


@pytest.mark.parametrize("style, new, old", [
    (0, [(80, 0), (80, 99)], [(0, 50), (159, 50)]), (1, [(0, 0), (40, 40)], [(159, 0), (0, 99)]),
    (2, [(0, 0), (159, 39)], [(0, 40)]), (3, [(0, 0), (63, 99)], [(64, 0)]),
    (4, [(0, 99), (159, 60)], [(0, 59)]), (5, [(159, 0), (96, 99)], [(95, 0)]),
    (6, [(0, 50), (159, 50)], [(80, 0), (80, 99)]), (7, [(80, 50)], [(0, 50), (80, 0)]),
    (8, [(0, 0), (159, 91)], [(0, 12), (159, 99)])])
def test_a_wipe_spreads_for_half_a_second(style, new, old):
    scenario(f"frame 7D {style:02X} 0002\nscreenshot 0.png\n" + "".join(
        f"wait 100ms\nscreenshot {step}.png\n" for step in range(1, 6)) + "expect page 2", DARK_AND_LIGHT)
    steps = [pixels(f"{step}.png") != 0 for step in range(6)]
    assert not steps[0].any() and steps[5].all()
    assert all((before <= after).all() and before.sum() < after.sum() for before, after in zip(steps, steps[1:]))
    assert [steps[2][y, x] for x, y in new + old] == [True] * len(new) + [False] * len(old)


def test_the_manuals_wipe_ends_as_the_page():
    assert_same(draw(frame("7D 01 0002"), "--wait", "500ms", files=CARD).pixels, decoded(PAGES[2]))


def test_only_drawing_ends_a_wipe_early():
    scenario("""frame 7D 03 0002
                wait 100ms
                frame 40 FF0000 000000
                frame C0 1000 00000000
                frame 5F 20
                expect pixel 159 0 #000000
                frame C0 0800 5A 0004 51 0064 0000
                expect pixel 159 0 #FFFFFF
                wait 1s
                expect pixel 100 0 #FF0000""", DARK_AND_LIGHT)


def test_with_real_timing_drawing_waits_for_the_wipe():
    scenario("""timing real
                wait 5s
                frame 40 FF0000 000000
                frame 7D 03 0002
                frame 51 0000 0000
                wait 300ms
                expect pixel 0 0 #FFFFFF
                expect pixel 159 0 #000000
                wait 300ms
                expect pixel 0 0 #FF0000
                expect pixel 159 0 #FFFFFF""", DARK_AND_LIGHT)
