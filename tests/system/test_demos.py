"""The bundled demos, driven as a user would drive them."""

import subprocess
from pathlib import Path

import pytest

from harness import ROOT, VLCM, pixels, vlcm

CARDS = {"k600plus": "classic", "aiot": "t5l", "t5uic1": "t5uic1", "ender3v2": "t5uic1", "dgus2": "dgus2"}


def drive(model, steps):
    """Runs the steps against the live demo."""
    set_up = f'model {model}\nsd "{ROOT}/assets/demo/{CARDS[model]}"\nhost "{VLCM}" demo-host {model} {{port}} live\n'
    Path("demo.vlcm").write_text(set_up + steps, "utf-8")
    vlcm("test", "demo.vlcm")


PUMP = """expect text "6.5 bar"
press 530 430
expect pixel 470 430 #4A6DA5
release
tap 56 316
expect text "Now 6.5 bar"
tap 500 110
tap 500 420
tap 620 210
expect text "7.5"
tap 360 430
expect text "7.5 bar"
tap 56 414
expect text "水泵"
tap 56 218
expect page 1
"""


def test_the_pump_station_takes_a_new_target_from_its_number_pad():
    drive("k600plus", PUMP)


@pytest.mark.parametrize("step", ["power-cycle", "fault reboot"])
def test_the_pump_station_comes_back_on_its_page_with_its_number_pad(step):
    drive("k600plus", f"""expect text "6.5 bar"
        {step}
        expect text "6.5 bar"
        expect text ":"   # the clock
        tap 56 316
        expect text "Now 6.5 bar"
        {step}
        expect text "Now 6.5 bar"
        expect page 2
        tap 500 110
        tap 360 430
        expect text "7.0 bar" """)


@pytest.mark.parametrize("model", ["t5uic1", "ender3v2"])
def test_the_dryer_draws_its_page_again_after_each_power_cycle(model):
    drive(model, 'expect text "PETG"\n' + 'power-cycle\nexpect text "PETG"\nexpect pixel 12 420 FFFF\n' * 2)


def test_the_ferry_starts_from_its_title_after_a_power_cycle():
    """A host that did not notice would play its video over the title, and show no ticket for eight seconds."""
    drive("aiot", 'expect text "Pier 3"\npower-cycle\nexpect page 0\ntimeout 7s\nexpect text "Pier 3"\nexpect page 1')


def test_the_default_demo_is_the_picture_in_the_readme():
    vlcm("demo", "--headless", "--strict")
    drawn, shown = pixels("vlcm-demo.png"), pixels(ROOT / "docs/demo.png")
    assert (drawn[64:] == shown[64:]).all()  # the clock above may have ticked


def test_the_demo_is_in_song_unless_terminus_is_asked_for():
    for fonts, is_the_default in ("song", True), ("terminus", False):
        vlcm("demo", "--headless", "--strict", "--fonts", fonts)
        assert (pixels("vlcm-demo.png")[64:] == pixels(ROOT / "docs/demo.png")[64:]).all() == is_the_default


def test_the_aiot_demo_has_its_video_and_a_readable_qr_code():
    vlcm("demo", "--model", "aiot", "--headless", "--strict")
    assert subprocess.run(["zbarimg", "-q", "--raw", "vlcm-demo.png"], capture_output=True).stdout == b"vlcm ferry, pier 3, 19:40\n"
    assert pixels("vlcm-demo.png")[250, 345] >> 16 > 0xF0  # the sun, where the page is black


def test_a_model_without_a_demo_is_told_which_have_one():
    assert "k600plus" in vlcm("demo", "--model", "m100", status=2).stderr


def qr_text(picture):
    return subprocess.run(["zbarimg", "-q", "--raw", "--nodbus", picture], capture_output=True, text=True).stdout.strip()


def test_the_espresso_demo_is_the_picture_in_the_readme_and_raises_no_note():
    assert vlcm("demo", "--model", "dgus2", "--headless", "--verbose").stderr == ""
    drawn, shown = pixels("vlcm-demo.png"), pixels(ROOT / "docs/demo-dgus2.png")
    for picture in drawn, shown:
        picture[:60, 680:] = picture[140:308, 400:464] = 0  # the clock and the stream may have moved on
    assert (drawn == shown).all()


OWN_RECIPE = """expect text "Espresso"
    tap 448 33      # Setup
    tap 190 218     # warmer
    tap 388 218     # the keypad: 2, 8, Set
    tap 350 313
    tap 350 181
    tap 538 346
    press 500 314   # the slider, to its middle
    move 400 314
    release
    tap 730 166     # the second switch
    press 400 400   # the backlight, to its end
    move 100 400
    release
    """
OWN_RECIPE_IS_SET = """expect variable 5100 03A7 0118 004B 0007
    expect variable 6020 "My own"
    expect variable 6200 "My own: 28.0 g at 93.5 C and 7.5 bar"
    expect backlight 20
    """


def test_the_espresso_machine_puts_what_is_set_into_its_qr_code():
    drive("dgus2", OWN_RECIPE + OWN_RECIPE_IS_SET + "tap 544 33\nexpect page 3\nscreenshot care.png")
    assert qr_text("care.png") == "My own: 28.0 g at 93.5 C and 7.5 bar"


def test_the_espresso_machine_gives_the_panel_its_settings_again_after_a_power_cycle():
    drive("dgus2", OWN_RECIPE + OWN_RECIPE_IS_SET + """tap 256 33
        tap 660 410
        expect text "Ready"
        power-cycle
        expect text "Ready"
        expect pixel 564 354 ECC9   # the curves have their past
        """ + OWN_RECIPE_IS_SET)


def test_the_espresso_machine_brews_a_recipe_from_its_menu():
    drive("dgus2", """expect text "Pouring"
        tap 170 410
        tap 170 225
        expect text "Ristretto"
        timeout 40s
        expect text "Enjoy!"
        press 600 200
        move 300 200
        release
        expect page 1
        expect text "22.0"
        tap 660 410
        expect text "A gentle start" """)
