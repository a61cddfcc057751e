"""Each link with real clients: pyserial, socat, an end that listens, and a pty pair in place of an adapter."""

import fcntl
import os
import re
import socket
import struct
import subprocess
from pathlib import Path

import pytest
import serial.tools.list_ports

from harness import PATIENCE, VLCM, card, codes, end, frame, pixels, vlcm, wait_until
from ports import ANSWER, HEADLESS, HELLO, QUESTION, RED, TELNET_GREETING, WELCOME, as_port, assert_answers, connect, pyserial, receive, state, step, wait_for_hang_up, wait_for_start_up

pytestmark = pytest.mark.filterwarnings("ignore::DeprecationWarning:serial.rfc2217")

CONTROLLED = *HEADLESS, "--control", "control"
CLASSIC = "--model", "k600plus", "--headless", "--control", "control"
SET_9600 = frame("E0 55AA5AA5 03 03 00")
SET_9600_ANSWER = frame("E0 03 03 00")
CARRY_A_RATE = pytest.mark.parametrize("link", [("--pty", "lcd"), ("--rfc2217", "0")], ids=["pty", "rfc2217"])


def com_port(request):
    return bytes.fromhex(f"FFFA2C {request} FFF0")


def test_rfc2217_carries_every_byte_value_and_stays_clear_to_send(start):
    lcd = start(*HEADLESS, "--rfc2217", "0")
    with pyserial(lcd) as port:
        assert port.cts
        for values in bytes(range(128)), bytes(range(128, 256)), bytes.fromhex("FFFFFA2C FFF0 0D00 0D0A") * 8:
            length = bytes([len(values)])
            port.write(frame("31 5A 0000", values) + frame("32 5A 0000", length))
            expected = frame("32 5A 0000", length, values)
            assert port.read(len(expected)) == expected
    assert lcd.stop() == 0 and lcd.stderr == ""


@pytest.mark.parametrize("request_, answer", [
    ("01 00000000", "65 0001C200"), ("01 0000FFFF00", "65 0000FFFF00"), ("02 00", "66 08"), ("03 00", "67 01"),
    ("05 04", "69 06"), ("05 07", "69 08"), ("05 0A", "69 0B"), ("05 00", "69 01"),
    ("04 00", "68 01"), ("05 08", "69 08"), ("0C 03", "70 03"), ("07", "6B B0"), ("00", "64 766C636D"),
])
def test_rfc2217_answers_requests_and_questions(start, request_, answer):
    with connect(start(*HEADLESS, "--rfc2217", "0")) as port:
        port.write(com_port(request_))
        expected = TELNET_GREETING + com_port(answer)
        assert receive(port, len(expected)) == expected


@CARRY_A_RATE
def test_a_wrong_rate_is_a_warning_and_e0_changes_which_is_wrong(start, link):
    lcd = start(*CLASSIC, *link)
    with pyserial(lcd) as port:
        port.write(SET_9600)
        assert port.read(len(SET_9600_ANSWER)) == SET_9600_ANSWER
        assert lcd.stderr == ""
        port.write(HELLO)
        assert port.read_until(b"\xc3\x3c").startswith(b"\xaa\x00OK")
        assert "115200 baud and the module listens at 9600" in lcd.stderr
        port.baudrate = 9600
        port.write(HELLO)
        assert port.read_until(b"\xc3\x3c").startswith(b"\xaa\x00OK")
        assert state()["warnings"] == 1


@CARRY_A_RATE
def test_real_timing_loses_frames_at_a_wrong_rate(start, link):
    lcd = start(*CONTROLLED, *link, "--timing", "real")
    with pyserial(lcd, 250000) as port:
        wait_for_start_up()
        port.write(RED)
        step("expect diagnostic baud-mismatch")
        port.baudrate = 115200
        port.write(HELLO)
        assert port.read(len(WELCOME)) == WELCOME
        step("expect pixel 0 0 0000")


@pytest.mark.parametrize("baud, expected", [(9600, []), (9800, []), (10000, ["baud-mismatch"]), (115200, ["baud-mismatch"])])
def test_the_cards_rate_counts_within_three_percent(start, baud, expected):
    config = b"T5C1\x80\0\0\0" + (7833600 // 9600).to_bytes(2, "big")
    lcd = start(*HEADLESS, "--sd", card({"T5UIC1.CFG": config}))
    with pyserial(lcd, baud) as port:
        port.write(HELLO)
        assert port.read(len(WELCOME)) == WELCOME
    assert codes(lcd.stderr) == expected


@pytest.mark.parametrize("baud, expected", [(9600, ["baud-mismatch"]), (115200, [])])
def test_a_rate_that_stty_has_set_counts_for_the_next_host(start, baud, expected):
    lcd = start(*CONTROLLED)
    subprocess.run(["stty", "-F", lcd.endpoint, str(baud)], check=True)
    wait_for_hang_up()
    assert int(subprocess.check_output(["stty", "-F", lcd.endpoint, "speed"])) == baud
    with connect(lcd) as port:
        port.write(HELLO)
        assert port.read(len(WELCOME)) == WELCOME
    assert codes(lcd.stderr) == expected


def test_a_blocking_read_never_fails_for_a_host_that_opens_the_pty_twice(start):
    lcd = start(*CONTROLLED)
    for _ in range(100):
        connect(lcd).close()
        with connect(lcd) as port:
            port.write(HELLO)
            assert port.read(len(WELCOME)) == WELCOME
        wait_for_hang_up()


def test_telnet_and_dgus_hosts_get_their_hints_one_after_the_other(start):
    lcd = start(*CONTROLLED, "--tcp", "0")
    with pytest.raises(serial.SerialException):
        serial.serial_for_url(f"rfc2217://{lcd.endpoint}?timeout=0.1")
    wait_for_hang_up()
    with connect(lcd) as port:
        port.write(bytes.fromhex("5AA5 05 82 1000 0001"))
        assert_answers(port)
    assert codes(lcd.stderr) == ["telnet-client", "dgus-host"] and "--rfc2217" in lcd.stderr


def test_a_second_rfc2217_host_is_turned_away(start):
    lcd = start(*HEADLESS, "--rfc2217", "0")
    with connect(lcd) as first, connect(lcd) as second:
        assert receive(second, 1) == b"" and "second host" in lcd.stderr
        assert receive(first, len(TELNET_GREETING)) == TELNET_GREETING
        assert_answers(first)


def test_connect_waits_for_a_listener_and_calls_again_when_it_hangs_up(start):
    with socket.socket() as listener:
        listener.bind(("127.0.0.1", 0))
        listener.settimeout(PATIENCE)
        address = "%s:%d" % listener.getsockname()
        lcd = start(*CONTROLLED, "--connect", address)
        assert (lcd.kind, lcd.endpoint) == ("connect", address) and not state()["connected"]
        listener.listen()
        for x in range(3):
            with as_port(listener.accept()[0]) as port:
                port.write(frame("02 F800 01 01", x, 0))
                assert_answers(port)
        step("expect pixel 0 0 F800", "expect pixel 2 0 F800")


@pytest.mark.parametrize("link, said", [
    ("--connect 127.0.0.1:0", "port 0"), ("--connect 127.0.0.1:65536", "PORT"), ("--rfc2217 lcd", "PORT"),
    ("--serial absent", "No such file"), ("--serial notes", "not a serial port"), ("--serial notes,fast", "BAUD"),
    ("--serial notes,0", "BAUD"), ("--stdio -- true", "--stdio"), ("--stdio --tcp 0", "one port"),
])
def test_a_link_that_cannot_work_is_refused(link, said):
    Path("notes").write_text("mine")
    done = vlcm("run", *HEADLESS, *link.split(), status=2)
    assert said in done.stderr and done.stdout == ""


def plug_in():
    """The board's end of a new adapter, whose other end is `usb`."""
    board, ours = os.openpty()
    os.symlink(os.ttyname(ours), "usb")
    os.close(ours)
    return open(board, "r+b", 0)


def rate_of(board):
    tcgets2 = 0x802C542A
    return struct.unpack("I", fcntl.ioctl(board, tcgets2, bytes(44))[40:])[0]


def test_a_wrong_serial_name_lists_the_ports_that_pyserial_finds():
    said = vlcm("run", *HEADLESS, "--serial", "/dev/absent", status=2).stderr
    assert "serial ports" in said
    listed = re.findall(r"/dev/tty\w+", said)
    assert {port.device for port in serial.tools.list_ports.grep("ttyUSB|ttyACM")} <= set(listed)
    assert all(Path("/sys/class/tty", Path(port).name, "device").exists() for port in listed)


@pytest.mark.parametrize("option", ["--pipe", "--aux-pipe"])
def test_named_pipes_are_for_windows(option):
    assert "--pty" in vlcm("run", *HEADLESS, option, "lcd", status=2).stderr


def test_serial_takes_any_rate_and_survives_an_unplug(start):
    with plug_in() as board:
        lcd = start(*CONTROLLED, "--serial", "./usb,117000")
        assert (lcd.kind, lcd.endpoint, rate_of(board)) == ("serial", "./usb", 117000)
        assert "in use" in vlcm("run", *HEADLESS, "--serial", "./usb", status=2).stderr
        board.write(RED)
        assert_answers(board)
        os.unlink("usb")
    wait_for_hang_up()
    with plug_in() as board:
        wait_until(lambda: state()["connected"])
        assert rate_of(board) == 117000
        assert_answers(board)
        step("expect pixel 0 0 F800")
    assert "usb has gone" in lcd.stderr and "usb is back" in lcd.stderr and codes(lcd.stderr) == []


@pytest.mark.parametrize("timing", ["instant", "real"])
def test_serial_follows_the_modules_rate_once_the_answer_has_left(start, timing):
    with plug_in() as board:
        start(*CLASSIC, "--serial", "./usb", "--timing", timing)
        wait_for_start_up()
        step("fault delay 1000s")
        board.write(SET_9600)
        wait_until(lambda: state()["baud"] == 9600)
        assert rate_of(board) == 115200
        step("fault off", "fault reboot")
        wait_for_start_up()
        board.write(SET_9600)
        assert receive(board, len(SET_9600_ANSWER)) == SET_9600_ANSWER
        wait_until(lambda: rate_of(board) == 9600)


@pytest.mark.parametrize("kind", ["pipes", "files"])
def test_stdio_carries_only_the_line_and_ends_with_its_input(kind):
    stream = QUESTION * 5000 + RED
    command = [VLCM, "run", *HEADLESS, "--stdio", "--trace", "--screenshot", "end.png"]
    if kind == "pipes":
        done = subprocess.run(command, input=stream, capture_output=True, timeout=PATIENCE)
    else:
        Path("in").write_bytes(stream)
        with open("in", "rb") as source, open("out", "wb") as sink:
            done = subprocess.run(command, stdin=source, stdout=sink, stderr=subprocess.PIPE, timeout=PATIENCE)
        done.stdout = Path("out").read_bytes()
    assert done.returncode == 0 and done.stderr.startswith(b"ready stdio -\n") and b"0x01 clear" in done.stderr
    assert done.stdout == ANSWER * 5000
    assert (pixels("end.png") == 0xFF0000).all()


def test_stdio_draws_on_when_its_output_is_closed():
    command = [VLCM, "run", *HEADLESS, "--stdio", "--screenshot", "end.png"]
    with subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.PIPE) as lcd:
        lcd.stdout.close()
        lcd.stdin.write(HELLO * 10000 + RED)
    assert lcd.returncode == 0 and (pixels("end.png") == 0xFF0000).all()


@pytest.mark.parametrize("far_end", ["tcp", "exec"])
def test_socat_makes_a_pty_of_another_link(start, far_end):
    if far_end == "tcp":
        address = "tcp:" + start(*HEADLESS, "--tcp", "0").endpoint
    else:
        os.symlink(VLCM, "vlcm")
        address = "exec:./vlcm run --stdio " + " ".join(HEADLESS)
    with subprocess.Popen(["socat", "pty,link=tty0,rawer", address], stderr=subprocess.DEVNULL) as socat:
        try:
            wait_until(Path("tty0").exists)
            with serial.Serial("tty0", 115200, timeout=PATIENCE) as port:
                port.write(frame("31 5A 0000 0A0DFF13") + frame("32 5A 0000 04"))
                expected = frame("32 5A 0000 04 0A0DFF13")
                assert port.read(len(expected)) == expected
        finally:
            end(socat)


def test_socat_sends_a_file_and_reads_the_answers(start):
    lcd = start(*HEADLESS, "--tcp", "0")
    command = ["socat", "-t", str(PATIENCE), "-", "tcp:" + lcd.endpoint]
    assert subprocess.run(command, input=HELLO * 3, capture_output=True, timeout=PATIENCE).stdout == WELCOME * 3


def in_shell(line, stdin=b""):
    return subprocess.run(["sh", "-c", line.format(f"'{VLCM}' run {' '.join(HEADLESS)}")], input=stdin, capture_output=True, timeout=PATIENCE)


def test_stdio_waits_for_a_slow_reader():
    assert in_shell("{} --stdio | (sleep 2; cat)", QUESTION * 20000).stdout == ANSWER * 20000


def test_stdio_loses_no_line_of_a_standard_error_that_shares_its_pipe():
    assert in_shell("{} --stdio --trace 2>&1 | (sleep 1; cat)", RED * 5000).stdout.count(b"0x01 clear") == 5000


def test_a_closed_standard_input_matters_only_to_stdio():
    assert in_shell("{} -- true <&-").returncode == 0
    assert b"standard input is closed" in in_shell("{} --stdio <&-").stderr


def test_stdio_says_so_when_its_replies_do_not_fit_the_disk():
    done = in_shell("{} --stdio >/dev/full", QUESTION)
    assert done.returncode == 2 and b"no space left" in done.stderr.lower()
