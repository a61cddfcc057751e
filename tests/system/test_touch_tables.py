"""The keypad, and the key, string and loop files of the classic kernels, in emulated time."""

import struct

import pytest

from touch_kit import END, NONE, button, scenario, touch_card

AREA = 0, 0, 99, 99


def key(page, code, to=NONE, cutting=(0,) * 7, upload=NONE):
    return struct.pack(">11H", page, code, to, *cutting, upload)


def string(data, size=128):
    return bytes([len(data), *data]).ljust(size, b"\0")


def combination(*steps):
    """Each step is a string's number and the tenths of a second after it."""
    return (b"\0" + b"".join(struct.pack(">BHB", 1, *step) for step in steps)).ljust(128, b"\0")


def group(*records):
    """Each record is a delay, in units of 8 ms, and a command."""
    return b"".join(bytes([delay]) + string(bytes.fromhex(command), 127) for delay, command in records).ljust(0x2000, b"\0")


def test_a_held_key_repeats_five_times_a_second():
    touch_card({}, para1=0)
    scenario("""key down 9; expect reply 71 09; expect beep; wait 199ms; expect no-reply; wait 1ms; expect reply 71 09
                wait 200ms; expect reply 71 09; key up 9; wait 1s; expect no-reply; expect no-beep""")


def test_the_later_of_two_held_keys_repeats():
    touch_card({}, para1=0x08)
    scenario("""key down 1; wait 100ms; key down 2; key up 1; wait 200ms
                expect reply 71 01; expect reply 71 02; expect reply 71 02; expect no-reply; expect no-beep""")


def test_e5_sets_key_codes_that_outlast_the_power():
    touch_card({}, para1=0)
    scenario(f"""frame E5 55AA5AA5 {bytes(range(0x40, 0x80)).hex()}; expect no-reply; key 0; expect reply 71 40
                 power-cycle; key 63; expect reply 71 7F""")


def test_the_key_file_switches_pages_pastes_areas_and_sends_codes():
    touch_card({27: key(0, 1, to=1, upload=0x0101) + key(1, 1, upload=0x0202)
                + key(1, 2, to=0xFE00, cutting=(2, 0, 0, 9, 9, 50, 60)) + END})
    scenario("""key 2; expect no-reply; expect page 0; key 1; expect page 1; expect reply 78 0101
                key down 1; wait 200ms; key up 1; expect page 1; expect reply 78 0202; expect reply 78 0202
                key 2; expect pixel 50 60 001F; expect pixel 59 69 001F; expect pixel 60 69 07E0; expect no-reply""")


def string_card(code, table):
    touch_card({30: button(0, AREA, code=code) + END, 26: table, 27: key(0, 1, upload=0xF000) + END}, para1=0x21)


ONE, TWO = b"\x01", b"\x02"


def test_a_string_is_sent_as_it_is_stored_once_on_release_or_for_a_key():
    string_card(0xF3FF, string(ONE) * 1023 + string(TWO + ONE))
    scenario("""press 1 1; wait 1s; expect no-reply; release; expect reply 02 01; expect no-reply
                key 1; expect reply 01""")


def test_a_code_from_fe00_picks_a_long_record():
    string_card(0xFE01, string(ONE, 256) + string(b"x" * 200, 256))
    scenario(f"tap 1 1; expect reply {'78' * 200}")


def test_a_combination_keeps_its_times_and_is_deaf_meanwhile():
    string_card(0xF002, string(ONE) + string(TWO) + combination((1, 3), (0, 2)))
    scenario("""tap 1 1; expect reply 02; wait 299ms; tap 1 1; key 1; expect no-reply
                frame 70 01; expect diagnostic module-busy; expect page 0
                wait 1ms; expect reply 01; wait 200ms; expect no-reply; frame 70 01; expect page 1""")


def test_a_combination_with_no_delays_is_over_at_once():
    string_card(0xF002, string(ONE) + string(TWO) + combination((1, 0), (0, 0)))
    scenario("tap 1 1; expect reply 02; expect reply 01; frame 70 01; expect page 1")


def test_a_release_does_not_spoil_a_combination_that_a_key_started():
    string_card(0xF001, combination((1, 1), (2, 0)) + string(ONE) + string(TWO))
    scenario("press 1 1; key 1; expect reply 01; release; wait 100ms; expect reply 02; expect no-reply")


@pytest.mark.parametrize("table", [string(ONE), string(ONE) + combination((1, 0))], ids=["missing", "nested"])
def test_a_record_with_no_string_is_reported(table):
    string_card(0xF001, table)
    scenario("tap 1 1; expect diagnostic bad-table; expect no-reply")


SLIDES = group((125, "7000"), (125, "7001"), (125, "7002")) + group((1, "7003"), (0, ""), (2, "7001"))


def test_a_loop_waits_after_each_command_until_it_is_stopped():
    touch_card({28: SLIDES})
    scenario("""frame 9A 00; wait 999ms; expect page 0; wait 1ms; expect page 1; wait 1s; expect page 2
                wait 1s; expect page 0; wait 3600s; wait 999ms; expect page 0; wait 1ms; expect page 1
                frame 9A FF; wait 1s; expect page 1""")


def test_a_new_group_takes_over_and_passes_over_empty_records():
    touch_card({28: SLIDES})
    scenario("""frame 9A 00; frame 9A 01; wait 7ms; expect page 3; wait 1ms; expect page 1
                wait 15ms; expect page 1; wait 1ms; expect page 3; power-cycle; wait 1s; expect page 0""")


def test_a_loop_that_draws_is_shown_by_the_automatic_refresh():
    touch_card({28: group((125, "5C 0000 0000 0009 0009"))})
    scenario("frame 9A 00; wait 500ms; expect pixel 0 0 07FF; wait 1s; expect pixel 0 0 F800")


def test_a_loop_may_stop_itself_or_go_on_to_another_group():
    touch_card({28: group((1, "7001"), (0, "9A01")) + group((1, "7002"), (0, "9AFF"), (0, "7003"))})
    scenario("frame 9A 00; wait 15ms; expect page 1; wait 1ms; expect page 2; wait 1s; expect page 2")


def test_a_lap_with_no_delay_takes_8_ms():
    touch_card({28: group((0, "7901"))})
    scenario("""frame 9A 00; expect diagnostic bad-table; expect beep; wait 7ms; expect no-beep
                wait 1ms; expect beep""")


@pytest.mark.parametrize("table, allowed", [
    (group((0, "7001")), "bad-table"), (group((0, "7001"), (0, "9A00")), "bad-table; allow recursion"),
    (group((0, "7001"), (0, "9A01")) + group((0, "9A00")), "bad-table")], ids=["no delay", "itself", "each other"])
def test_no_loop_can_hang_the_module(table, allowed):
    touch_card({28: table})
    scenario(f"allow {allowed}; frame 9A 00; wait 10s; expect page 1; frame 9A FF; frame 70 02; wait 1s; expect page 2")


@pytest.mark.parametrize("table, code", [
    (group(), "bad-table"), (group((1, "7001"), (1, "9A00")), "recursion"),
    (b"\x01\x7f".ljust(128, b"\0") + group((1, "7001")), "bad-table")], ids=["empty", "itself", "too long"])
def test_a_bad_loop_is_reported(table, code):
    touch_card({28: table})
    scenario(f"frame 9A 00; wait 1s; expect diagnostic {code}")
