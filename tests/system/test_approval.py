"""`--update` with a live host: which picture becomes the golden one."""

import re
from pathlib import Path

import pytest

from harness import UNDER_WINE, frame, pixels
from ports import HEADLESS, connect, step
from test_hosts import FOREVER, host
from test_runner import run_steps

BLUE, RED, GREEN = 0x0000FF, 0xFF0000, 0x00FF00
UPDATE = ["--update"]


def painter(script):
    """A host in whose script `paint COLOUR` clears the screen."""
    for name, colour in ("blue", 0x001F), ("red", 0xF800), ("green", 0x07E0):
        Path(name).write_bytes(frame("01", colour))
    return host('paint() { cat "$1" >&3; }\n' + script)


def reacting(colour, ending="exec sleep 600"):
    return painter(f"paint blue; read line; sleep 0.5; paint {colour}; say Done; {ending}")


GO = "expect pixel 0 0 001F", r'stdin "go\n"'
CHECK = "expect screen g.png"


def approved():
    return pixels("g.png")[0, 0]


def test_the_picture_after_an_action_is_the_hosts_reaction():
    output = run_steps("timeout 3s", reacting("red"), *GO, CHECK, options=UPDATE)
    assert approved() == RED
    assert re.search(r'updated g.png\n +visible text: "Done"; the screen changed [12] times? in', output)
    run_steps(FOREVER, reacting("red"), *GO, CHECK)
    run_steps("timeout 2s", reacting("green"), *GO, CHECK, status=1)


def test_the_hosts_end_ends_the_watch():
    run_steps(FOREVER, reacting("red", ending="exit"), *GO, CHECK, options=UPDATE)
    assert approved() == RED


def test_a_splash_is_not_taken_for_the_first_screen():
    run_steps(FOREVER, painter("paint blue; sleep 0.8; paint green"), CHECK, options=UPDATE)
    assert approved() == GREEN


def test_after_a_check_that_saw_the_reaction_a_short_rest_is_enough():
    run_steps(FOREVER, reacting("red"), *GO, 'expect text "Done"', CHECK, options=UPDATE)
    assert approved() == RED


@pytest.mark.parametrize("between", ['expect no-text "Error"', "expect pixel 0 0 001F", "expect no-reply", "wait 10ms"])
def test_a_step_that_saw_no_reaction_does_not_shorten_the_watch(between):
    run_steps(FOREVER, reacting("red", ending="exit"), *GO, between, CHECK, options=UPDATE)
    assert approved() == RED


def test_a_golden_that_shows_the_screen_before_the_action_is_mended():
    run_steps("frame 01 001F", CHECK, options=UPDATE)
    run_steps(FOREVER, reacting("red", ending="exit"), *GO, CHECK, options=UPDATE)
    assert approved() == RED


def test_a_screen_that_rightly_stays_the_same_keeps_its_golden():
    run_steps("frame 01 001F", CHECK, options=UPDATE)
    assert "updated" not in run_steps(FOREVER, painter("paint blue; read line"), *GO, CHECK, options=UPDATE)


@pytest.mark.parametrize("period, has_golden", [(0.01, False), (0.1, True), (1, False)])
def test_a_screen_that_never_rests_fails_with_the_box_to_mask(period, has_golden):
    if has_golden:
        run_steps("frame 01 F800", CHECK, options=UPDATE)
    watch = "timeout 5s" if UNDER_WINE else "timeout 1500ms"  # a host is slow to start there
    clock = painter(f"paint blue; n=1000; while :; do n=$((n + 1)); say $n; sleep {period}; done")
    output = run_steps(watch, clock, CHECK, options=UPDATE, status=1)
    assert "never came to rest" in output and "`mask 16 32 47 47`" in output
    assert approved() == RED if has_golden else not Path("g.png").exists()
    run_steps(watch, clock, CHECK + " mask 16 32 47 47", options=UPDATE)
    assert approved() == BLUE


def test_a_host_that_draws_nothing_gets_nothing_approved():
    output = run_steps(FOREVER, host("echo no such port"), CHECK, options=UPDATE, status=1)
    assert "the host has drawn nothing" in output and "host: no such port" in output
    assert not Path("g.png").exists()


def test_the_control_socket_watches_a_host_that_it_did_not_start(start):
    lcd = start(*HEADLESS, "--control", "control", "--update")
    with connect(lcd) as port:
        port.write(frame("01 001F"))
        answer = step("timeout 400ms", CHECK)
    assert answer["updated"] and "visible text: none" in answer["approved"]
    assert approved() == BLUE


def test_a_black_screen_is_not_approved_while_the_hosts_drawing_waits_to_be_shown():
    output = run_steps(painter("paint blue"), FOREVER, CHECK, options=UPDATE, model="ender3v2", status=1)
    assert "still on the back page" in output and not Path("g.png").exists()
    Path("show").write_bytes(frame("3D"))
    output = run_steps(painter("paint blue; paint show; paint red"), FOREVER, CHECK, options=UPDATE, model="ender3v2")
    assert "some drawing is not shown yet" in output and approved() == BLUE
