"""`vlcm run`: its ports, the hosts that come and go on them, and how it ends."""

import os
import select
import signal
import termios
import time
from pathlib import Path

import pytest
import serial

from harness import PATIENCE, PYTHON, TERMINATE, codes, frame, pixels, vlcm, wait_until
from ports import (HEADLESS, HELLO, RED, WELCOME, assert_answers, connect, open_pty, paused, receive, state, url,
                   wait_for_hang_up)


@pytest.fixture(params=["--pty lcd", "--tcp 0"])
def lcd(request, start):
    return start(*HEADLESS, *request.param.split(), "--control", "control", "--screenshot", "end.png")


def test_the_ready_line_names_the_port(start):
    plain, linked, tcp = start(*HEADLESS), start(*HEADLESS, "--pty", "my lcd"), start(*HEADLESS, "--tcp", "0")
    assert plain.kind == "pty" and Path(plain.endpoint).is_char_device()
    assert (linked.kind, linked.endpoint) == ("pty", "my lcd") and Path("my lcd").is_symlink()
    assert tcp.kind == "tcp" and tcp.endpoint.startswith("127.0.0.1:") and not tcp.endpoint.endswith(":0")


def test_every_byte_value_passes_both_ways_with_no_banner_or_echo(lcd):
    with connect(lcd) as port:
        for values in bytes(range(128)), bytes(range(128, 256)):
            port.write(frame("31 5A 0000", values) + frame("32 5A 0000 80"))
            expected = frame("32 5A 0000 80", values)
            assert receive(port, len(expected)) == expected
    assert lcd.stop() == 0 and lcd.stderr == ""


def test_pyserial_and_then_a_plain_host_can_each_talk(lcd):
    with serial.serial_for_url(url(lcd), 115200, timeout=PATIENCE) as port:
        port.write(HELLO)
        assert port.read(len(WELCOME)) == WELCOME
    wait_for_hang_up()
    with connect(lcd) as port:
        assert lcd.kind == "tcp" or termios.tcgetattr(port)[6][termios.VMIN] == 1
        assert_answers(port)


def test_the_screen_stays_while_hosts_come_and_go(lcd):
    for x in range(20):
        with connect(lcd) as port:
            port.write(frame("02 F800 01 01", x, 0))
    assert lcd.stop() == 0
    assert (pixels("end.png")[0, :20] == 0xFF0000).all()


def test_hosts_that_came_and_went_unseen_before_a_signal_are_drawn(lcd):
    with paused(lcd):
        for x in range(100):
            with connect(lcd) as port:
                port.write(frame("02 F800 01 01", x, 0))
        lcd.process.send_signal(TERMINATE)
    assert lcd.process.wait(PATIENCE) == 0
    assert (pixels("end.png")[0, :100] == 0xFF0000).all()


def test_the_next_host_inherits_neither_replies_nor_half_a_frame(lcd):
    with connect(lcd) as port:
        port.write(HELLO * 3 + RED[:3])
        assert state()["frames"] == 3
    wait_for_hang_up()
    with connect(lcd) as port:
        assert_answers(port)
    assert codes(lcd.stderr) == ["missing-tail"]


def test_replies_stay_behind_when_one_host_takes_over_before_the_emulator_has_looked(lcd):
    with paused(lcd):
        with connect(lcd) as port:
            port.write(HELLO)
        port = connect(lcd)
    with port:
        assert state()["frames"] == 1
        assert_answers(port)


def test_a_host_that_never_reads_blocks_nothing(lcd):
    with connect(lcd) as port:
        flood = frame("32 5A 0000 F0") * 40000 + RED  # 10 MB of replies
        assert port.write(flood) == len(flood)
        vlcm("ctl", "control", "expect pixel 0 0 F800")
    wait_for_hang_up()
    with connect(lcd) as port:
        assert_answers(port)


def test_a_second_tcp_host_is_turned_away_and_the_first_goes_on(start):
    lcd = start(*HEADLESS, "--tcp", "0")
    with connect(lcd) as first, connect(lcd) as second:
        assert receive(second, 1) == b""
        assert_answers(first)
    assert "second host" in lcd.stderr


@pytest.mark.parametrize("how", [signal.SIGINT, signal.SIGTERM])
def test_a_signal_ends_it_cleanly_after_drawing_what_has_arrived(lcd, how):
    with connect(lcd) as port:
        port.write(frame("02 001F 01 01", 0, 0) * 1000 + RED)
        assert lcd.stop(how) == 0
    assert (pixels("end.png") == 0xFF0000).all()
    assert os.listdir() == ["end.png"]


def test_strict_gives_status_1_after_a_warning(start):
    lcd = start(*HEADLESS, "--strict")
    with connect(lcd) as port:
        port.write(frame("77"))
    assert lcd.stop() == 1 and codes(lcd.stderr) == ["unknown-command"]


def test_trace_prints_frames_and_replies_as_they_happen(start):
    lcd = start(*HEADLESS, "--trace")
    with connect(lcd) as port:
        port.write(HELLO)
        assert select.select([lcd.process.stdout], [], [], PATIENCE)[0]
        assert lcd.process.stdout.readline().endswith("0x00 handshake\n")
        assert lcd.process.stdout.readline().endswith("reply: 00 4F 4B\n")


def test_the_second_port_carries_data_both_ways(start):
    lcd = start(*HEADLESS, "--aux-pty", "aux")
    with open_pty("aux") as aux, connect(lcd) as port:
        assert_answers(port)
        aux.write(b"k")
        assert receive(port, 8) == frame("3A 01", b"k")
        port.write(frame("39", b"G28\n"))
        assert receive(aux, 4) == b"G28\n"
    assert lcd.stop() == 0 and not os.path.lexists("aux")


def test_a_second_port_that_has_only_just_been_opened_loses_nothing(start):
    lcd = start(*HEADLESS, "--aux-pty", "aux", "--control", "control")
    with paused(lcd):
        port, aux = connect(lcd), open_pty("aux")
        port.write(frame("39", b"1"))
    with port, aux:
        assert state()["frames"] == 1
        port.write(frame("39", b"2"))
        assert receive(aux, 1) == b"1"


def test_a_host_gets_the_port_and_all_that_it_drew_is_kept():
    host = f"import os, sys; assert sys.argv[1] == '--port=' + os.environ['VLCM_PORT']; open(sys.argv[1][7:], 'wb').write({RED})"
    vlcm("run", *HEADLESS, "--screenshot", "end.png", "--", PYTHON, "-c", host, "--port={port}")
    assert (pixels("end.png") == 0xFF0000).all()


@pytest.mark.parametrize("host, status, said", [
    (["sh", "-c", "echo bye >&2"], 0, "bye"),
    (["sh", "-c", "exit 7"], 7, "status 7"),
    (["sh", "-c", "kill -KILL $$"], 137, "SIGKILL"),
    (["./absent"], 2, "./absent: No such file"),
])
def test_a_headless_run_ends_with_its_hosts_status(host, status, said):
    assert said in vlcm("run", *HEADLESS, "--", *host, status=status).stderr


@pytest.mark.parametrize("link", [(), ("--tcp", "0"), ("--rfc2217", "0")], ids=["usual", "tcp", "rfc2217"])
def test_pyserial_opens_the_port_url(link):
    Path("host.py").write_text(f"import serial, sys\nport = serial.serial_for_url(sys.argv[1], 115200, timeout={PATIENCE})\n"
                               f"port.write({RED + HELLO})\nassert port.read(8) == {WELCOME}")
    vlcm("run", *HEADLESS, *link, "--screenshot", "end.png", "--", PYTHON, "host.py", "{port-url}")
    assert (pixels("end.png") == 0xFF0000).all()
    Path("s.vlcm").write_text(f"model t5uic1\ntimeout {PATIENCE}s\nhost {PYTHON} host.py {{port-url}}\nexpect pixel 0 0 F800")
    vlcm("test", "s.vlcm")


def test_a_signal_ends_the_host_too(start):
    lcd = start(*HEADLESS, "--", "sh", "-c", "echo $$; exec sleep 600")
    host = int(lcd.process.stdout.readline())
    assert lcd.stop() == 0
    assert not Path(f"/proc/{host}").exists()


def test_a_busy_port_exits_2_and_its_owner_goes_on(lcd):
    done = vlcm("run", *HEADLESS, "--" + lcd.kind, lcd.endpoint, status=2)
    assert done.stdout == "" and done.stderr.count("\n") == 1
    assert lcd.endpoint in done.stderr and "in use" in done.stderr
    with connect(lcd) as port:
        assert_answers(port)


@pytest.mark.parametrize("option", ["--pty", "--aux-pty", "--control"])
def test_a_regular_file_is_never_replaced(option):
    Path("notes").write_text("mine")
    assert "notes" in vlcm("run", *HEADLESS, option, "notes", status=2).stderr
    assert Path("notes").read_text() == "mine"


@pytest.mark.parametrize("option", ["--record", "--screenshot"])
def test_no_output_overwrites_the_flash_file(option):
    vlcm("run", *HEADLESS, "--flash", "flash", "--", "true")
    before = Path("flash").read_bytes()
    assert "flash file" in vlcm("run", *HEADLESS, "--flash", "flash", option, "./flash", "--", "true", status=2).stderr
    assert Path("flash").read_bytes() == before


def test_the_link_of_a_killed_run_is_replaced_even_if_its_pty_has_a_new_owner(start):
    start(*HEADLESS, "--pty", "lcd").stop(signal.SIGKILL)
    time.sleep(0.02)  # so that the next pty's time stamp differs from the link's
    start(*HEADLESS)
    with connect(start(*HEADLESS, "--pty", "lcd")) as port:
        assert_answers(port)


def test_an_idle_run_takes_no_cpu_and_never_wakes(lcd):
    def activity():
        return [((task / "stat").read_text().rsplit(")")[-1].split()[11:13],
                 [line for line in (task / "status").read_text().splitlines() if "ctxt_switches" in line])
                for task in Path(f"/proc/{lcd.process.pid}/task").iterdir()]

    def rests():
        before = activity()
        time.sleep(0.25)
        return activity() == before

    with connect(lcd) as port:
        assert_answers(port)
        assert wait_until(rests)
    wait_for_hang_up()
    assert wait_until(rests)
