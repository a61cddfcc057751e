"""--timing real, in emulated time: the line, the commands, the queue, the profile and the faults."""

import io
import json
import re
import signal
from pathlib import Path

import numpy
import pytest
import serial
from PIL import Image

from harness import PATIENCE, card, codes, frame, pixels, render, vlcm, wait_until
from ports import HELLO, RED, WELCOME, connect, state, step, url, wait_for_start_up

pytestmark = pytest.mark.filterwarnings("ignore::DeprecationWarning:serial.rfc2217")

START_UP = 500000
BYTE = 1e7 / 115200
SAVE_PAGE = frame("E2 01")  # 300 ms on a classic module


def t5uic1_card(megahertz):
    photo = io.BytesIO()
    Image.new("RGB", (480, 272), "navy").save(photo, "JPEG")
    system = b"\x80" if megahertz == 400 else b"\0"
    return card({"T5UIC1.CFG": b"T5C1" + system + bytes.fromhex("00 0000 0044"), "0.jpg": photo.getvalue()})


def start_times(model, stream, *options):
    done = vlcm("decode", "--model", model, "--timing", "real", "--json", *options, "-", stdin=stream)
    return [json.loads(line)["microseconds"] for line in done.stdout.splitlines()]


def profile(model, stream, *options):
    return json.loads(vlcm("decode", "--model", model, "--profile", "--json", *options, "-", stdin=stream).stdout)


def recording(*lines):
    Path("in.rec").write_text("\n".join(["vlcm-recording 1", *lines, ""]))
    return "in.rec"


def test_a_capture_follows_start_up_at_ten_bits_a_byte():
    times = start_times("t5uic1", frame("30 FF") * 20000)
    assert times[0] == pytest.approx(START_UP + 7 * BYTE, abs=1)
    assert times[-1] == pytest.approx(START_UP + 140000 * BYTE, rel=1e-5)


def test_a_frame_waits_for_the_command_before_it():
    first, second = start_times("t5uic1", frame("31 A5 0000 01") + HELLO)
    assert second - first == 1000000


@pytest.mark.parametrize("command, microseconds", [
    (frame("01 F800"), 1500),
    (frame("02 F800 0A 0A", 0, 0, 20, 20), 0.4 * 10 * 10 * 2),
    (frame("03 F800", 0, 0, 400, 100), 0.5 * 400),
    (frame("05 01 F800", 0, 0, 99, 99), 0.14 * 100 * 100),
    (frame("08", 0, 0, 80, "F800 001F", bytes(100)), 0.22 * 800),
    (frame("09 00", 5, "0000", 0, 0, 99, 99), 0.2 * 100 * 100),
    (frame("11 41 FFFF 0000", 0, 0, "中".encode("gb2312")), 76),
    (frame("11 01 FFFF 0000", 0, 0, "中".encode("gb2312")), 76),
    (frame("21", 0, 0, "04", b"hello"), 7500),
    (frame("22 00 00"), 250000),
    (frame("25 01 00"), 240000),
    (frame("27 80", 0, 0, 255, 255, 0, 0), 0.2 * 256 * 256),
    (frame("2A", 0, 0, bytes(12)), 500),
], ids=lambda value: value[1:3].hex() if isinstance(value, bytes) else "")
@pytest.mark.parametrize("megahertz, factor", [(400, 1), (250, 1.6)])
def test_t5uic1_drawing_takes_the_manuals_time(command, microseconds, megahertz, factor):
    drawing = profile("t5uic1", command, "--sd", t5uic1_card(megahertz))["drawing_ms"]
    assert drawing * 1000 == pytest.approx(microseconds * factor, rel=0.01, abs=1)


@pytest.mark.parametrize("model, command, microseconds", [
    ("t5uic1", frame("31 A5 0000 01"), 1000000),
    ("t5uic1", frame("32 A5 0000 01"), 100),
    ("t5uic1", frame("33 5A A5 01"), 2000000),
    ("aiot", frame("52"), 0.0009 * 800 * 480),
    ("aiot", frame("5C", 0, 0, 799, 479), 0.0017 * 800 * 480),
    ("aiot", frame("56", 0, 0, 799, 0), 0.35 * 800),
    ("aiot", frame("55", 0, 0, b"AB"), 300 + 0.35 * 32 * 32),
    ("aiot", frame("96", 0, 0, "01", b"a" * 100), 3000),
    ("aiot", frame("96", 0, 0, "01", b"a" * 200), 10000),
    ("k600plus", frame("52"), 50 + 0.02 * 800 * 480),
    ("k600plus", frame("56", 0, 0, 799, 0), 50 + 0.25 * 800),
    ("k600plus", SAVE_PAGE, 300000),
], ids=lambda value: value[1:2].hex() if isinstance(value, bytes) else str(value))
def test_other_commands_take_their_stated_time(model, command, microseconds):
    assert profile(model, command)["drawing_ms"] * 1000 == pytest.approx(microseconds, rel=0.01, abs=1)


def overflowing():
    """40 points of 10 bytes arrive in 35 ms, behind a command that takes 300."""
    return SAVE_PAGE + b"".join(frame("51", x, 0) for x in range(40))


def test_the_classic_queue_holds_24_frames_and_names_each_that_it_drops():
    result = render("m600", overflowing(), "--timing", "real")
    assert list(numpy.flatnonzero(result.pixels[0] == 0xFFFFFF)) == list(range(24))
    assert result.codes == ["queue-overflow"] * 16
    assert re.findall(r"warning: frame (\d+)", result.stderr) == [str(number) for number in range(26, 42)]
    assert "behind frame 1 (save-picture, 300.0 ms)" in result.stderr


def test_instant_timing_drops_nothing():
    result = render("m600", overflowing())
    assert result.codes == [] and (result.pixels[0, :40] == 0xFFFFFF).all()


def test_the_t5uic1_queues_a_burst_behind_a_slow_command():
    result = render("t5uic1", frame("33 5A A5 01") + HELLO * 1000, "--timing", "real")
    assert result.codes == [] and result.replies == frame("33", b"OK") + WELCOME * 1000


def test_bytes_on_their_way_keep_the_rate_at_which_they_were_written():
    path = recording("model t5uic1", "timing real", "0 baud 115200", f"600000 host {RED.hex(' ')}", "600001 baud 9600",
                     f"600001 host {frame('01 001F').hex(' ')}", "900000 end")
    assert codes(vlcm("render", path, "-o", "out.png").stderr) == ["baud-mismatch"]
    assert (pixels("out.png") == 0xFF0000).all()


def test_busy_shows_in_state_and_as_cts(start):
    lcd = start("--model", "m600", "--headless", "--rfc2217", "0", "--timing", "real", "--control", "control")
    with serial.serial_for_url(url(lcd), 115200, timeout=PATIENCE) as port:
        wait_for_start_up()
        assert port.cts and not state()["busy"]
        port.write(SAVE_PAGE * 6000)  # which keeps the queue full for some seconds
        wait_until(lambda: not port.cts)
        assert state()["busy"] and state()["queued_frames"] >= 23
    lcd.stop(signal.SIGKILL)


def test_cts_returns_when_the_queue_has_room(start):
    lcd = start("--model", "m600", "--headless", "--rfc2217", "0", "--timing", "real", "--control", "control")
    with connect(lcd) as port:
        wait_for_start_up()
        port.write(bytes.fromhex("FFFB2C") + overflowing())
        heard = b""
        while len(notices := re.findall(b"\xff\xfa\x2c\x6b(.)\xff\xf0", heard)) < 3:
            heard += port.read(100)
    assert [bool(notice[0] & 0x10) for notice in notices] == [True, False, True]


def test_a_signal_draws_what_the_line_has_yet_to_carry(start):
    lcd = start("--model", "t5uic1", "--headless", "--tcp", "0", "--timing", "real", "--control", "control",
                "--screenshot", "end.png")
    wait_for_start_up()
    with connect(lcd) as port:
        port.write(frame("30 FF") * 7000 + RED)
        assert lcd.stop() == 0
    assert (pixels("end.png") == 0xFF0000).all()


def test_the_profile_adds_up_by_opcode_and_by_update():
    box, show = frame("05 01 001F", 0, 0, 99, 99), frame("3D")
    stream = RED + box + show + box + box + show
    result = profile("ender3v2", stream, "--sd", t5uic1_card(400))
    assert (result["frames"], result["bytes"], result["changed_nothing"]) == (6, len(stream), 2)
    assert result["line_ms"] == pytest.approx(len(stream) * BYTE / 1000)
    assert [(row["name"], row["frames"], row["drawing_ms"]) for row in result["opcodes"]] == [
        ("rectangle", 3, pytest.approx(4.2, abs=0.01)), ("clear", 1, 1.5), ("show", 2, 0)]
    assert [(row["first_frame"], row["last_frame"]) for row in result["slowest_updates"]] == [(4, 6), (1, 3)]
    assert [(row["first_frame"], row["count"]) for row in result["needless_frames"]] == [(4, 2)]


def test_the_profile_in_words_names_what_sets_the_pace():
    slow = vlcm("decode", "--model", "m600", "--profile", "-", stdin=SAVE_PAGE).stdout
    assert slow.startswith("1 frame in 1 update: 0.6 ms on the line at 115200 baud, 300.0 ms of drawing. Drawing sets")
    chatty = vlcm("decode", "--model", "m600", "--profile", "-", stdin=frame("51", 0, 0) * 3).stdout
    assert "The line sets the pace" in chatty and "2 frames changed no pixel" in chatty and "2 x, from frame 2" in chatty


def test_the_profile_times_each_frame_at_the_rate_that_it_came_at():
    change = frame("E0 55AA5AA5 03 03 00")
    assert profile("k600plus", change + HELLO)["line_ms"] == pytest.approx(len(change) * 1e4 / 115200 + 6 * 1e4 / 9600)


def test_the_profile_of_nothing_is_empty():
    assert profile("ta", b"")["opcodes"] == []


def test_faults_reach_a_live_host_and_follow_their_seed(start):
    def heard(seed):
        lcd = start("--model", "t5uic1", "--headless", "--tcp", "0", "--control", "control")
        step(f"fault seed {seed}", "fault corrupt-replies 25%")
        with serial.serial_for_url(url(lcd), timeout=PATIENCE) as port:
            port.write(HELLO * 500)
            wrong = numpy.frombuffer(port.read(len(WELCOME) * 500), "u1") ^ numpy.frombuffer(WELCOME * 500, "u1")
            lcd.stop()
        return wrong

    first = heard(1)
    assert 900 < numpy.count_nonzero(first) < 1100 and set(first) == {0, 1, 2, 4, 8, 16, 32, 64, 128}
    assert (heard(1) == first).all() and (heard(2) != first).any()


@pytest.mark.parametrize("faults, answered", [("100000 0 0 0", 0.9 ** 6), ("0 100000 0 0", 0.9 ** 6), ("0 0 100000 0", 0.9 ** 8)])
def test_faults_strike_at_their_rate_however_the_bytes_are_split(faults, answered):
    def replies(pieces):
        lines = [f"0 host {piece.hex(' ')}" for piece in pieces]
        vlcm("render", recording("model t5uic1", f"0 faults 7 {faults} 0 0", *lines, "0 end"), "--replies", "out")
        return Path("out").read_bytes()

    whole = replies([HELLO * 1000])
    assert whole == replies([HELLO] * 1000)
    assert whole.count(WELCOME) / 1000 == pytest.approx(answered, abs=0.1)
