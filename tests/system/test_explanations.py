"""A failure names its cause."""

from pathlib import Path

import pytest

from harness import LINK_FOR_HOSTS, PYTHON, UNDER_WINE, TAIL, codes, frame, render, vlcm, wait_until
from ports import HEADLESS, connect, pyserial, step
from test_control import Client
from test_hosts import FOREVER, host
from test_runner import run_steps, write

NEVER = 'expect text "Never"'


def sender(data):
    """A host that has written the bytes before the check that follows."""
    Path("data").write_bytes(data)
    return host("cat data >&3; touch sent; exec sleep 600"), "timeout 1s"


def test_a_failed_check_lists_the_warnings_so_far():
    output = run_steps("frame 23 0000 0000 87 01", NEVER, status=1)
    assert "warning: frame 1 (byte 0): 0x23 icon" in output and "[missing-icon]" in output


def test_it_lists_the_notes_that_bear_on_it_and_no_others():
    output = run_steps("timing real", "frame 00", "wait 1s", "frame 3D", "wait 1s", "expect reply 00 4F4B", status=1)
    assert codes(output) == ["still-starting"]


def test_it_says_that_bytes_are_still_on_the_line():
    assert "6 bytes are still on the line" in run_steps("timing real", "wait 1s", "frame 00", "expect reply 00", status=1)


def test_it_shows_what_a_host_printed_and_never_flushed(monkeypatch):
    monkeypatch.delenv("PYTHONUNBUFFERED", raising=False)
    write({"host.py": "import sys, time\nprint('\\033[31mno sensor\\033[0m')\n"
                      f"open(sys.argv[1], 'wb', 0).write({frame('00')})\ntime.sleep(600)"})
    output = run_steps(FOREVER, f"host {PYTHON} host.py {{port}}", "wait frames 1",
                       "timeout 10ms", NEVER, status=1)
    assert "    host: no sensor\n" in output


def test_the_control_socket_gives_the_hosts_output_too(start):
    start(*HEADLESS, *LINK_FOR_HOSTS, "--control", "control")
    client = Client()
    client.do(FOREVER, host("echo no sensor; say Ready; exec sleep 600"), 'expect text "Ready"', "timeout 10ms")
    assert "host: no sensor" in client.ask(NEVER)["error"]


STRAYS = {
    "DGUS": (bytes.fromhex("5AA5 07 82 0084 5A01 0001"), "10 bytes came, beginning 5A A5 07", "DGUS"),
    "hex": (b"AA 00 CC 33 C3 3C\r\n", "19 bytes", "hex as text"),
    "log": (b"Marlin 2.1\nstart\n", '"Marlin 2.1', "the host's log"),
    "reversed tail": (b"\xAA\x00" + TAIL[::-1], "3C C3 33 CC", "swapped"),
    "tail in swapped words": (bytes.fromhex("AA 00 33CC 3CC3"), "33 CC 3C C3", "swapped"),
    "mistyped tail": (bytes.fromhex("AA 00 CC33 C33D"), "sent as CC 33 C3 3D", "must be CC 33 C3 3C"),
    "no tail": (bytes.fromhex("AA 01 F800"), "4 bytes", "tail CC 33 C3 3C is missing"),
    "no header": (b"\x01\xF8\x00" + TAIL, "7 bytes", "header AA is missing"),
    "a string": (frame("00").decode("latin-1").encode(), "9 bytes", "encoded as UTF-8"),
    "Nextion": (b"page 0\xFF\xFF\xFF", "9 bytes", "Nextion"),
    "noise": (bytes.fromhex("00 F8 80 78"), "00 F8 80 78", "baud rate"),
}


@pytest.mark.parametrize("kind", STRAYS)
def test_bytes_that_are_no_frames_are_counted_and_described(kind):
    data, *said = STRAYS[kind]
    output = run_steps("send " + data.hex(), NEVER, status=1)
    line = next(line for line in output.splitlines() if "no frame has arrived" in line)
    assert all(part in line for part in said), line


def test_a_live_hosts_bytes_are_described_too():
    assert "hex as text" in run_steps(*sender(b"AA00CC33C33C"), NEVER, status=1)


def test_a_swapped_tail_is_named_when_the_frame_overflows():
    assert "3C C3 33 CC, with its bytes swapped" in render("t5uic1", (b"\xAA\x00" + TAIL[::-1]) * 60).stderr


@pytest.mark.parametrize("check", ['expect no-text "Error"', "expect no-reply", "expect no-beep"])
def test_absence_proves_nothing_of_a_host_that_never_spoke(check):
    output = run_steps("timeout 200ms", "host native-host linger" if UNDER_WINE else "host sleep 600", check, status=1)
    assert "not one byte came, and nothing has opened the port" in output


def test_an_empty_capture_does_not_play():
    Path("empty.bin").touch()
    assert "holds no bytes" in run_steps("play empty.bin", 'expect no-text "Error"', status=1)


def test_run_reports_a_frame_that_stays_open_while_the_host_is_there(start):
    lcd = start(*HEADLESS, "--strict")
    with connect(lcd) as port:
        port.write(bytes.fromhex("AA 01 F800"))
        wait_until(lambda: "[open-frame]" in lcd.stderr)
        port.write(TAIL)
    assert lcd.stop() == 0  # a slow host is no mistake
    assert "note: frame 1 (byte 0): the frame that begins AA 01 F8 00" in lcd.stderr and "no frame" not in lcd.stderr


def test_run_says_at_the_end_that_no_frame_came():
    assert "no frame ever arrived: not one byte came" in vlcm("run", *HEADLESS, "--", "true").stderr
    assert "hex as text" in vlcm("run", *HEADLESS, "--stdio", stdin=b"AA 00 CC 33 C3 3C").stderr


@pytest.mark.parametrize("model, command, code, named", [
    ("t5uic1", "98 0010 0010 00 80 02 FFFF 0000 41", "unknown-command", ["k600plus", "ta", "ender3v3se"]),
    ("k600plus", "05 01 F800 0000 0000 0009 0009", "unknown-command", ["t5uic1", "ender3v2"]),
    ("k600plus", "30 80", "short-frame", ["t5uic1"]),
])
def test_a_frame_of_another_family_names_its_models(model, command, code, named):
    result = render(model, frame(command))
    assert result.codes == [code] and set(named) <= set(result.stderr.split("--model ")[1].split(" [")[0].split(", "))


def test_a_frame_of_no_family_names_none():
    assert "--model" not in render("t5uic1", frame("98 00") + frame("EE")).stderr


@pytest.mark.parametrize("spelling, model", [
    ("K600+", "k600plus"), ("ender-3-v2", "ender3v2"), ("Ender-3 V3 SE", "ender3v3se"), ("T5L_TA", "ta"), ("AIoT", "aiot")])
def test_a_model_is_known_by_its_usual_spellings(spelling, model):
    assert f'"model":"{model}"' in run_steps("state", "expect no-reply", model=f'"{spelling}"')
    assert vlcm("models", spelling).stdout == vlcm("models", model).stdout
    vlcm("decode", "--model", spelling, "-", stdin=frame("00"))


@pytest.mark.parametrize("arguments, said", [
    ("check card", '"card check"'), ("unpack 9.ICO", '"card unpack"'), ("rendr", '"render"'),
    ("run --card x", "did you mean --sd"), ("run --baudrate 9600", "did you mean --baud"),
    ("test . --model ta", "as the step `model`"), ("run --model ender3v3", "did you mean ender3v"),
    ("run --model t5l", "the family of ta, aiot, ender3v3se")])
def test_a_wrong_call_gets_the_right_suggestion(arguments, said):
    assert said in vlcm(*arguments.split(), status=2).stderr


@pytest.mark.parametrize("line, said", [
    ("click 1 2", "tap X Y"), ('click "OK"', 'tap "TEXT"'), ("sleep 1s", "wait DURATION"), ("reset", "power-cycle"),
    ("expect image a.png", "expect screen"), ("expect color 1 1 0000", "expect pixel"), ("tpa 1 2", "tap X Y")])
def test_a_wrong_step_gets_the_right_suggestion(line, said):
    assert "the nearest is: " + said in run_steps(line, status=1)


def test_a_wrong_baud_rate_gets_its_cure_and_the_cure_works(start):
    for options, expected in ([], ["baud-mismatch"]), (["--baud", 9600], []):
        lcd = start(*HEADLESS, "--control", "control", *options)
        with pyserial(lcd, 9600) as port:
            port.write(frame("00"))
            step("expect reply 00 4F4B")
        lcd.stop()
        assert codes(lcd.stderr) == expected and ("--baud 9600" in lcd.stderr) == bool(expected)


@pytest.mark.parametrize("first_line, cause", [(b"#!/bin/sh\r\n", "ends in CR LF"), (b"#!/absent/sh\n", "interpreter on its #! line")])
def test_a_script_that_cannot_start_is_not_called_missing(first_line, cause):
    Path("host.sh").write_bytes(first_line)
    Path("host.sh").chmod(0o755)
    assert cause in vlcm("run", "--model", "t5uic1", "--headless", "--", "./host.sh", status=2).stderr
    assert cause in run_steps("host ./host.sh", NEVER, status=1)


def test_a_host_without_its_two_dashes():
    assert "needs -- before it" in vlcm("run", "--model", "t5uic1", "./host", status=2).stderr
