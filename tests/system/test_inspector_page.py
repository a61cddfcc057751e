"""The inspector's page, used in headless Chromium as a person would use it."""

import re
import shutil
import subprocess
from pathlib import Path

import pytest

import dgus_kit
from browser_kit import Api
from harness import PYTHON, ROOT, card, frame, pixels, render, vlcm, wait_until
from ports import pyserial
from test_firmware_steps import FOLLOWS_PIN, MODULE, install

MARKUP = "<img src=x onerror=alert(1)><b>bold</b>"
SQUARES = [frame("40 F800 0000"), frame("5B", 10, 10, 109, 109), frame("40 001F 0000"), frame("5B", 60, 60, 159, 159), frame("70 09")]


@pytest.fixture
def visit(start, tab):
    def open_page(*arguments, **options):
        emulator = start("--web", 0, *arguments, **options)
        api = Api(emulator)
        tab.open(api.url)
        return emulator, api
    return open_page


@pytest.fixture
def squares(visit, tab):
    emulator, api = visit("--model", "k600plus")
    with pyserial(emulator) as port:
        port.write(b"".join(SQUARES))
        tab.wait_for("#rows", "missing-picture")
        wait_until(lambda: tab.screen()[100, 100] == 0x0000FF)
        yield port


@pytest.fixture
def dgus(visit):
    files = dgus_kit.dgus_card(display="page 0\nnumber vp=0x1002 at=10,10 width=8 digits=3 colour=0xFFFF", icons={40: [0xFF0000, 0x0000FF]})
    return visit("--model", "dgus2", "--size", dgus_kit.SIZE, "--sd", card(files))[1]


def shows(tab, expected):
    wait_until(lambda: (tab.screen() == expected).all())


def outlined(tab):
    """The pixels of the screen that the outline is around."""
    mark, corner = tab.box(".mark"), tab.box("#stage canvas")
    return [round(each) for each in (mark["left"] - corner["left"], mark["top"] - corner["top"], mark["width"], mark["height"])]


def test_the_demos_host_reacts_to_the_mouse_and_to_a_finger(visit, tab):
    emulator, api = visit(command="demo")
    api.step('expect text "6.5 bar"')
    tab.click_at(tab.place_of_pixel(56, 414))
    api.step('expect text "水泵"')
    tab.resize(390, 844, is_phone=True)
    wait_until(lambda: tab.box("#stage canvas")["width"] < 390)
    x, y = tab.place_of_pixel(56, 316)
    tab.call("Input.dispatchTouchEvent", type="touchStart", touchPoints=[{"x": x, "y": y}])
    tab.call("Input.dispatchTouchEvent", type="touchEnd", touchPoints=[])
    api.step('expect text "Now 6.5 bar"')
    wait_until(lambda: (tab.screen()[64:] == api.ask("screen")["pixels"][64:]).all())
    for name in "frames warnings memory flash state host".split():
        tab.click(f"#{name}-tab")
        assert tab.box(f"#{name}")["right"] <= 390 == tab.run("document.documentElement.scrollWidth")


def test_scrubbing_shows_the_past_while_the_host_runs_on(squares, tab):
    tab.click('[data-id="1"]')
    tab.wait_for("#moment", "After frame 2")
    shows(tab, render("k600plus", b"".join(SQUARES[:2])).pixels)
    squares.write(frame("52") + frame("00"))
    assert squares.read(2) == b"\xaa\x00"
    tab.wait_for("#counts", "7 frames")
    assert tab.screen()[20, 20] == 0xFF0000

    slider = tab.box("#scrubber")
    tab.click_at((slider["left"] + 2, slider["top"] + slider["height"] / 2))
    tab.wait_for("#moment", "After frame 1")
    assert tab.screen()[20, 20] != 0xFF0000
    for _ in range(3):
        tab.click("#later")
    shows(tab, render("k600plus", b"".join(SQUARES[:4])).pixels)
    tab.click("#resume")
    shows(tab, render("k600plus", b"".join(SQUARES) + frame("52")).pixels)


def test_a_frame_leads_to_its_pixels_and_a_pixel_to_its_frame(squares, tab):
    tab.mouse("Moved", tab.middle('[data-id="3"]'), "none")
    assert outlined(tab) == [60, 60, 100, 100]
    tab.click_at(tab.place_of_pixel(20, 20), "right")
    tab.wait_for("#picked", "20,20 #FF0000 F800 was drawn by frame 2")
    tab.wait_for("#detail", "Frame 2")
    tab.wait_for(".frame.picked", "xe=109")
    assert outlined(tab) == [10, 10, 100, 100]


def test_the_picture_is_crisp_when_zoomed(squares, tab):
    for _ in range(2):
        tab.click("#zoom-in")
    tab.run("stage.scrollTo(0, 0)")
    x, y = map(int, tab.place_of_pixel(10, 20))
    row = list(pixels(tab.photograph())[y, x - 6:x + 6])
    assert tab.text("#zoom") == "300%" and len(set(row)) == 2 and row[-1] == 0xFF0000


def test_a_warning_is_explained_and_leads_to_its_frame(squares, tab):
    tab.click("#warnings-tab")
    tab.wait_for("#warnings", "picture 9 is missing")
    assert "No picture is stored there" in tab.text("#warnings")
    tab.click("#warnings .link")
    tab.wait_for("#detail", "Frame 5")


def test_the_filter_picks_frames(squares, tab):
    tab.enter("#filter", "fill -xe=109")
    tab.wait_for("#counts", "1 match")
    wait_until(lambda: tab.text("#rows .ordinal") == "4")


def test_a_variable_is_edited_and_followed(dgus, tab):
    tab.click("#memory-tab")
    tab.enter('[data-address="1002"]', "#421")
    dgus.step('expect text "421"')
    tab.wait_for('[data-address="1002"]', "01A5")
    tab.wait_for("#controls", "421")
    dgus.step("frame 82 1005 BEEF")
    tab.wait_for('[data-address="1005"]', "BEEF")
    tab.enter('[data-address="1002"]', "#70000")
    tab.wait_for("#toast", "70000 does not fit in 16 bits")
    dgus.step("expect variable 1002 01A5")


def test_a_pixel_leads_to_its_dgus_control_and_that_to_its_variable(dgus, tab):
    tab.click("#pick")
    tab.click_at(tab.place_of_pixel(12, 14))
    tab.wait_for("#picked", "number vp=0x1002")
    tab.click("#picked .link")
    wait_until(lambda: tab.run("document.activeElement.dataset.address") == "1002")


def test_a_buffer_is_edited(visit, tab):
    emulator, api = visit("--model", "k600plus")
    tab.click("#memory-tab")
    tab.enter('[data-address="0003"]', "abc")
    tab.wait_for('[data-address="0003"]', "0ABC")
    api.step("frame C2 0003 0001")
    api.step("expect reply C2 0ABC")


def test_flash_shows_its_files_and_their_pictures(dgus, tab):
    tab.click("#flash-tab")
    tab.wait_for("#flash .gallery", "1 · 16×16")
    tab.click('[title*="40"][title$="picture 1"]')
    red, green, blue = wait_until(lambda: tab.run("viewer.open && [...viewer.querySelector('canvas').getContext('2d').getImageData(8, 8, 1, 1).data]"))[:3]
    assert red < 4 and green < 4 and blue > 250 and "free" in tab.text("#flash")


def test_markup_from_the_host_is_shown_as_text(visit, tab):
    stream = frame("54", 0, 0, MARKUP.encode())
    host = f"import sys; open(sys.argv[1], 'wb').write({stream!r}); print('\\033[31m' + {MARKUP!r}); exit(4)"
    visit("--model", "k600plus", "--", PYTHON, "-c", host, "{port}")
    tab.wait_for("#rows", MARKUP)
    tab.wait_for("#status", "host exited with status 4")
    tab.click('[data-id="0"]')
    tab.wait_for("#detail", MARKUP)
    tab.enter("#step", "text")
    tab.wait_for("#answers", MARKUP)
    tab.click("#host-tab")
    wait_until(lambda: tab.text("#output") == MARKUP + "\n")
    assert tab.run("document.querySelectorAll('main img, #rows b, #output *, #answers b, #connection b').length") == 0


def test_the_box_takes_steps_and_says_why_one_fails(squares, tab):
    tab.enter("#step", "tap 300 200")
    assert squares.read(10) == frame("73", 300, 200)
    tab.enter("#step", "tpa 1 2")
    tab.wait_for("#answers .bad", "tap")
    tab.enter("#step", "host sh")
    tab.wait_for("#answers .bad", "cannot start programs")


def test_the_keypad_the_keyboard_and_the_knob(visit, tab):
    emulator, api = visit("--model", "k600plus")
    tab.click("#show-keypad")
    tab.click("#keypad button:nth-child(6)")
    tab.wait_for("#rows", "key up 5")
    tab.run("stage.focus()")
    tab.press("b", 66)
    tab.wait_for("#rows", "key up 11")
    emulator, api = visit("--model", "ender3v2")
    tab.click("#knob [value=right]")
    assert wait_until(lambda: api.step("knob")["knob"]) == ["right"]


def test_the_buttons_save_files_and_restart_the_module(squares, tab):
    tab.call("Browser.setDownloadBehavior", behavior="allow", downloadPath=str(Path("saved").absolute()))

    def saved(button, pattern):
        tab.click(button)
        return wait_until(lambda: next(Path("saved").glob(pattern), None))
    expected = render("k600plus", b"".join(SQUARES)).pixels
    shows(tab, expected)
    screenshot = saved("#screenshot", "*.png")
    assert (pixels(screenshot) == expected).all()
    screenshot.unlink()
    vlcm("render", saved("#recording", "*.rec"), "-o", "again.png")
    assert (pixels("again.png") == expected).all()
    scenario = saved("#scenario", "*.vlcm")
    wait_until(scenario.with_suffix(".png").exists)
    vlcm("test", scenario)
    tab.click("#power-cycle")
    shows(tab, render("k600plus", b"").pixels)


def test_reload_shows_the_card_as_it_now_is(dgus, tab):
    card({"32.icl": dgus_kit.library([0x808080])})
    tab.click("#reload")
    wait_until(lambda: tab.screen()[-1, -1] == 0x808080)


def test_a_programs_registers_get_a_table_and_its_pins_a_row(visit, tab):
    install(FOLLOWS_PIN)
    emulator, api = visit(*MODULE)
    tab.enter("#step", "pin P1.1 low")
    api.step('expect text "22"')
    tab.wait_for("#rows .action", "pin P1.1 low")
    tab.click("#state-tab")
    tab.wait_for("#state", "Modeldgus2")
    registers = tab.text("#state .packed tr")
    assert re.search("^PC0x[0-9A-F]{4}$", registers, re.M) and re.search("^SP0x[0-9A-F]{2}$", registers, re.M)


def test_the_page_says_when_vlcm_has_ended(visit, tab):
    emulator, api = visit("--model", "t5uic1")
    assert tab.text("#ended") == "" and emulator.stop() == 0
    tab.wait_for("#ended", "may have ended")


def test_a_programs_bytes_are_listed_though_they_are_no_frames(visit, tab):
    shutil.copytree(ROOT / "examples/8051", "timer", ignore=shutil.ignore_patterns("build", "T5L51.*"))
    subprocess.run(["make", "-C", "timer"], check=True, capture_output=True)
    emulator, _ = visit("--model", "dgus2", "--sd", "timer/card")
    with pyserial(emulator) as port:
        port.write(b"?")
        assert port.readline() == b"03:00\r\n"
    tab.wait_for("#rows", "data=3F")
    tab.wait_for("#rows", "30 33 3A 30 30 0D 0A")


def test_a_replay_is_steered_from_the_page(visit, tab):
    Path("capture.bin").write_bytes(b"".join(SQUARES))
    visit("--model", "k600plus", "--paused", "capture.bin", command="replay")
    tab.click("#transport [value=end]")
    tab.wait_for("#rows", "missing-picture")
    tab.click("#transport [value=restart]")
    tab.wait_for("#no-frames", "No frame")
    for _ in range(2):
        tab.click("#transport [value=next]")
    shows(tab, render("k600plus", b"".join(SQUARES[:2])).pixels)
    wait_until(lambda: tab.text("#rows .ordinal") == "1\n2")
