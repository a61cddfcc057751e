"""Drawing from the classic kernels' temporary buffer."""

import numpy
import pytest

from harness import frame, widen
from classic_kit import ASCII_STARTS, KEY, blank, cases, draw, letters, polyline, stamp, to_buffer
from t5uic1_kit import BLUE, GREEN, RED, WHITE, assert_same

HEIGHTS = to_buffer(0x100, [10, 99, 45, 99, 0, 99, 31])


def number(mode, value, x=10, y=10):
    return [mode, x, y, RED, GREEN, value >> 16 & 0xFFFF, value & 0xFFFF]


def test_points_and_lines_have_their_own_colours():
    result = draw(to_buffer(0x9FFA, [1, 2, RED, 319, 239, GREEN]) + frame("C1 01 9FFA 0002") +
                  to_buffer(5, [10, 10, 50, 31, BLUE, 90, 5, 80, 70, RED, 0, 0, 9, 9, WHITE]) + frame("C1 02 0005 0002"), model="m600")
    expected = polyline(polyline(blank(), [(10, 10), (50, 31)], BLUE), [(90, 5), (80, 70)], RED)
    expected[2, 1], expected[239, 319] = widen(RED), widen(GREEN)
    assert_same(result.pixels, expected)


@cases("stream, rows",
       ("03", HEIGHTS + frame("C1 03 0100", 20, 200, 3, "02 07 18", RED), [185, 133, 200, 154]),
       ("05", HEIGHTS + frame("C1 05 0100", 20, 200, 3, "02 07 05 03", RED), [184, 125, 200, 149]),
       ("06", to_buffer(0, [10, 0x8010, 500, 0x8400]) + frame("C1 06 0000", 20, 100, 3, "01 07 04 02", RED, 40, 160), [80, 132, 40, 160]))
def test_a_chart_joins_scaled_heights(stream, rows):
    assert_same(draw(stream).pixels, polyline(blank(), list(zip(range(20, 48, 7), rows)), RED))


def test_the_erasing_chart_draws_the_old_one_first():
    result = draw(to_buffer(0, [0, 50, 20, 50, 0, 20]) + frame("C1 04 0003", 20, 100, 2, "01 0F", RED, 0, GREEN))
    expected = polyline(blank(), [(20, 100), (35, 50), (50, 80)], GREEN)
    assert_same(result.pixels, polyline(expected, [(20, 50), (35, 100), (50, 80)], RED))


@pytest.mark.parametrize("clear", ["C1 07", "C1 07 00"])
@pytest.mark.parametrize("address", [0x0001, 0x0101, 0x0201])
def test_a_layer_of_64_by_64_clears_256_words(clear, address):
    result = draw(to_buffer(address - 1, [0x1234] * 258) + frame(clear, address, 64, 64) + frame("C2", address - 1, 258))
    assert result.replies == frame("C2 1234", bytes(512), "1234")


def test_a_layer_keeps_points_and_draws_them_anywhere():
    layer = "0040 0015 000A"
    result = draw(frame("C1 07 00", layer) +
                  frame("C1 07 01", layer, 100, 50, RED, "01", 0, 0, 20, 9, 21, 0, 3, 3, 4, 4) +
                  frame("C1 07 01", layer, 100, 50, RED, "11", 5, 6, 0, 10) +
                  frame("C1 07 01", layer, 100, 50, BLUE, "00", 3, 3) +
                  frame("C1 07 01", layer, 100, 50, BLUE, "10", 4, 4) + frame("C1 07 02", layer, 200, 100, GREEN))
    expected = blank()
    expected[56, 105], expected[54, 104] = widen(RED), widen(BLUE)
    expected[[100, 109, 106], [200, 220, 205]] = widen(GREEN)
    assert_same(result.pixels, expected)


@pytest.mark.parametrize("mode, value, string", [
    (0x6003, 12345, b"  12345"), (0x6303, 123450, b"    123.450"), (0x6303, -123450, b"-   123.450"), (0x3183, 3, b" 000.3"),
    (0x3103, 3, b"   0.3"), (0xA003, -2 ** 31, b"-2147483648"), (0xFF83, 1, b" " + b"0" * 15 + b"." + b"0" * 14 + b"1")])
def test_a_number_has_a_sign_cell_and_is_aligned_right(mode, value, string):
    result = draw(to_buffer(0, number(mode, value)) + frame("C1 08 0000 01"))
    assert_same(result.pixels, stamp(blank(), 10, 10, letters(string, (8, 16)), RED, GREEN))


@pytest.mark.parametrize("model, second", [("k600", (6, 12)), ("h600", (8, 12))])
def test_numbers_come_in_ten_sizes(model, second):
    records, expected = [], blank()
    for size, cell in enumerate(ASCII_STARTS):
        at = size % 5 * 64, size // 5 * 64
        records += number(0x1000 | size, size, *at)
        stamp(expected, *at, letters(b" %d" % size, second if size == 1 else cell), RED, GREEN)
    assert_same(draw(to_buffer(0, records) + frame("C1 08 0000 0A"), model=model).pixels, expected)


@pytest.mark.parametrize("model, background", [("k600", GREEN), ("h600", WHITE)])
def test_later_models_can_take_a_numbers_background_from_the_screen(model, background):
    expected = stamp(blank(), 10, 10, letters(b" 7", (8, 16)), RED, background)
    expected[10, 9] = widen(WHITE)
    result = draw(frame("51", 9, 10) + to_buffer(0, number(0x1043, 7)) + frame("C1 08 0000 01"), model=model,
                  codes=["lacking-feature"] if model == "k600" else [])
    assert_same(result.pixels, expected)


def test_stored_commands_that_call_themselves_end_and_the_rest_run():
    result = draw(frame("C0 0000 05 C1 10 0000 02") + frame("C0 0080 05 51 0003 0004") + frame("C1 10 0000 02"), codes=["recursion"])
    assert numpy.argwhere(result.pixels).tolist() == [[4, 3]]


@cases("spoiler", ("52", frame("40 FFFF 0000") + frame("52")), ("90", frame("90", KEY, "01DE0000 00")))
def test_a_buffer_that_hardware_may_spoil_is_kept_with_a_warning(spoiler):
    write, use = to_buffer(0, [3, 4, RED]), frame("C1 01 0000 0001")
    assert numpy.argwhere(draw(write + spoiler + use, codes=["spoiled-buffer"]).pixels).tolist() == [[4, 3]]
    assert numpy.argwhere(draw(write + spoiler + write + use).pixels).tolist() == [[4, 3]]
    assert draw(write + spoiler + frame("C2 0000 0001"), codes=["spoiled-buffer"]).replies.endswith(frame("C2 0003"))


def test_the_sequential_database_leaves_the_buffer_alone():
    result = draw(to_buffer(0, [3, 4, RED]) + frame("90", KEY, "00000000 00") + frame("C1 01 0000 0001"))
    assert numpy.argwhere(result.pixels).tolist() == [[4, 3]]


def test_a_chart_does_not_use_the_spoiled_words_between_its_heights():
    result = draw(to_buffer(0, [9, 9, 9]) + frame("40 FFFF 0000") + frame("52") + to_buffer(0, [1]) + to_buffer(2, [1]) +
                  frame("C1 03 0000", 20, 100, 1, "02 01 10", RED))
    assert numpy.argwhere(result.pixels).tolist() == [[99, 20], [99, 21]]


def test_the_longest_reads_are_answered_whole():
    result = draw(frame("C0 9FFF 1234") + frame("C2 0000 A000") + frame("90", KEY, "01DEFFFF 56") + frame("91 01DE0000 0000"))
    assert result.replies == (frame("C2", bytes(2 * 0x9FFF), "1234") + frame("90 4F 4B") +
                              frame("91 01DE0000 0000", b"\xff" * 65535, "56"))
