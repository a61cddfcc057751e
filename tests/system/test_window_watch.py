"""`--watch`, which needs no window."""

import os

from PIL import Image

from harness import card, frame, vlcm, wait_until
from touch_kit import touch_card
from window_kit import Port, ask

WATCH = "--model", "k600plus", "--size", "320x240", "--sd", "card", "--headless", "--watch", "--control", "control"
BLUE = Image.new("RGB", (320, 240), "blue")


def expect(*check):
    vlcm("ctl", "control", "expect", *check)


def test_new_artwork_appears_under_what_the_host_drew(start):
    touch_card({})
    lcd = start(*WATCH)
    with Port(lcd).file as dying_host:
        dying_host.write(b"\xaa\x5b\x00")
        wait_until(lambda: ask("state")["state"]["connected"])
    wait_until(lambda: not ask("state")["state"]["connected"])
    port = Port(lcd)
    port.write(frame("70 01"), frame("5B", 0, 0, 9, 9))
    expect("pixel", 9, 9, "FFFF")
    card({"1.bmp": BLUE})
    expect("pixel", 10, 10, "001F")
    expect("pixel", 9, 9, "FFFF")


def test_with_a_flash_file_the_module_restarts(start):
    touch_card({})
    lcd = start(*WATCH, "--flash", "flash")
    vlcm("ctl", "control", "frame", "70 01")
    card({"0.bmp": BLUE})
    expect("pixel", 0, 0, "001F")
    wait_until(lambda: "restarted the module" in lcd.stderr)


def test_a_card_that_is_moved_away_is_waited_for(start):
    touch_card({})
    lcd = start(*WATCH)
    os.rename("card", "old")
    wait_until(lambda: "cannot watch" in lcd.stderr)
    expect("pixel", 0, 0, "F800")
    os.rename(card({"0.bmp": BLUE}, "new"), "card")
    expect("pixel", 0, 0, "001F")
    assert lcd.stderr.count("cannot watch") == 1
