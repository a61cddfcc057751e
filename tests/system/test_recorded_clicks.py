"""`--record-scenario` writes a click as one step unless its length mattered, and the scenario passes either way."""

import time
from pathlib import Path

import pytest

from dgus_kit import SIZE, dgus_card
from harness import PYTHON, card, frame, vlcm, wait_until
from touch_kit import END, button, touch_card
from test_control import Client
from window_kit import Port, ask

DEVICE = "--model", "k600plus", "--size", "320x240", "--sd", "card"
# Para1: points with 73 repeated, or sent once; codes at the release alone, or once at the press too.
REPEATS, ONCE, CODES, CODES_AT_PRESS = 0x00, 0x40, 0x20, 0x61
BUTTONS = button(0, (0, 0, 99, 99), code=1, to=1) + END

HOST = """
import os, sys
port = os.open(sys.argv[1], os.O_RDWR)
while os.read(port, 64)[1] not in (0x73, 0x79):
    pass
os.write(port, bytes.fromhex("AA 5B 0000 0000 0009 0009 CC33C33C"))
while True:
    os.read(port, 64)
"""


def record(start, *host, device=DEVICE):
    lcd = start(*device, "--headless", "--control", "control", "--record-scenario", "made.vlcm", *host)
    if host:
        wait_until(lambda: ask("state")["state"]["connected"])
    return lcd


def actions(lcd):
    assert lcd.stop() == 0
    vlcm("test", "made.vlcm")
    steps = Path("made.vlcm").read_text().split("\n\n")[1].splitlines()
    return [step for step in steps if not step.startswith(("wait", "expect"))]


def do(*steps):
    """Over one connection, so that starting `vlcm ctl` does not lengthen a press."""
    client = Client()
    for step in steps:
        if isinstance(step, str):
            client.ask(step)
        else:
            time.sleep(step)
    client.close()


@pytest.mark.parametrize("para1, steps, written", [
    (CODES, ["press 5 6", 0.2, "release"], ["tap 5 6"]),
    (CODES, ["press 5 6", 0.7, "release"], ["tap 5 6"]),
    (ONCE, ["press 5 6", 0.2, "release"], ["tap 5 6"]),
    (ONCE, ["press 5 6", 0.7, "release"], ["press 5 6", "release"]),
    (REPEATS, ["press 5 6", 0.2, "release"], ["press 5 6", "release"]),
    (CODES, ["press 5 6", "move 50 6", "release"], ["press 5 6", "move 50 6", "release"]),
    (CODES, ["press 5 6", "key 3", "release"], ["press 5 6", "key down 3", "key up 3", "release"]),
    (ONCE, ["key 3", "tap 1 2"], ["key 3", "tap 1 2"]),
    (ONCE, ["key down 3", 0.25, "key up 3"], ["key down 3", "key up 3"])])
def test_a_click_is_one_step_unless_the_module_or_the_host_could_tell(start, para1, steps, written):
    touch_card({30: BUTTONS}, para1)
    lcd = record(start)
    do(*steps)
    assert actions(lcd) == written


@pytest.mark.parametrize("control, seconds, written", [
    ("return-key value=7", 0.7, ["tap 5 6"]), ("return-key value=7 hold-time=1", 0.2, ["press 5 6", "release"]),
    ("return-key value=7 hold-time=200", 0.2, ["tap 5 6"]), ("increment step=1 values=0..99", 0.7, ["press 5 6", "release"])])
def test_a_dgus_control_that_sends_nothing_is_still_held_for_as_long_as_it_needs(start, control, seconds, written):
    card(dgus_card(touch=f"page 0\n{control} box=0,0,30,30 vp=0x1000", config="upload = off"))
    lcd = record(start, device=("--model", "dgus2", "--size", SIZE, "--sd", "card"))
    do("press 5 6", seconds, "release")
    assert actions(lcd) == written


SQUARE = "send AA 5B 00 00 00 00 00 09 00 09 CC 33 C3 3C"


@pytest.mark.parametrize("para1, written", [(ONCE, ["tap 5 6", SQUARE]), (CODES, [SQUARE, "tap 5 6"]),
                                            (CODES_AT_PRESS, ["press 5 6", SQUARE, "release"])])
def test_what_a_host_drew_during_the_click_stays_on_its_side_of_the_page_turn(start, para1, written):
    touch_card({30: BUTTONS}, para1)
    lcd = record(start)
    client = Client()
    client.do("press 5 6")
    Port(lcd).write(frame("5B", 0, 0, 9, 9))
    client.do("wait frames 1", "release")
    assert actions(lcd) == written


@pytest.mark.parametrize("para1, written", [(ONCE, ["tap 5 6"]), (CODES_AT_PRESS, ["press 5 6", "release"])])
def test_a_running_host_may_answer_the_press(start, para1, written):
    touch_card({30: BUTTONS}, para1)
    Path("host.py").write_text(HOST)
    lcd = record(start, "--", PYTHON, "host.py", "{port}")
    do("press 5 6", 0.2, "release")
    assert actions(lcd) == written
