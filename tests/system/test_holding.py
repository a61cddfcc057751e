"""`expect ... for DURATION`: a check that must go on holding."""

from pathlib import Path

import pytest

from harness import card, frame, vlcm
from ports import HEADLESS
from t5uic1_kit import jpeg, library, text
from test_hosts import FOREVER, host
from test_runner import HELLO, run_steps


def test_text_that_comes_late_fails_the_check_and_names_its_frame():
    script = host("say Ready; read line; sleep 0.3; say ERROR; exec sleep 600")
    steps = FOREVER, script, 'expect text "Ready"', r'stdin "\n"'
    output = run_steps(*steps, 'expect no-text "ERROR" for 5m', status=1)
    assert '"ERROR" is visible' in output and "had to hold for 300 s" in output and "until frame 2 " in output
    run_steps(*steps, 'expect no-text "Fault" for 500ms', 'expect text "ERROR"')


def test_text_that_is_gone_again_within_one_write_is_seen():
    Path("flash").write_bytes(text(0, 0, "ERROR") + frame("01 0000"))
    output = run_steps(FOREVER, host("cat flash >&3; exec sleep 600"), 'expect no-text "ERROR" for 5m', status=1)
    assert "until frame 1 " in output


def test_the_time_starts_once_the_check_holds():
    script = host("say Loading; read line; sleep 0.2; say Ready; exec sleep 600")
    run_steps(FOREVER, script, 'expect text "Loading"', r'stdin "\n"', 'expect no-text "Loading" for 100ms',
              'expect text "Ready" for 100ms')


def test_a_check_that_never_holds_fails_at_the_time_out():
    assert "waited 0.1 s" in run_steps("timeout 100ms", host("say Ready; exec sleep 600"), 'expect text "Set" for 5m', status=1)


def test_a_crash_during_the_time_fails_at_once():
    output = run_steps(FOREVER, host("say Ready; sleep 0.2; exit 3"), 'expect text "Ready" for 5m', status=1)
    assert "status 3" in output


def test_without_a_host_emulated_time_passes_and_every_change_is_seen():
    card({"1.ICO": library({0: jpeg(16, 16, seed=1), 1: jpeg(16, 16, seed=2)})})
    animated = "sd card", "frame 28 0000 0000 C0 01 00 01 0A"  # each icon for 100 ms
    run_steps(*animated, "expect screen g.png", options=["--update"])
    run_steps(*animated, "expect screen g.png for 99ms")
    assert "held for 0.100 s" in run_steps(*animated, "expect screen g.png for 200ms", status=1)
    run_steps(*animated, "expect screen g.png for 1h mask 0 0 15 15", "expect screen g.png mask 0 0 15 15 for 1h")
    assert '"microseconds":3600000000' in run_steps(HELLO, 'expect text "Hello" for 1h', "state")


def test_update_writes_the_golden_and_then_holds_it():
    run_steps(HELLO, "expect screen g.png for 1s", options=["--update"])
    run_steps(HELLO, "expect screen g.png")


HELD = "press 1 2", "expect reply 73 0001 0002"
DIMS = "frame 5E 55AA5AA5 3F 00 02", "frame E0 55AA5AA5 00 07 10"
LOOP = "sd card", "frame 9A 00"


@pytest.mark.parametrize("steps, check, said", [
    (HELD, "expect no-reply", "73 00 01 00 02"),
    ((*HELD, "move 3 4", "wait 100ms", "frame 00"), "expect reply 73 0003 0004", "but it should be"),
    (DIMS, "expect backlight 63", "the backlight is 0"),
    (LOOP, "expect beep", "the buzzer has sounded"),
    ((*LOOP, "expect beep"), "expect no-beep", "the buzzer has sounded"),
    (("frame 44 01 0000 0000 08 08",), "expect pixel 0 0 FFFF", "the pixel at (0,0)"),
    (("timing real", "wait 1s", "send" + " AA E2 01 CC33C33C" * 25, "wait 20ms"), "expect busy", "BUSY is off"),
    (("timing real", "wait 1s", "send" + " AA E2 01 CC33C33C" * 25), "expect no-busy", "BUSY is on"),
])
def test_each_kind_of_check_can_fail_in_its_time(steps, check, said):
    card({"28.bin": bytes([25, 2, 0x79, 1]).ljust(128, b"\0")})  # beeps each 200 ms
    run_steps(*steps, check, model="k600plus")
    assert said in run_steps(*steps, check + " for 2s", model="k600plus", status=1)


def test_repeats_of_the_expected_reply_are_used_up():
    run_steps("press 1 2", "expect reply 73 0001 0002 for 1s", "release", "expect reply 72 0001 0002", model="k600plus")


def test_the_second_port_may_send_nothing_else():
    run_steps("frame 39 01", "frame 39 01", "expect aux 01 for 1s")
    run_steps("frame 39 01", "frame 39 02", "expect aux 01 for 1s", status=1)


def test_no_other_warning_may_follow_an_expected_one():
    steps = "timing real", "wait 1s", "frame 77", "frame 22 00 05", "wait 600us"
    assert "another warning arose" in run_steps(*steps, "expect diagnostic unknown-command for 1s", status=1)


@pytest.mark.parametrize("step, said", [
    ('expect text "a" for', "with a duration"), ("expect page 1 for 5", "not a duration"),
    ("frame 00 for 1s", "hex digits"), ("expect screen a.png for 1s for 2s", "comes once")])
def test_a_wrong_for_is_a_syntax_error(step, said):
    assert said in run_steps(step, status=1)


def test_ctl_takes_for_from_a_shell(start):
    start(*HEADLESS, "--control", "control")
    vlcm("ctl", "control", "frame", "00")
    vlcm("ctl", "control", "expect", "reply", "00", "OK", "for", "10ms")
    vlcm("ctl", "control", "expect", "no-text", "for", "for", "10ms")
