"""Stored pictures, icons and the turned display on the classic kernels."""

from pathlib import Path

import numpy
import pytest

from harness import card, frame, is_sanitized, widen
from ports import pyserial
from classic_kit import HEIGHT, WIDTH, big_endian, blank, cases, configure, draw, image, library, noise, words
from t5uic1_kit import BLUE, GREEN, RED, WHITE, assert_same, paste

PAGE, SHEET = noise(0), noise(1)
SHEET[20:60:3, 10:90] = GREEN
CUT, AREA = SHEET[20:60, 10:90], (10, 20, 89, 59)
CARD = {"0.bmp": image(PAGE), "7.bmp": image(SHEET), "300.bmp": image(SHEET)}
NUMBERS = pytest.mark.parametrize("number", ["07", "0007", "012C"])


def crc16_modbus(data):
    crc = 0xFFFF
    for byte in data:
        crc ^= byte
        for _ in range(8):
            crc = crc >> 1 ^ (0xA001 if crc & 1 else 0)
    return crc


@NUMBERS
def test_a_picture_fills_the_screen_and_becomes_the_page(number):
    result = draw(frame("70", number) + frame("00"), files=CARD)
    assert_same(result.pixels, widen(SHEET))
    assert result.replies == frame("00", b"OK_V6.6", "00 07 00", int(number, 16))


@pytest.mark.parametrize("model", ["m100", "m600", "k600", "h600", "k600plus"])
@pytest.mark.parametrize("number", ["07", "0007"])
def test_a_checked_picture_answers_with_a_sum_or_a_crc(model, number):
    picture = noise(3, (32, 16))
    data = big_endian(picture)
    result = draw(frame("7B", number), model=model, size=(32, 16), files={"7.bmp": image(picture)})
    assert_same(result.pixels, widen(picture))
    assert result.replies == frame("7B", crc16_modbus(data).to_bytes(2, "big") if model in ("h600", "k600plus") else sum(data) & 0xFFFF)


@NUMBERS
@pytest.mark.parametrize("opcode", ["71", "9C", "9D"])
def test_cuttings_are_opaque_or_over_the_page_or_over_the_screen(number, opcode):
    expected = numpy.full_like(PAGE, BLUE)
    if opcode == "9C":
        expected[100:140, 200:280] = PAGE[100:140, 200:280]
    paste(expected, 200, 100, CUT, opcode == "71" or CUT != GREEN)
    assert_same(draw(frame("52") + frame(opcode, number, *AREA, 200, 100), files=CARD).pixels, widen(expected))


@pytest.mark.parametrize("opaque", [0, 1])
@pytest.mark.parametrize("half_degrees", [0, 180, 360, 540, 720])
def test_right_angle_rotations_are_exact(opaque, half_degrees):
    pivot = numpy.zeros_like(CUT)
    pivot[5, 12] = 1
    turned, (y, x) = numpy.rot90(CUT, -half_degrees // 180), numpy.argwhere(numpy.rot90(pivot, -half_degrees // 180))[0]
    result = draw(frame("9E", bytes([opaque]), 7, *AREA, 22, 25, half_degrees, 160, 120), files=CARD)
    assert_same(result.pixels, widen(paste(PAGE.copy(), 160 - x, 120 - y, turned, bool(opaque) or turned != GREEN)))


@pytest.mark.parametrize("half_degrees", [1, 61, 250, 719])
def test_any_rotation_agrees_with_pillow(half_degrees):
    whole = paste(numpy.zeros_like(PAGE), 10, 20, CUT)
    expected = image(whole).rotate(-half_degrees / 2, center=(22.5, 25.5), translate=(138, 95))
    result = draw(frame("9E 01", 7, *AREA, 22, 25, half_degrees, 160, 120), files={"7.bmp": CARD["7.bmp"]})
    assert (numpy.asarray(expected) @ [65536, 256, 1] != result.pixels).sum() <= CUT.size // 100


@pytest.mark.parametrize("mode", ["00", "01", "FF"])
def test_library_icons_stand_side_by_side(mode):
    other = noise(4, (9, 255))[:100]
    result = draw(frame("41 05 00") + frame("97", 10, 30, "28", mode, 300, 0, 300),
                  files={**CARD, "40.ICO": library({300: CUT, 0: other})})
    expected = PAGE.copy()
    for x, icon in (10, CUT), (95, other), (109, CUT):
        paste(expected, x, 30, icon, mode != "00" or icon != icon[0, 0])
    assert_same(result.pixels, widen(expected))


def test_table_icons_are_cuttings_listed_in_slot_1d():
    result = draw(frame("99", 5, 6, 1, 100, 100, 0), files={**CARD, "29.BIN": words(7, *AREA, 300, 0, 0, 2, 3, 0xFFFF)})
    assert_same(result.pixels, widen(paste(paste(PAGE.copy(), 5, 6, SHEET[:4, :3]), 100, 100, CUT)))


@pytest.mark.parametrize("model, reply", [("m100", frame("E2 4F 4B")), ("k600", frame("E2 4F 4B")), ("h600", b"")])
@NUMBERS
def test_a_saved_screen_replaces_the_picture_and_outlasts_the_run(model, reply, number):
    stream = frame("70", number) + frame("5C", 0, 0, WIDTH - 1, HEIGHT - 1) + frame("E2", number) + frame("52") + frame("70", number)
    result = draw(stream, "--flash", "flash", model=model, files=CARD)
    assert result.replies == reply
    assert_same(result.pixels, widen(SHEET ^ 0xFFFF))
    assert_same(draw(frame("70", number), "--flash", "flash", model=model).pixels, widen(SHEET ^ 0xFFFF))


def test_a_white_picture_is_not_taken_for_erased_flash():
    assert_same(draw(frame("70 01"), files={"1.bmp": image(numpy.full_like(PAGE, WHITE))}).pixels, blank(WHITE))


def test_a_saved_area_comes_back_whole_or_in_part():
    result = draw(frame("E9", *AREA) + frame("52") + frame("7F", 10, 20, 19, 59) + frame("7F", 80, 50, 89, 59), model="k600", files=CARD,
                  codes=["lacking-feature"])
    expected = paste(paste(numpy.full_like(PAGE, BLUE), 10, 20, PAGE[20:60, 10:20]), 80, 50, PAGE[50:60, 80:90])
    assert_same(result.pixels, widen(expected))


def test_at_90_degrees_coordinates_turn_and_stored_pictures_do_not():
    upright = numpy.rot90(SHEET, -1).copy()
    upright[319, 239] = WHITE
    upright[0, 239] = RED  # the panel's first pixel
    stream = configure(para1=0x04) + frame("70 07") + frame("51", 239, 319) + frame("72 000000", RED) + frame("E2 01")
    assert_same(draw(stream, files=CARD).pixels, widen(upright))
    assert_same(draw(stream + configure() + frame("70 01"), files=CARD).pixels, widen(numpy.rot90(upright)))


def test_at_180_degrees_what_was_drawn_stays_and_pictures_turn_with_the_host():
    assert_same(draw(configure(para2=0xDF), files=CARD).pixels, widen(PAGE[::-1, ::-1]))
    assert_same(draw(configure(para2=0xDF) + frame("70 07"), files=CARD).pixels, widen(SHEET))


@cases("stream, code, box",
       ("70", frame("70 09"), "missing-picture", (0, 0, WIDTH, HEIGHT)),
       ("71", frame("71 09", *AREA, 100, 50), "missing-picture", (100, 50, 80, 40)),
       ("9C", frame("9C 09", *AREA, 100, 50), "missing-picture", (100, 50, 80, 40)),
       ("9D", frame("9D 09", *AREA, 100, 50), "missing-picture", (100, 50, 80, 40)),
       ("9E", frame("9E 00", 9, *AREA, 20, 30, 0, 110, 60), "missing-picture", (100, 50, 80, 40)),
       ("97", frame("97", 100, 50, "28 00", 3), "missing-icon", (100, 50, None, None)),
       ("99", frame("99", 100, 50, 3), "missing-icon", (100, 50, None, None)))
def test_a_placeholder_is_a_solid_labelled_box(stream, code, box):
    screen = draw(frame("52") + stream, "--placeholders", codes=[code]).pixels
    (top, left), (bottom, right) = numpy.argwhere(screen != widen(BLUE))[[0, -1]]
    drawn = screen[top:bottom + 1, left:right + 1]
    assert (left, top) == box[:2] and box[2:] in [(None, None), drawn.shape[::-1]]
    assert len(numpy.unique(drawn)) == 2 and (drawn != widen(BLUE)).all()
    assert (drawn[1:-1, 1:-1] == drawn[0, 0]).any()  # the label, in the border's colour


def test_memory_follows_what_was_written(start):
    folder = card({f"{n}.bmp": image(noise(n, (800, 480))) for n in (0, 1, 127)})
    emulator = start("--model", "k600plus", "--sd", folder, "--headless")
    with pyserial(emulator) as port:
        port.write(frame("70 01") + frame("70 7F") + frame("E2 02") + frame("55", 0, 0, b"\xb0\xa1") + frame("91 01000000 0001"))
        assert port.read(13) == frame("91 01000000 0001 FF")
    process = Path("/proc", str(emulator.process.pid))
    if is_sanitized():
        pytest.skip("a sanitizer's own memory would be counted")
    assert int((process / "status").read_text().split("VmHWM:")[1].split()[0]) < 30_000
