"""Uploads, buttons, the backlight and calibration on the classic kernels, in emulated time."""

import numpy
import pytest

from harness import frame, render
from touch_kit import END, button, scenario, touch_card

AREA = 10, 20, 109, 69
BUTTONS = (button(0, AREA, code=0x1234, to=1, pressed=3) + button(0, (100, 20, 199, 69), code=2)
           + button(0, (0, 200, 50, 239), to=2) + button(1, AREA, code=3, to=0) + END)


@pytest.fixture(autouse=True)
def buttons(in_own_folder):
    touch_card({30: BUTTONS})


def mode(para1, para2=0xFF):
    return f"frame E0 55AA5AA5 00 07 {para1:02X} {para2:02X}; expect reply E0 00 07 {para1:02X} {para2:02X};"


@pytest.mark.parametrize("model", ["m100", "m600", "k600", "h600", "k600plus"])
def test_a_held_finger_repeats_each_100_ms_from_where_it_now_is(model):
    touch_card({}, para1=0)
    scenario("""press 300 5; expect reply 73 012C 0005; move 7 239; wait 99ms; expect no-reply
                wait 1ms; expect reply 73 0007 00EF; wait 99ms; expect no-reply; wait 1ms; expect reply 73 0007 00EF
                release; expect reply 72 0007 00EF; wait 1s; expect no-reply""", model)


@pytest.mark.parametrize("para1, uploads", [
    (0x00, "73 73 73 72"), (0x40, "73 72"), (0x80, "73 73 73"), (0xC0, "73"), (0x01, "73 73 73 72"),
    (0x20, "78"), (0x60, "78"), (0x21, "79 79 79 78"), (0x61, "79 78")])
def test_para1_chooses_the_uploads(para1, uploads):
    data = "1234" if para1 & 0x20 else "000A 0014"
    expected = "".join(f"expect reply {opcode} {data};" for opcode in uploads.split())
    scenario(f"{mode(para1)} press 10 20; wait 250ms; release; {expected} expect no-reply")


@pytest.mark.parametrize("para1, on_button, elsewhere", [
    (0x00, "beep", "beep"), (0x08, "no-beep", "no-beep"), (0x20, "beep", "beep"), (0x28, "no-beep", "no-beep"),
    (0x2A, "beep", "no-beep"), (0x0A, "no-beep", "no-beep")])
def test_the_buzzer_sounds_once_at_the_press(para1, on_button, elsewhere):
    scenario(f"""{mode(para1)} press 150 30; expect {on_button}; wait 1s; release; expect no-beep
                 tap 300 200; expect {elsewhere}; expect no-beep""")


@pytest.mark.parametrize("para2", [0xFF, 0xBF])
def test_para2_bit_6_decides_whether_coordinates_turn_with_the_display(para2):
    dot = frame("40 FFFF 0000") + frame("51", 5, 9)
    turned = render("k600plus", dot + frame("E0 55AA5AA5 00 07 C4 FF"), "--size", "320x240").pixels
    (y, x), = numpy.argwhere(turned == 0xFFFFFF)
    assert turned.shape == (320, 240)
    expected = (x, y) if para2 & 0x40 else (5, 9)
    scenario(f"{mode(0xC4, para2)} tap {x} {y}; expect reply 73 %04X %04X" % expected)


def test_uploads_carry_the_checksum_when_it_is_on():
    scenario(f"{mode(0xC0, 0xFD)} tap 1 2; expect reply 73 0001 0002")


def test_a_button_shows_its_pressed_picture_and_switches_the_page_on_release():
    scenario("""press 109 69; expect pixel 10 20 FFE0; expect pixel 109 69 FFE0; expect pixel 9 20 F800
                expect pixel 110 69 F800; wait 1s; expect page 0; expect no-reply
                release; expect reply 78 1234; expect page 1; expect pixel 10 20 07E0
                tap 10 20; expect reply 78 0003; expect page 0""")


def test_the_press_decides_the_button():
    scenario("""press 150 30; move 20 30; release; expect reply 78 0002; expect page 0
                press 300 200; move 20 30; release; tap 9 20; tap 10 70; expect no-reply; expect page 0
                tap 0 239; expect page 2; expect no-reply""")


def test_what_the_host_drew_on_a_button_comes_back_after_a_press():
    touch_card({30: button(0, AREA, code=7, pressed=3) + END})
    scenario("""frame 54 0014 001E "Start"; expect pixel 20 30 001F; press 10 20; expect no-text "Start"
                release; expect reply 78 0007; expect pixel 20 30 001F; expect pixel 10 20 F800
                tap "Start"; expect reply 78 0007""")


def test_a_page_that_the_host_shows_during_a_press_is_not_spoiled_by_the_release():
    touch_card({30: button(0, AREA, code=7, pressed=3) + END})
    scenario("press 10 20; frame 70 02; release; expect reply 78 0007; expect pixel 10 20 001F")


LIGHTS = "frame 5E 55AA5AA5 30 08 04;" + mode(0x30)


def test_the_backlight_dims_after_its_time_and_the_waking_touch_is_swallowed():
    scenario(LIGHTS + """wait 1999ms; expect backlight 48; wait 1ms; expect backlight 8
                         press 150 30; expect backlight 48; wait 5s; expect backlight 48; release; expect no-reply
                         wait 1999ms; tap 150 30; expect reply 78 0002
                         wait 1999ms; expect backlight 48; wait 1ms; expect backlight 8""")


def test_a_key_wakes_the_backlight_too():
    scenario(LIGHTS + "wait 2s; key 3; expect backlight 48; expect no-reply; key 3; expect reply 71 03")


def test_only_a_touch_on_a_dark_screen_is_swallowed_when_the_host_forces_the_backlight():
    scenario(LIGHTS + """frame 5E; tap 150 30; expect backlight 48; expect no-reply
                         wait 2s; frame 5F; tap 150 30; expect reply 78 0002""")


@pytest.mark.parametrize("levels", ["00 00", "20 20"])
def test_a_touch_that_brightens_nothing_is_not_swallowed(levels):
    scenario(f"frame 5E 55AA5AA5 {levels} 01; {mode(0x30)} wait 1s; tap 150 30; expect reply 78 0002")


def test_the_backlight_levels_are_saved_and_wait_for_para1_bit_4():
    scenario(f"""frame 5E 55AA5AA5 30 08 04; wait 10s; expect backlight 63; power-cycle
                 {mode(0x30)} expect backlight 48; wait 2s; expect backlight 8; {mode(0x20)} expect backlight 63""")


def test_calibration_asks_for_three_crosses_and_gives_the_page_back():
    scenario("""frame E4 55AA5AA5; expect pixel 20 20 FFFF; expect pixel 299 20 0000; tap 20 20
                expect pixel 20 20 0000; expect pixel 299 20 FFFF; tap 299 20
                expect pixel 299 219 FFFF; press 299 219; wait 1s; expect no-reply
                release; expect reply E4 4F4B; expect no-reply; expect pixel 299 219 F800; expect page 0
                frame E4 55AA5AA5; tap 160 120; expect diagnostic missed-cross""")


@pytest.mark.parametrize("table, complaint", [
    (BUTTONS[:37], "record 2 has 5 of its 16 bytes"),
    (BUTTONS[:-2], "no end mark where record 4 would be"),
    (BUTTONS[:16] + button(0, AREA, to=9) + END, "record 1 leads to picture 9"),
    (button(0, AREA, pressed=8) + END, "record 0 shows, while pressed, picture 8"),
    (button(7, AREA) + END, "record 0 lies on picture 7"),
    (button(0, (50, 50, 40, 60)) + END, "record 0 can never be touched"),
    (button(0, (400, 400, 500, 500)) + END, "record 0 can never be touched")], ids=range(7))
def test_a_bad_touch_file_is_reported_with_its_record(table, complaint):
    result = render("k600plus", b"", "--size", "320x240", "--sd", touch_card({30: table}))
    assert result.codes == ["bad-touch-file"] and complaint in result.stderr


def test_the_whole_records_of_a_cut_file_still_work():
    touch_card({30: BUTTONS[:37]})
    scenario("expect diagnostic bad-touch-file; tap 150 30; expect reply 78 0002; tap 0 239; expect page 0")


def test_a_full_touch_file_needs_no_end_mark():
    touch_card({30: button(1, AREA) * 8191 + button(0, AREA, code=5)})
    scenario("tap 10 20; expect reply 78 0005")


def test_touch_mode_without_a_touch_file_is_reported_at_the_first_touch(tmp_path):
    (tmp_path / "card/30_table.bin").unlink()
    scenario("tap 1 1; expect diagnostic bad-touch-file; expect no-reply")


def test_a_real_dgus_touch_file_is_named_as_such(corpus):
    table = (corpus / "formats/touch/13_dgus_extended.bin").read_bytes()
    result = render("k600plus", b"", "--size", "320x240", "--sd", touch_card({30: table}))
    assert result.codes == ["bad-touch-file"] and "record 0 is an extended DGUS record" in result.stderr


def test_a_real_touch_file_switches_pages(corpus, tmp_path):
    """Its page, 261, fits the flash file only on a small panel, which leaves the third button off the screen."""
    touch_card({30: (corpus / "formats/touch/13_basic.bin").read_bytes()}, size=(300, 470))
    (tmp_path / "card/0.bmp").rename(tmp_path / "card/261.bmp")
    scenario("""allow flash-overflow; expect diagnostic bad-touch-file; frame 70 0105; tap 267 464; expect page 3; expect reply 78 0000
                frame 70 0105; tap 280 414; expect page 1""", size="300x470")
