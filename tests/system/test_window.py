"""The window of `vlcm run`, under Xvfb: the mouse, the keyboard and what it shows."""

import os
import subprocess
import sys
from pathlib import Path

import numpy
import pytest
from PIL import Image

from harness import PYTHON, card, frame, pixels, vlcm, wait_until
from t5l_kit import wav
from touch_kit import END, button, touch_card
from window_kit import CHROME, STATUS_HEIGHT, Port, Window, ask, enlarged, xdotool

pytestmark = pytest.mark.usefixtures("display")

DEVICE = "--model", "k600plus", "--size", "320x240", "--sd", "card"
BUTTONS = button(0, (10, 120, 109, 169), code=1, to=1) + button(1, (0, 0, 319, 239), code=2) + END
RED, GREEN = numpy.full((240, 320), 0xFF0000), numpy.full((240, 320), 0x00FF00)
ONCE = 0x40


@pytest.fixture
def open_window(start):
    def open_one(*options, para1=ONCE, scale=1, **process):
        touch_card({30: BUTTONS}, para1)
        lcd = start(*DEVICE, "--scale", scale, "--control", "control", *options, **process)
        return lcd, Window(), Port(lcd)
    return open_one


def tap(x, y):
    return frame("73", x, y) + frame("72", x, y)


def draw_noise(port, width, height):
    """Fills the screen with pure colours at random, and returns what it should then be."""
    choice = numpy.random.default_rng(1).integers(0, 4, (height, width))
    data = numpy.array([0xF800, 0x07E0, 0x001F, 0xFFFF], ">u2")[choice]
    for y, x in ((y, x) for y in range(height) for x in range(0, width, 80)):
        port.write(frame("72", (y * width + x).to_bytes(3, "big"), data[y, x:x + 80].tobytes()))
    return numpy.array([0xFF0000, 0x00FF00, 0x0000FF, 0xFFFFFF])[choice]


@pytest.mark.parametrize("scale", [1, 2])
def test_the_window_is_the_glass_and_a_click_is_the_pixel_under_it(open_window, scale):
    _, window, port = open_window(scale=scale)
    window.shows(enlarged(draw_noise(port, 320, 240), scale))
    assert window.image().size == (320 * scale, 240 * scale + STATUS_HEIGHT)
    window.click(5, 240 * scale)
    for x, y in (0, 0), (101, 58), (320 * scale - 1, 240 * scale - 1):
        window.click(x, y)
        port.expect(tap(x // scale, y // scale))


def test_the_window_turns_with_the_display(open_window):
    _, window, port = open_window(scale=2)
    port.write(frame("E0 55AA5AA5 00 07 44"), frame("52"), frame("5B", 200, 300, 239, 319))
    port.expect(frame("E0 00 07 44"))
    glass = numpy.full((320, 240), 0x0000FF)
    glass[300:, 200:] = 0xFFFFFF
    window.shows(enlarged(glass, 2))
    window.click(479, 601)
    port.expect(tap(239, 300))


def test_a_drag_follows_the_mouse_and_leaving_the_window_releases(open_window):
    _, window, port = open_window(scale=2)
    xdotool("mousemove", 20, 40, "mousedown", 1, "mousemove", 100, 200, "mouseup", 1)
    port.expect(frame("73", 10, 20), frame("72", 50, 100))
    xdotool("mousemove", 639, 40, "mousedown", 1, "mousemove", 900, 40)
    port.expect(tap(319, 20))
    xdotool("mousemove", 50, 50, "mouseup", 1)
    window.click(2, 2)
    port.expect(tap(1, 1))


@pytest.mark.parametrize("size, place", [((1400, 938), (100, 0, 1200, 900)), ((1000, 900), (0, 56, 1000, 750)),
                                         ((700, 338), (150, 0, 400, 300))])
def test_a_resized_window_is_filled_in_pure_colours_and_a_click_is_the_pixel_that_shows_there(open_window, size, place):
    _, window, port = open_window()
    glass = draw_noise(port, 320, 240)
    left, top, width, height = place
    xdotool("windowsize", window.id, *size)
    # Under the middle of each of the glass's pixels, and nothing around them.
    rows, columns = top + (numpy.arange(240) * 2 + 1) * height // 480, left + (numpy.arange(320) * 2 + 1) * width // 640
    wait_until(lambda: (shown := window.pixels()).shape == size[::-1] and (shown[numpy.ix_(rows, columns)] == glass).all())
    shown = window.pixels()[:-STATUS_HEIGHT]
    assert (shown != CHROME).sum() == width * height and set(shown.flat) == {CHROME, *glass.flat}
    window.click(*((left - 1, 10) if left else (10, top - 1)))
    for x, y in (0, 0), (101, 58), (319, 239):
        window.click(columns[x], rows[y])
        port.expect(tap(x, y))
    xdotool("mousemove", columns[5], rows[5], "mousedown", 1, "mousemove", 0, 0, "mouseup", 1)
    port.expect(frame("73", 5, 5), frame("72", 0, 0))


def test_outlines_follow_the_glass_to_the_middle_of_a_resized_window(open_window):
    _, window, _ = open_window()
    window.keys("F3")
    xdotool("windowsize", window.id, 840, 480 + STATUS_HEIGHT)
    wait_until(lambda: window.pixels()[339:340, 119:321].tolist() == [[0xFF0000, *[0x00FFFF] * 200, 0xFF0000]])


def test_a_small_window_shrinks_the_glass_and_keeps_thin_lines(open_window):
    _, window, port = open_window()
    port.write(frame("70 01"), *(frame("56", x, 0, x, 239) for x in range(100, 200, 10)))
    window.tells("11 frames")
    xdotool("windowsize", window.id, 400, 120 + STATUS_HEIGHT)
    wait_until(lambda: (window.pixels()[:120, 120:160] == 0x00FF00).all() and window.pixels()[5, 119] == CHROME)
    wait_until(lambda: (window.pixels()[60, 120:280] != 0x00FF00).sum() == 10)
    window.click(200, 60)
    port.expect(tap(161, 121))


def test_a_trembling_click_is_no_drag(open_window):
    _, _, port = open_window()
    xdotool("mousemove", 20, 40, "mousedown", 1, "mousemove", 22, 39, "mouseup", 1)
    port.expect(tap(20, 40))


def test_the_keyboard_is_the_keypad(open_window):
    _, window, port = open_window()
    for name, code in {"0": 0, "z": 35, "Up": 36, "Right": 39, "Return": 40, "space": 43}.items():
        window.keys(name)
        port.expect(frame("71", bytes([code])))
    xdotool("keydown", "7")
    port.expect(*[frame("71 07")] * 2)
    xdotool("keyup", "7")


def test_the_status_tells_the_link_the_page_the_pointer_and_the_warnings(open_window):
    lcd, window, port = open_window()
    window.says(1, "0 warnings | F1 lists the keys")
    port.write(frame("70 01"), frame("70 09"), frame("70 08"), frame("5F 00"))
    xdotool("mousemove", 12, 34)
    window.says(0, f"{lcd.kind} connected  page 1  12,34 #00FF00 07E0")
    window.tells("light 0/63", "2 warnings: 0x70 picture: picture 8 is missing", "28 bytes, 4 frames")
    window.shows(GREEN * 0)
    window.keys("F2")
    window.tells("2 warnings | wrote vlcm-1.png")


def test_help_and_outlines_lie_over_the_glass_and_stay_out_of_screenshots(open_window):
    lcd, window, _ = open_window()
    window.keys("F1")
    wait_until(lambda: window.pixels()[5, 5] != 0xFF0000)
    window.keys("F1")
    window.shows(RED)
    window.keys("F3", "F2", "F2")
    wait_until(lambda: "wrote vlcm-2.png" in lcd.stderr)
    wait_until(lambda: (window.pixels()[169, 9:111] == [0xFF0000, *[0x00FFFF] * 100, 0xFF0000]).all())
    assert numpy.array_equal(pixels("vlcm-1.png"), RED)
    window.keys("F3")
    window.shows(RED)


def test_flashes_tint_what_a_frame_redraws_for_a_moment(open_window):
    _, window, port = open_window()
    window.keys("F4")

    def tint():
        port.write(frame("71 00", 0, 0, 9, 9, 30, 40))
        return numpy.argwhere(window.pixels()[:240] != 0xFF0000).tolist()
    tinted = wait_until(tint)
    assert (tinted[0], tinted[-1]) == ([40, 30], [49, 39])
    window.shows(RED)


def test_a_right_click_names_the_frame_and_f6_cycles_the_power(open_window):
    lcd, window, port = open_window()
    port.write(frame("70 01"), frame("5B", 0, 0, 9, 9))
    wait_until(lambda: window.pixels()[5, 5] == 0xFFFFFF)
    window.click(5, 5, button=3)
    wait_until(lambda: "(5,5) #FFFFFF was drawn by frame 2 (byte 7): 0x5B fill-areas" in lcd.stderr)
    wait_until(lambda: window.pixels()[235, 5] != 0x00FF00)
    assert window.pixels()[5, 5] == 0xFFFFFF
    window.keys("F6")
    window.shows(RED)


def test_f5_reloads_the_card_under_what_the_host_drew(open_window):
    _, window, port = open_window()
    port.write(frame("70 01"), frame("5B", 0, 0, 9, 9))
    wait_until(lambda: window.pixels()[5, 5] == 0xFFFFFF)
    card({"1.bmp": Image.new("RGB", (320, 240), "blue")})
    window.keys("F5")
    glass = numpy.full((240, 320), 0x0000FF)
    glass[:10, :10] = 0xFFFFFF
    window.shows(glass)
    window.click(1, 2)
    port.expect(tap(1, 2))


def test_clicks_and_pictures_get_through_while_a_host_floods_the_port(open_window):
    lcd, window, port = open_window()
    flood = subprocess.Popen([sys.executable, "-c", f"import os\nwhile True: os.write(1, {frame('70 01')!r} * 500)"],
                             stdout=port.file)
    try:
        window.shows(GREEN)
        window.click(7, 8)
        port.expect(tap(7, 8))
        assert flood.poll() is None and lcd.stop() == 0
    finally:
        flood.kill()
        flood.wait()


def test_no_audio_device_is_no_error(open_window):
    lcd, window, port = open_window(env={**os.environ, "SDL_AUDIODRIVER": "absent"})
    port.write(frame("79 01"))
    window.click(1, 1)
    port.expect(tap(1, 1))
    wait_until(lambda: ask("state")["state"]["beeps"] == 2)
    assert (lcd.stop(), lcd.stderr) == (0, "")


def test_the_buzzer_reaches_the_audio_device(open_window):
    _, _, port = open_window(env={**os.environ, "SDL_AUDIODRIVER": "disk", "SDL_DISKAUDIOFILE": "sound.raw"})
    port.write(frame("79 0A"))
    wait_until(lambda: Path("sound.raw").exists() and any(Path("sound.raw").read_bytes()))


def test_a_sound_clip_reaches_the_audio_device_in_stereo(start):
    card({"40/0.wav": wav(numpy.tile(numpy.array([1000, -2000], "<i2"), (8000, 1)))}, "sounds")
    lcd = start("--model", "aiot", "--size", "64x64", "--sd", "sounds",
                env={**os.environ, "SDL_AUDIODRIVER": "disk", "SDL_DISKAUDIOFILE": "sound.raw"})
    port = Port(lcd)
    port.write(frame("C0 0060 5A 01", 0, 40, 0, 0, 256, 0, 0))
    heard = numpy.array([1000, -2000] * 100, "<i2").tobytes()
    wait_until(lambda: Path("sound.raw").exists() and heard in Path("sound.raw").read_bytes())


def test_the_wheel_and_enter_are_a_knob_for_the_host_and_the_control_socket(start):
    start("--model", "ender3v2", "--control", "control", "--knob", "--", "sh", "-c", "cat > knob.txt")
    window = Window()
    window.click(9, 9, button=4)
    window.click(9, 9, button=5)
    window.keys("Return")
    wait_until(lambda: Path("knob.txt").read_text() == "left\nright\npress\n")
    assert ask("knob")["knob"] == ["left", "right", "press"] and ask("knob")["knob"] == []


def test_a_recorded_scenario_passes_as_written_and_fails_when_the_artwork_changes(open_window):
    lcd, window, port = open_window("--record-scenario", "made.vlcm", para1=0x20)
    port.write(frame("54", 10, 10, b"Hello"), frame("70 09"))
    window.says(1, "1 warning")
    window.keys("F2")
    window.click(20, 130)
    port.expect(frame("78 0001"))
    xdotool("mousedown", 1, "mousemove", 50, 50, "mouseup", 1)
    port.expect(frame("78 0002"))
    assert lcd.stop() == 0
    assert "move 50 50\n" in Path("made.vlcm").read_text() and numpy.array_equal(pixels("made-2.png"), GREEN)
    vlcm("test", "made.vlcm")
    card({"1.bmp": Image.new("RGB", (320, 240), "blue")})
    vlcm("test", "made.vlcm", status=1)


HOST = """
import os, sys
port = os.open(sys.argv[1], os.O_RDWR)
os.write(port, bytes.fromhex("AA 70 01 CC33C33C"))
pending = b""
while True:
    *uploads, pending = (pending + os.read(port, 64)).split(bytes.fromhex("CC33C33C"))
    for upload in uploads:
        os.write(port, bytes.fromhex("AA 70 %02X CC33C33C" % (2 if upload[1] == 0x71 else 3)))
"""


def test_a_recorded_scenario_runs_its_host_and_holds_a_key_as_long(start):
    touch_card({}, ONCE)
    Path("host.py").write_text(HOST)
    Path("tests").mkdir()
    lcd = start(*DEVICE, "--scale", 1, "--record-scenario", "tests/made.vlcm", "--", PYTHON, "host.py", "{port}")
    window = Window()
    window.shows(GREEN)
    xdotool("keydown", "1", "sleep", 0.25, "keyup", "1")
    window.click(5, 5)
    window.shows(numpy.full((240, 320), 0xFFFF00))
    assert lcd.stop() == 0
    assert "key down 1\nwait " in Path("tests/made.vlcm").read_text()
    vlcm("test", "tests/made.vlcm")
