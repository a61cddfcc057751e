"""The touch controls of DGUS II that need no keypad. Results are worked out by hand from the manual's chapter 7.2."""

import math
import wave

import numpy
import pytest
from PIL import Image

from dgus_kit import dgus_card, draw, scenario, write
from harness import pixels
from t5l_kit import blank, wae

GREYS = 0x101010, 0x404040, 0x808080, 0xC0C0C0
BOX = "box=10,10,49,39"


def run(touch, steps, pages=GREYS, **card):
    """`touch` begins on page 0. No reply may be left over."""
    return scenario(f"{steps}\nexpect no-reply", dgus_card(touch=f"page 0\n{touch}", pages=pages, **card))


def uploads(address, *values):
    return "\n".join(f"expect reply 83 {address:04X} 01 {value & 0xFFFF:04X}" for value in values)


def test_a_button_shows_its_pressed_picture_and_turns_the_page_wherever_the_finger_lifts():
    run(f"button {BOX} pressed=2 next=1 key=7",
        "tap 9 10\ntap 50 39\ntap 49 40\nexpect page 0\nexpect no-beep\n"
        "press 49 39\nexpect beep\nscreenshot held.png\nmove 150 90\nexpect page 0\nrelease\nexpect page 1\nexpect variable 0014 0001\n"
        "screenshot after.png\nexpect no-beep")
    held = blank(GREYS[0])
    held[10:40, 10:50] = GREYS[2]
    assert numpy.array_equal(pixels("held.png"), held)
    assert numpy.array_equal(pixels("after.png"), blank(GREYS[1]))


def test_the_pressed_picture_lies_under_the_displays_and_goes_at_the_release():
    run(f"button {BOX} pressed=2",
        "press 20 20\nexpect pixel 20 20 #C0C0C0\nexpect pixel 40 30 #808080\nrelease\nexpect pixel 40 30 #101010",
        display="page 0\nicon vp=0x1000 at=12,12 library=40 values=0..0 icons=0..0 opaque", icons={40: [0xC0C0C0]})


def test_a_missing_page_is_only_a_note():
    run(f"button {BOX} pressed=8 next=9", "press 20 20\nexpect pixel 20 20 #101010\nrelease\nexpect page 0\nexpect diagnostic missing-picture")


def test_the_first_of_two_controls_takes_the_press():
    run(f"return-key {BOX} vp=0x1000 value=1\nreturn-key box=0,0,99,99 vp=0x1000 value=2",
        f"tap 20 20\ntap 5 5\n{uploads(0x1000, 1, 2)}")


def test_a_page_turn_by_the_host_cancels_the_press():
    run(f"increment {BOX} vp=0x1000 values=0..9 next=1 pressed=3",
        f"press 20 20\n{uploads(0x1000, 1)}\nset 0084 5A01 0002\nexpect pixel 20 20 #808080\nwait 2s\nrelease\nexpect page 2")


@pytest.mark.parametrize("config, beeps", [("", True), ("touch-sound = off", False), ("music = on", False)])
def test_the_cfg_says_whether_a_press_beeps(config, beeps):
    run(f"button {BOX}", "tap 20 20\n" + ("expect beep\n" if beeps else "") + "expect no-beep", config=config)


@pytest.mark.parametrize("sound, config, level", [(3, "", 3000), (1, "", 1000), (0, "", 0), (3, "touch-sound = off", 0)])
def test_a_speaker_plays_the_controls_own_sound(sound, config, level):
    files = dgus_card(touch=f"page 0\nbutton {BOX} sound={sound}", config=f"music = on\nsound-library = 20\n{config}")
    files["20.wae"] = wae({number: numpy.full(3200, number * 1000 or 500, "<i2").tobytes() for number in range(4)})
    draw(write(0x00D4, 0x5AA5, 4, 20, 20), "--audio", "out.wav", "--wait", "1s", files=files)
    with wave.open("out.wav") as heard:
        assert numpy.frombuffer(heard.readframes(heard.getnframes()), "<i2").max(initial=0) == level


@pytest.mark.parametrize("part, word", [("word", 0x1235), ("high", 0x35AA), ("low", 0xAA35), ("bit0", 0xAAAB), ("bit14", 0xEAAA)])
def test_a_return_key_writes_its_part_at_the_press_and_uploads_the_word(part, word):
    run(f"return-key {BOX} vp=0x1001 value=0x1235 part={part}",
        f"set 1000 AAAA AAAA AAAA\npress 20 20\n{uploads(0x1001, word)}\nexpect variable 1000 AAAA {word:04X} AAAA\nwait 2s\nrelease\n"
        f"tap 20 20\n{uploads(0x1001, word)}")


@pytest.mark.parametrize("field, config", [("silent", ""), ("", "upload = off")])
def test_a_write_without_an_upload(field, config):
    run(f"return-key {BOX} vp=0x1000 value=7 {field}", "tap 20 20\nexpect variable 1000 0007", config=config)


def test_a_hold_time():
    run(f"return-key {BOX} vp=0x1000 value=7 hold-time=15 next=1",
        "press 20 20\nwait 1499ms\nrelease\nwait 2s\nexpect page 0\nexpect variable 1000 0000\nexpect no-reply\n"
        f"press 20 20\nwait 1500ms\n{uploads(0x1000, 7)}\nwait 5s\nexpect page 0\nrelease\nexpect page 1")


def test_a_key_works_a_system_variable_as_a_host_would():
    run(f"return-key {BOX} vp=0x0084 value=0x5A01 silent\nreturn-key box=60,10,99,39 vp=0x0004 value=0x55AA hold-time=1 silent",
        "set 0085 0002\ntap 20 20\nexpect page 2\nset 0084 5A01 0000\n"
        "set 1000 0001\nset 0005 5AA5\npress 70 20\nwait 5s\nrelease\nexpect variable 1000 0000")


@pytest.mark.parametrize("fields, start, results", [
    ("values=0..10 step=4", 0, [4, 8, 10, 10]), ("values=0..10 step=4 wrap", 4, [8, 0, 4]),
    ("values=-5..5 step=4 down", 2, [-2, -5, -5]), ("values=-5..5 step=4 down wrap", -1, [-5, 5, 1]),
    ("values=0..32767 step=30000", 30000, [32767]), ("values=0..100 down", 500, [100, 99]),
    ("values=0..200 step=50 part=high", 0x8211, [0xB411, 0xC811]), ("values=1..255 down wrap part=low", 0x2202, [0x2201, 0x22FF]),
    ("values=0..1 wrap part=bit10", 0x0001, [0x0401, 0x0001]), ("values=0..100 part=bit3", 0, [8, 8])])
def test_an_increment(fields, start, results):
    run(f"increment {BOX} vp=0x1000 {fields}",
        f"set 1000 {start & 0xFFFF:04X}\n" + "tap 20 20\n" * len(results) + uploads(0x1000, *results))


def test_an_increment_repeats_after_half_a_second_ten_times_a_second():
    run(f"increment {BOX} vp=0x1000 values=0..30000 silent\nincrement box=60,10,99,39 vp=0x1001 values=0..99 once silent",
        "press 20 20\nwait 499ms\nexpect variable 1000 0001\nwait 1ms\nexpect variable 1000 0002\n"
        'wait 1050ms\nexpect text "12"\nwait 10m\nexpect text "6012"\nrelease\nwait 1s\nexpect text "6012"\n'
        "press 70 20\nwait 5s\nexpect variable 1001 0001", display="page 0\nnumber vp=0x1000 at=10,60 width=8 digits=5")


@pytest.mark.parametrize("action, at_press, at_release", [
    ("clear", [0x00DF, 0x00DF], []), ("set", [0x00FF, 0x00FF], []), ("invert", [0x00DF, 0x00FF], []),
    ("set-while-pressed", [0x00FF, 0x00FF], [0x00DF])])
def test_a_bit_button(action, at_press, at_release):
    run(f"bit-button {BOX} vp=0x1000 bit=5 action={action}", "set 1000 00FF\n" + "\n".join(
        f"press 20 20\n{uploads(0x1000, word)}\nexpect no-reply\nrelease\n{uploads(0x1000, *at_release)}" for word in at_press))


def test_a_held_bit_is_let_go_even_after_a_page_turn():
    run(f"bit-button {BOX} vp=0x1000 bit=15 action=set-while-pressed",
        f"press 20 20\nset 0084 5A01 0001\nexpect variable 1000 8000\nrelease\n{uploads(0x1000, 0x8000, 0)}")


def test_copies_at_the_press_while_held_and_at_the_release():
    run(f"copy {BOX} press-from=0x2000 press-to=0x1000 press-bytes=4 hold-from=0x2002 hold-to=0x1002 hold-bytes=2\n"
        "release-from=0x2003 release-to=0x1000 release-bytes=2",
        "set 2000 1111 2222 3333 4444\npress 20 20\nexpect reply 83 1000 02 1111 2222\nexpect variable 1000 1111 2222 0000\n"
        f"wait 150ms\nset 2002 5555\nwait 100ms\nrelease\n{uploads(0x1002, 0x3333, 0x5555)}\n{uploads(0x1000, 0x4444)}\n"
        "wait 1s\nexpect variable 1000 4444 2222 5555 0000")


def test_a_copy_uploads_as_many_words_as_a_frame_holds():
    files = dgus_card(touch="page 0\ncopy box=0,0,9,9 press-from=0x1000 press-to=0x2000 press-bytes=254")
    scenario(f"set 107C 1234\npress 5 5\nexpect reply 83 2000 7D {'0000' * 124} 1234", files)


def test_a_drag_uploads_at_the_press_and_at_each_change():
    run("drag box=0,10,159,39 track=20,10,120,39 vp=0x1000 values=-10..10",
        f"press 70 20\nmove 74 30\nmove 75 90\nmove 159 20\nmove 130 20\nmove 44 20\nmove 0 20\nrelease\n{uploads(0x1000, 0, 1, 10, -6, -10)}\n"
        f"tap 5 20\n{uploads(0x1000, -10)}")


def test_a_vertical_drag_that_runs_backwards_in_a_high_byte():
    run("drag box=10,0,49,80 vp=0x1000 values=200..0 vertical part=high",
        f"set 1000 0077\npress 20 20\nmove 45 20\nmove 45 21\nmove 45 99\n{uploads(0x1000, 150 << 8 | 0x77, 148 << 8 | 0x77, 0x77)}")


def test_a_dial_turns_clockwise_from_the_top_and_through_it():
    """270 degrees, from the lower left to the lower right, so the value is the number of degrees turned."""
    run("dial box=30,0,130,99 at=80,50 radii=20..45 angles=225..135 values=0..270 vp=0x1000",
        "tap 85 50\ntap 125 5\nexpect no-reply\n"
        "press 60 70\nmove 50 50\nmove 80 20\nmove 85 45\nmove 159 50\nmove 90 90\nmove 70 90\nrelease\n"
        + uploads(0x1000, 0, 45, 135, 180, 225, 270, 0))


def test_a_dial_without_a_centre_turns_about_the_middle_of_its_box():
    points = [(80 + round(45 * math.sin(turn / 2)), 50 - round(45 * math.cos(turn / 2))) for turn in range(1, 12)]
    half_degrees = [round(math.degrees(math.atan2(x - 80, 50 - y)) * 2) % 720 for x, y in points]
    run("dial box=30,0,130,100 at=0,0 radii=5..10 angles=0..360 values=0..720 vp=0x1000",
        "".join(f"tap {x} {y}\n" for x, y in points) + uploads(0x1000, *half_degrees))


def test_a_sliding_adjustment_counts_whole_steps_into_the_second_word():
    run("spin box=0,0,79,99 vp=0x1000 step=10\nspin box=80,0,159,99 vp=0x1010 step=20 vertical",
        "set 1000 1234\npress 20 20\nmove 29 90\nexpect no-reply\nmove 55 20\nmove 60 20\nmove 38 20\nrelease\n"
        f"{uploads(0x1001, 0x0003, 0x0001, 0xFF02)}\nexpect variable 1000 1234 FF02\n"
        f"press 100 70\nmove 159 70\nmove 100 25\n{uploads(0x1011, 0x0002)}")


def test_a_wheel_rolls_with_the_finger():
    run("spin box=0,0,159,99 vp=0x1000 step=16 vertical silent",
        "set 1000 0005\npress 80 90\nmove 80 40\nexpect variable 1000 0008\nmove 80 60\nexpect variable 1000 0007",
        display="page 0\nwheel vp=0x1000 at=80,50 values=0..9 count=3 digits=1 size=8x16 chosen-size=8x16")


def test_an_icon_swipe_moves_its_variable_by_the_pixels_of_the_finger():
    run("icon-swipe box=0,0,159,49 vp=0x1000\nicon-swipe box=0,50,159,99 vp=0x1001 vertical",
        f"set 1000 0005\npress 100 20\nmove 70 30\nmove 80 30\nrelease\npress 10 20\nmove 150 20\n{uploads(0x1000, 35, 25, 0)}\nrelease\n"
        f"press 20 90\nmove 90 60\n{uploads(0x1001, 30)}")


SWIPE = "swipe box=0,50,159,99 rows=50..99 previous=1 following=2 distance=30 swipe-time=10"


@pytest.mark.parametrize("to, time, page", [
    (70, "400ms", 2), (71, "0ms", 0), (130, "0ms", 1), (129, "0ms", 0), (70, "401ms", 0), (19, "9s", 2), (20, "9s", 0)])
def test_a_swipe_must_be_long_enough_and_quick_unless_it_crosses_half_the_screen(to, time, page):
    run(f"{SWIPE} reports", f"press 100 60\nwait {time}\nmove {to} 20\nexpect page 0\nrelease\nexpect page {page}\n"
        f"expect pixel 5 70 #{GREYS[page]:06X}\nexpect pixel 155 70 #{GREYS[page]:06X}\n" + (uploads(0x14, page) if page else ""))


def test_the_band_follows_the_finger_and_slides_on_at_its_speed():
    stripes = Image.fromarray(numpy.tile(numpy.arange(20, dtype=numpy.uint8).repeat(8) * 12, (100, 1)))
    run(f"{SWIPE} speed=25", "screenshot still.png\npress 100 60\nmove 60 60\nscreenshot held.png\nrelease\nexpect page 2\n"
        "wait 40ms\nscreenshot sliding.png\nwait 60ms\nscreenshot home.png", pages=(stripes, *GREYS[1:]))
    still = pixels("still.png")
    for name, above, moved in ("held", still, 40), ("sliding", blank(GREYS[2]), 90), ("home", blank(GREYS[2]), 160):
        band = numpy.hstack([still[50:, moved:], blank(GREYS[2], moved, 50)])
        assert numpy.array_equal(pixels(f"{name}.png"), numpy.vstack([above[:50], band])), name


def test_a_swipe_hides_no_control_and_leaves_a_drag_alone():
    run(f"{SWIPE}\nreturn-key box=100,50,159,74 vp=0x1000 value=1 next=3\ndrag box=0,75,100,99 vp=0x1001 values=0..100",
        f"press 90 80\nmove 10 80\nrelease\nexpect page 0\n{uploads(0x1001, 90, 10)}\n"
        f"press 120 60\nmove 60 60\nrelease\nexpect page 2\nset 0084 5A01 0000\ntap 120 60\nexpect page 3\n{uploads(0x1000, 1, 1)}")


def test_a_control_that_is_switched_off_does_nothing_and_stops_repeating():
    run(f"button box=60,10,99,39\nreturn-key box=100,10,139,39 vp=0x1001 value=1\nincrement {BOX} vp=0x1000 values=0..99 next=1",
        f"press 20 20\nexpect beep\n{uploads(0x1000, 1)}\nset 00B0 5AA5 0000 0202 0000\nwait 2s\nrelease\ntap 20 20\nexpect no-beep\n"
        f"expect page 0\ntap 110 20\n{uploads(0x1001, 1)}\nset 00B0 5AA5 0000 0202 0001\ntap 20 20\n{uploads(0x1000, 2)}\nexpect page 1")


def test_a_replaced_record_counts_from_the_next_press():
    record = "0000 003C 000A 0063 0027 FF00 FF00 FE02  FE 1000 00 01 00 0005 0000 0063 00 000000"
    run(f"increment {BOX} vp=0x1000 values=0..99",
        f"press 20 20\nset 00B0 5AA5 0000 0102 0003 {record}\nwait 500ms\nrelease\ntap 20 20\ntap 70 20\n{uploads(0x1000, 1, 2, 7)}")


def test_a_key_code_works_a_control_off_the_screen():
    run("return-key box=65281,1,65281,1 vp=0x1000 value=1\nreturn-key box=65282,1,65282,1 vp=0x1000 value=2 next=1",
        f"set 00D4 5AA5 0004 FF03 0001\nexpect variable 1000 0000\nset 00D4 5AA5 0004 FF02 0001\n{uploads(0x1000, 2)}\nexpect page 1")
