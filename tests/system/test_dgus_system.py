"""The system variables of DGUS II. Frames in hex are the manual's examples."""

import re
import resource
import signal
import subprocess
import wave
from pathlib import Path

import numpy
import pytest
from PIL import Image

from dgus_kit import ACK, HEIGHT, WIDTH, answer, dgus_card, draw, frame, packed, read, scenario, turn_to, write
from harness import PATIENCE, ROOT, VLCM, pixels, vlcm
from t5l_kit import crc16, notes, wae

hexed = bytes.fromhex
RESET = hexed("5A A5 07 82 00 04 55 AA 5A A5")
KEY = "page 0\nbutton box=0,80,9,89 next=2\nreturn-key box=0,0,19,19 vp=0x1100 value=7\nreturn-key box=20,0,39,19 vp=0x1101 value=8"


def answers(stream, *options, **more):
    return draw(stream, "--no-ack", *options, **more).replies


def fill(address, data):
    return b"".join(write(address + at // 2, data[at:at + 240]) for at in range(0, len(data), 240))


def heard(stream, wait, **more):
    draw(stream, "--audio", "out.wav", "--wait", wait, **more)
    with wave.open("out.wav") as sound:
        return sound.getframerate(), numpy.frombuffer(sound.readframes(sound.getnframes()), "<i2")[::2]


def test_what_the_module_tells_of_itself():
    stream = hexed("5AA5 04 83 000F 01  5AA5 04 83 0031 01  5AA5 04 83 007A 01  5AA5 04 83 007B 01  5AA5 04 83 0080 02") + read(0x0014, 2)
    assert answers(stream, size="480x272") == hexed(
        "5AA5 06 83 000F 01 4510  5A A5 06 83 00 31 01 5A 64  5A A5 06 83 00 7A 01 01 E0  5A A5 06 83 00 7B 01 01 10"
        "5A A5 08 83 00 80 02 00 14 10 38") + answer(0x0014, 0, 0)


def test_read_only_words_are_restored_and_reserved_ones_are_ram():
    stream = write(0x000E, 1, 2) + write(0x0014, 2) + write(0x0004, 0x55AA, 0) + write(0x0400, 0x5AA5) + write(0x0917, 9)
    assert answers(stream + read(0x000E, 2) + read(0x0014) + read(0x0004) + read(0x0400) + read(0x0917)) == (
        answer(0x000E, 1, 0x4510) + answer(0x0014, 0) + answer(0x0004, 0x55AA) + answer(0x0400, 0x5AA5) + answer(0x0917, 9))


def test_a_reset_is_answered_and_then_starts_afresh():
    files = dgus_card(variables="0x1000 = 5")
    assert draw(write(0x1000, 6, 7) + turn_to(1) + RESET + read(0x1000, 2) + read(0x0014), files=files).replies == (
        3 * ACK + answer(0x1000, 5, 0) + answer(0x0014, 0))


@pytest.mark.parametrize("set_up", ["timing real\nwait 500ms", "fault delay 50ms"])
def test_a_slow_answer_to_a_reset_still_leaves(set_up):
    scenario(f"{set_up}\nset 1000 0001\nsend {RESET.hex(' ')}\nwait 100ms\nexpect reply 82 4F 4B\nexpect variable 1000 0000")


STORE = hexed("5A A5 07 82 10 02 12 34 56 78  5A A5 0B 82 0008 A5 000002 1002 0002")
FETCH = hexed("5A A5 0B 82 0008 5A 000002 2000 0002") + read(0x2000, 2)


def test_the_database_outlasts_a_reset_and_with_a_flash_file_the_run():
    assert answers(STORE + read(0x0008, 4) + RESET + FETCH, "--flash", "flash.db") == (
        answer(0x0008, 0, 2, 0x1002, 2) + answer(0x2000, 0x1234, 0x5678))
    assert answers(FETCH, "--flash", "flash.db") == answer(0x2000, 0x1234, 0x5678)
    assert answers(FETCH) == answer(0x2000, 0xFFFF, 0xFFFF)


def test_a_write_to_flash_that_cannot_be_saved_is_not_answered():
    answers(STORE, "--flash", "flash.db")
    room = Path("flash.db").stat().st_size

    def cap_files():
        signal.signal(signal.SIGXFSZ, signal.SIG_IGN)
        resource.setrlimit(resource.RLIMIT_FSIZE, (room, room))

    done = subprocess.run([VLCM, "run", "--flash", "flash.db", "--headless", "--stdio"], capture_output=True, preexec_fn=cap_files,
                          input=write(0x1000, 1) + write(0x0008, "A5 000000 1000 8000"), timeout=PATIENCE)
    assert (done.returncode, done.stdout) == (2, ACK) and b"[flash-file-failed]" in done.stderr
    assert answers(FETCH, "--flash", "flash.db") == answer(0x2000, 0x1234, 0x5678)


def test_a_trigger_waits_for_its_first_byte_and_an_action_may_set_off_another():
    scenario("set 1000 5A01 0002\nset 0009 0000 1000 0002\nset 0008 A500\nset 000A 0084\nexpect page 0\nset 0008 5A00\nexpect page 2", dgus_card())


def test_variables_that_set_each_other_off_for_ever_are_stopped():
    again = "5A 000000 0008 0004"
    assert answers(write(0x1000, again) + write(0x0008, "A5 000000 1000 0004") + write(0x0008, again) + read(0x000F), codes=["recursion"])


@pytest.mark.parametrize("address, data, code", [
    (0x0008, "77 000000 1000 0002", "out-of-range"), (0x0008, "A5 03FFFE 1000 0004", "bad-address"), (0x0008, "5A 000000 FFFE 0004", "bad-address"),
    (0x0008, "A5 000000 1001 0002", "out-of-range"), (0x0006, "5A A5 8002", "bad-address"), (0x0006, "5A 10 1000", "code-not-run"),
    (0x0084, "5A 07 0001", "out-of-range"), (0x009C, "5AA5 12 02 1E 00 00 00", "bad-date"), (0x00AA, "5A 02 0200 8000", "bad-address"),
    (0x00AA, "5A 03 0010 003F 0002", "bad-address"), (0x00AA, "5A 09", "out-of-range"), (0x00B0, "5AA5 0000 0905 0000", "out-of-range"),
    (0x00D4, "5AA5 0005", "out-of-range"), (0x00E0, "5A 03 0080", "bad-address"), (0x00E0, "5A 02 0100", "code-not-run"),
    (0x00F0, "5A 02 0000 8000 2002", "out-of-range"), (0x0310, "5AA5 0900", "out-of-range"), (0x0310, "5AA5 0100 0801 0000", "out-of-range"),
    (0x0310, "5AA5 0100 00FF", "out-of-range")])
def test_what_is_wrong_or_impossible_is_told_and_clears_its_trigger(address, data, code):
    assert answers(write(address, data) + read(address), files=dgus_card(), codes=[code])[7] == 0


@pytest.mark.parametrize("address, word, hardware", [
    (0x0401, 0x5AA5, "a WiFi module"), (0x0498, 0x5A00, "a WiFi module"), (0x0498, 90, "a WiFi module"), (0x049B, 90, "a WiFi module"),
    (0x0500, 0x5A01, "video hardware"), (0x0580, 0x5A01, "video hardware"), (0x05C0, 0x5A01, "a USB disk")])
def test_the_words_of_absent_hardware_are_plain_ram_with_a_note(address, word, hardware):
    stream = write(address, word) + read(address)
    assert answers(stream) == answer(address, word)
    assert hardware in notes(stream, model="dgus2").notes["unknown-layout"]


def test_a_program_for_the_8051_goes_into_flash():
    code = bytes(range(256)) * 256
    draw(fill(0x8000, code) + write(0x0006, "5A A5 8000"), "--flash", "flash.db", codes=["no-signature"])
    vlcm("card", "unpack", "flash.db", "out")
    assert next(Path("out").rglob("T5L51*")).read_bytes().ljust(len(code), b"\xff") == code


def test_the_clock_is_written_read_and_set():
    scenario("rtc 2020-02-27T20:11:10\nexpect variable 0010 14 02 1B 04 14 0B 0A 00\n"
             "send 5A A5 0B 82 0010 13 0A 01 00 0B 0C 0D 00\nsend 5A A5 04 83 00 10 04\nexpect reply 82 4F 4B\n"
             "expect reply 83 00 10 04 13 0A 01 00 0B 0C 0D 00\nwait 86461s\nexpect variable 0010 13 0A 02 01 0B 0D 0E 00\n"
             "wait 2s\nset 0012 1700\nexpect variable 0010 13 0A 02 01 17 00 10 00\n"
             "send 5A A5 0B 82 009C 5AA5 12 06 1B 15 15 15\nexpect variable 0010 12 06 1B 03 15 15 15 00\nexpect variable 009C 0000 1206\n"
             "set 0010 A5A5 A5A5\nexpect variable 0010 12 06 1B 03")


def test_controls_that_show_the_clock_or_an_input_follow_it():
    files = dgus_card("page 0\nnumber vp=0x0013 type=high at=0,0 width=8 digits=2\npage 1\nnumber vp=0x0039 at=0,0 width=8 digits=4")
    scenario('rtc 2020-02-27T20:11:10\nexpect text "10"\nwait 1s\nexpect text "11"\nwait 8640001s\nexpect text "12"\n'
             'set 0084 5A01 0001\nadc 7 4095\nwait 20ms\nexpect text "4095"\nexpect variable 0038 0000 0FFF', files)


def test_the_touch_status():
    scenario("press 85 37\nexpect variable 0016 5A01 0055 0025 0000\nset 0016 0000\nwait 100ms\nexpect variable 0016 5A03\n"
             "move 86 38\nwait 8640000s\nrelease\nexpect variable 0016 5A02 0056 0026\nset 0016 0000\nwait 1s\nexpect variable 0016 0000", dgus_card())


def test_the_backlight_dims_and_the_first_touch_only_wakes_it():
    scenario("expect backlight 80\nwait 1999ms\nexpect backlight 80\nwait 1ms\nexpect backlight 5\nexpect variable 0031 5A05\n"
             "tap 5 5\nexpect backlight 80\nexpect no-reply\npress 5 5\nexpect reply 83 1100 01 0007\nwait 5s\nexpect backlight 80\nrelease\n"
             "send 5A A5 07 82 0082 6432 03E8\nexpect reply 82 4F 4B\nwait 9999ms\nexpect backlight 100\nwait 1ms\nexpect backlight 50\n"
             "set 00D4 5AA5 0004 0005 0005\nexpect backlight 100\nexpect reply 83 1100 01 0007",
             dgus_card(touch=KEY, config="standby = on\nbacklight = 80\nstandby-backlight = 5\nstandby-after = 200"))


def test_without_standby_one_byte_sets_the_backlight():
    scenario("frame 82 0082 0A\nwait 60s\nexpect backlight 10\nexpect variable 0082 0A0A 03E8\nset 0082 2000\nset 0080 5A00 003C\n"
             "wait 10s\nexpect backlight 0\nset 0080 5A00 0038\nexpect backlight 32")


def test_the_configuration_switches_sound_and_uploads_until_the_next_start():
    scenario("set 0080 5A00 0030\ntap 5 5\nexpect no-beep\nexpect reply 83 1100 01 0007\nset 0080 5A00 00C8\nexpect variable 0080 0014 1028\n"
             "tap 25 5\nexpect beep\nexpect no-reply\nexpect variable 1101 0008\npower-cycle\nexpect variable 0080 0014 1038", dgus_card(touch=KEY))


def test_the_configuration_turns_the_screen():
    result = draw(write(0x0080, 0x5A00, 0x0039) + read(0x007A, 2), files=dgus_card())
    assert result.pixels.shape == (WIDTH, HEIGHT) and result.replies == ACK + answer(0x007A, WIDTH, HEIGHT)


def test_the_pwm():
    state, = scenario("set 0086 5A 01 20 42\nset 0092 033A\nexpect variable 0086 0001\nstate").answers
    assert state["state"]["pwm"] == {"divider": 1, "period": 8258, "high": 826, "hertz": pytest.approx(100000, 1e-4)}


def test_the_buzzer_sounds_for_units_of_8_ms():
    rate, samples = heard(write(0x00A0, 0x007D), "2s")
    assert numpy.flatnonzero(samples)[-1] + 1 == rate
    scenario("set 00A1 2000\nexpect no-beep\nset 00A0 0001\nexpect beep\nexpect variable 00A0 0000 2000")


def test_music_from_the_card():
    tune = numpy.arange(3200, dtype="<i2") * 4
    files = dgus_card(config="music = on\nsound-library = 26") | {"26.wae": wae({3: tune.tobytes()})}
    rate, samples = heard(hexed("5A A5 07 82 00 A0 03 01 40 00"), "100ms", files=files)
    assert rate == 32000 and len(samples) == len(tune) and samples.any()
    assert numpy.abs(heard(write(0x00A0, "03 01 20 00"), "100ms", files=files)[1] - samples / 2).max() < 1
    scenario("set 00A0 0301 4000\nexpect variable 00A0 0300 4002\nwait 1s\nexpect variable 00A1 4000\n"
             "set 00A0 0401\nexpect diagnostic missing-sound", files)


def test_streamed_pieces_play_one_after_the_other():
    tune = numpy.arange(-1024, 1024, dtype=">i2")
    stream = fill(0x8000, tune.tobytes()) + hexed("5A A5 0B 82 00F0 5A 02 00 00 8000 0400") + write(0x00F0, "5A 02 0000 8400 0400")
    rate, samples = heard(stream, "64ms")
    assert rate == 32000 and numpy.array_equal(samples, tune)


def test_a_stream_pauses_stops_and_goes_on_past_its_buffer():
    piece = "set 00F0 5A02 0000 8000 2000\n"
    scenario(f"{piece}set 00F0 5A01\nwait 1s\nexpect variable 00A1 4001\nset 00F0 5A00\nexpect variable 00A1 4000\n{piece}"
             + 40 * f"{piece}wait 256ms\n" + "wait 255ms\nexpect variable 00A1 4002\nwait 2ms\nexpect variable 00A1 4000\n"
             + 17 * piece + "expect diagnostic queue-overflow")


def test_the_host_updates_the_22_file():
    start = fill(0x8000, bytes(0x2000) + b"new!")
    stream = start + hexed("5A A5 0F 82 00 AA 5A 02 00 B0 80 00 00 14 00 00 00 00") + read(0x00AA) + RESET + read(0x1000, 2)
    assert answers(stream, files=dgus_card()) == answer(0x00AA, 0x0002) + frame("83 1000 02", b"new!")


def test_flash_is_copied_read_and_checked():
    data = bytes(range(251)) * 40
    stream = (write(0x00AA, "5A 03 0010 0012 0001") + write(0x00AA, "5A 10 12 000004 2000 0002 0000") + read(0x2000, 2)
              + write(0x00E0, "5A 00 12 02") + read(0x00E0, 2) + STORE + write(0x00E0, "5A 03 0000") + read(0x00E1))
    database = b"\xff" * 4 + hexed("12345678") + b"\xff" * 4088
    assert answers(stream, files=dgus_card() | {"16.bin": data}) == (
        frame("83 2000 02", data[8:12]) + frame("83 00E0 02 0000", crc16(data[:8192])[::-1]) + frame("83 00E1 01", crc16(database)[::-1]))


def test_the_screen_follows_a_library_that_the_host_replaces():
    files = dgus_card("page 0\nicon vp=0x1000 at=0,0 library=40 values=0..0 icons=0..0 opaque", icons={16: [0x808080], 40: [0x202020]})
    result = draw(write(0x00AA, "5A 03 0010 0028 0001"), files=files)
    assert (result.pixels[:16, :16] == 0x808080).all()


def test_under_real_timing_a_flash_write_takes_its_time_and_its_delay():
    """18 bytes in, 6.25 ms for 32 KB, the 20 ms that are asked for, and 6 bytes out."""
    scenario("timing real\nwait 500ms\nframe 82 00AA 5A02 00B0 8000 0014 0000 0000\nwait 28300us\nexpect no-reply\nwait 200us\nexpect reply 82 4F 4B")


def test_touch_controls_are_switched_read_and_replaced():
    record = packed("touch", KEY)[48:80]
    scenario("set 00B0 5AA5 0000 0105 0000\nexpect variable 00B0 0000\ntap 5 5\nexpect no-reply\n"
             "set 00B0 5AA5 0000 0105 0001\ntap 5 5\nexpect reply 83 1100 01 0007\n"
             "set 00B0 5AA5 0000 0102 0000\nexpect diagnostic out-of-range\ntap 5 5\nexpect reply 83 1100 01 0007\n"
             f"set 00B0 5AA5 0000 0205 0002\nexpect variable 00B4 {record.hex(' ')}\n"
             "set 00BE 0063\nset 00B0 5AA5 0000 0205 0003\ntap 25 5\nexpect reply 83 1101 01 0063", dgus_card(touch=KEY))


def test_a_simulated_touch_uploads_after_its_answer():
    assert draw(write(0x00D4, 0x5AA5, 4, 5, 5) + hexed("5A A5 04 83 0F 00 02"), files=dgus_card(touch=KEY)).replies == (
        ACK + answer(0x1100, 7) + hexed("5A A5 08 83 0F 00 02 00 11 0001"))
    scenario("set 00D4 5AA5 0001 0005 0055\nset 00D4 5AA5 0003\nexpect variable 0016 5A03\nexpect page 0\n"
             "set 00D4 5AA5 0002\nexpect page 2\nexpect variable 00D4 0000 0002", dgus_card(touch=KEY))


def test_a_touch_control_works_a_system_variable():
    scenario("tap 5 5\nexpect backlight 7", dgus_card(touch="page 0\nreturn-key box=0,0,9,9 vp=0x0082 part=high value=7"))


def test_curves_go_round_their_buffers():
    scenario("set 0310 5AA5 0200 0002 0011 0022 0701 0033\nexpect variable 0310 0000 0200\nexpect variable 1000 0011 0022\n"
             "expect variable 4800 0033\nexpect variable 0300 0002 0002\nexpect variable 030E 0001 0001\n"
             "set 0300 07FF 07FF\nset 0310 5AA5 0100 0003 0001 0002 0003\nexpect variable 17FF 0001 0000\nexpect variable 1000 0002 0003\n"
             "expect variable 0300 0002 0800")


def test_the_pointer_icon_stays_over_a_page_turn_until_it_is_switched_off():
    icon = Image.new("L", (16, 16), 200)
    icon.paste(255, (8, 8, 16, 16))
    files = dgus_card(pages=[0x202020, 0x404040], icons={45: {1: icon}})
    shown = write(0x00D8, "5A 2D 0001 0000 0000") + write(0x00DA, 100, 50)
    for stream, ground in (shown, 0x202020), (shown + turn_to(1), 0x404040):
        expected = numpy.full((HEIGHT, WIDTH), ground)
        expected[58:66, 108:116] = 0xFFFFFF
        assert numpy.array_equal(draw(stream, files=files).pixels, expected)
    assert (draw(shown + write(0x00D8, "00"), files=files).pixels == 0x202020).all()


@pytest.mark.parametrize("steps, is_shown", [
    ("", True), ("set 0084 5A01 0001", False), ("set 0084 5A01 0001\nset 00F4 5A00", True), ("set 00F4 5A01\nexpect variable 00F4 5A00", False),
    ("set 00F5 0100\nset 0084 5A01 0001", False), ("set 00F5 0200\nset 0084 5A01 0001", True)])
def test_handwriting(steps, is_shown):
    scenario(f"set 00F4 5A00 0000 02FF 0000 002C 0010 0020 0020\npress 50 20\nmove 90 20\nrelease\n{steps}\n"
             "expect no-reply\nscreenshot out.png", dgus_card())
    expected = numpy.zeros((HEIGHT, WIDTH))
    expected[20:22, 50:76] = 0xFF0000 * is_shown
    assert numpy.array_equal(pixels("out.png"), expected)


def test_the_manual_lists_the_table():
    table = (ROOT / "emu/kernels/dgus2/system/system.c").read_text()
    names = re.findall(r'^    \{\{.*\}, "(.*?)"', table, re.M)
    rows = re.findall(r"^\| `([0-9A-F]{4})` \| ([^|]+?) \|", (ROOT / "docs/dgus2-system.md").read_text(), re.M)
    assert [name for _, name in rows] == names
    decoded = vlcm("decode", "--model", "dgus2", "-", stdin=b"".join(read(int(address, 16)) for address, _ in rows)).stdout
    assert re.findall(r'system="(.*?)"', decoded) == names
