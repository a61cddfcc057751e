"""--baud, --start-up, --allow and --deny, as options, as steps and in recordings."""

from pathlib import Path

import pytest

from harness import card, frame, render, vlcm
from ports import HEADLESS, step
from t5uic1_kit import config
from test_runner import run_steps

NEEDLESS, UNKNOWN = frame("3D"), frame("EE")


def test_baud_stands_over_the_cards_and_outlasts_a_power_cycle():
    card(config(divisor=0x88))
    assert '"baud":57600' in run_steps("sd card", "state", "expect no-reply")
    assert '"baud":250000' in run_steps("sd card", "baud 250000", "power-cycle", "state", "expect no-reply")


@pytest.mark.parametrize("baud, code", [(9600, "03"), (921600, "10"), (100000, "11")])
def test_a_classic_handshake_tells_the_chosen_rate_and_e0_still_changes_it(baud, code):
    output = run_steps(f"baud {baud}", "frame 00", f'expect reply 00 "OK_V6.6" 03 {code} 00 0000', "state",
                       "frame E0 55AA5AA5 00 04 00", "state", model="k600plus")
    assert output.index(f'"baud":{baud}') < output.index('"baud":19200')


def test_start_up_sets_how_long_the_module_is_deaf():
    steps = "timing real", "start-up 2s", "wait 1990ms", "frame 00", "wait 20ms"
    run_steps(*steps, "expect no-reply", "frame 00", "wait 20ms", "expect reply 00 4F4B")
    assert "in the 2000 ms after power-on" in run_steps(*steps, "expect reply 00 4F4B", status=1)
    run_steps("timing real", "start-up 0", "frame 00", "wait 20ms", "expect reply 00 4F4B")


@pytest.mark.parametrize("option, value, said", [
    ("--baud", "fast", "not a whole number"), ("--baud", "0", "from 300"), ("--start-up", "2", "not a duration"),
    ("--fonts", "serif", "neither terminus nor song"), ("--deny", "noize", 'nearest is "noise"')])
def test_a_wrong_value_is_refused(option, value, said):
    assert said in vlcm("decode", "--model", "t5uic1", option, value, "-", status=2).stderr


def test_deny_makes_a_note_a_warning():
    assert render("t5uic1", NEEDLESS, "--strict").codes == []
    assert "warning: frame 1" in render("t5uic1", NEEDLESS, "--strict", "--deny", "needless-show", status=1).stderr
    render("t5uic1", NEEDLESS, "--strict", "--deny", "needless-show", "--allow", "needless-show")


@pytest.mark.parametrize("steps", [("deny needless-show", "frame 3D"), ("frame 3D", "deny needless-show")])
def test_a_denied_note_fails_a_scenario_wherever_the_step_stands(steps):
    assert "[needless-show]" in run_steps(*steps, "expect no-reply", status=1)


def test_an_allowed_code_never_prints_as_a_warning(start):
    assert "note: frame 1" in render("t5uic1", UNKNOWN, "--verbose", "--allow", "unknown-command").stderr

    output = run_steps("frame EE", "allow unknown-command", "expect page 1", options=["--report", "."], status=1)
    for text in output, Path("index.html").read_text():
        assert "note: frame 1" in text and "warning: frame" not in text

    lcd = start(*HEADLESS, "--control", "control", "--strict")
    answer = step("allow unknown-command", "frame EE", "diagnostics")
    assert answer["diagnostics"][0]["severity"] == "note"
    assert lcd.stop() == 0 and "warning" not in lcd.stderr


def test_a_recording_keeps_the_settings_and_an_option_overrides_them():
    vlcm("run", *HEADLESS, "--stdio", "--record", "r.rec", "--baud", 9600, "--start-up", "1s", "--fonts", "song",
         "--deny", "needless-show", stdin=NEEDLESS)
    assert {"baud 9600", "start-up 1s", "fonts song", "deny needless-show"} <= set(Path("r.rec").read_text().splitlines())
    vlcm("decode", "r.rec", "--strict", status=1)
    vlcm("decode", "r.rec", "--strict", "--allow", "needless-show")
