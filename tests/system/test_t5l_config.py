"""What the configuration file decides: the panel, the CRC and touch. Also the flash file and the PWM."""

import json

import pytest

from harness import TAIL, card, frame, pixels, vlcm
from test_run import connect, receive
from t5l_kit import (CRC, KEY_CODES, NO_PRESS, NO_REPEAT, checked, config, crc16, decoded, draw, icl, jpeg, scenario,
                          ta_config, touch_file)
from t5uic1_kit import assert_same, paste

PAGES = {number: jpeg(seed=number) for number in range(3)}
CARD = {"32.ICL": icl(PAGES)}
BUTTONS = {"13_touch.bin": touch_file((0, 10, 10, 50, 40, 1, 2, 0x10), (1, 10, 10, 50, 40, 0xFF00, 0xFF00, 4))}


def state_of(start, files, *steps):
    start("--sd", card(files), "--headless", "--control", "control")
    for step in steps:
        vlcm("ctl", "control", *step.split())
    answer = json.loads(vlcm("ctl", "control", "state").stdout)
    return answer.get("state", answer)


@pytest.mark.parametrize("files, model, baud", [
    (config(1, (1920, 1080), baud=921600, backlight=0x21), "aiot", 921600),
    (ta_config(3, (1920, 1080), baud_divisor=7, backlight=0x21), "ta", 460800)])
def test_each_layout_gives_the_model_panel_direction_baud_and_backlight(start, files, model, baud):
    state = state_of(start, files)
    assert [state[key] for key in ["model", "width", "height", "baud", "backlight"]] == [model, 1080, 1920, baud, 0x21]


def test_the_pwm_shows_in_the_state(start):
    state = state_of(start, config(), "frame C0 0092 5A 04 1000 0400 0000")
    assert state["pwm"] == {"divider": 4, "period": 4096, "high": 1024, "hertz": 353894400 * 2 / (4 * 4096)}


def test_the_manuals_handshake_and_page_variable():
    result = draw(frame("70 01") + frame("00") + frame("70 02") + frame("C2 0020 0001"), files={**CARD, **config(0x48)})
    assert result.replies == frame("00 4F 4B 5F 56 31 2E 30 00 00 48 00 01") + frame("C2 00 20 00 02 00 00")


def test_the_first_128_bytes_of_the_file_can_be_read():
    contents = config(0x48)["T5LCFG.CFG"] + bytes(range(1, 120))
    assert draw(frame("C2 0000 0020"), files={"T5LCFG_x.cfg": contents}).replies == frame("C2 0000", contents[:128])


@pytest.mark.parametrize("stream, page", [(frame("70 01 B5 E0"), 1), (frame("70 01 B5 E0") + frame("70 00 74 20"), 0)])
def test_the_manuals_crc_examples(stream, page):
    result = draw(stream, files={**CARD, **config(CRC)})
    assert_same(result.pixels, decoded(PAGES[page]))
    assert result.replies == b""


def test_the_manuals_crc_on_a_touch(start):
    lcd = start("--sd", card(config(CRC | NO_REPEAT)), "--headless", "--tcp", "0", "--control", "control")
    with connect(lcd) as port:
        port.write(frame("00 7F 10"))
        greeting = checked("00", b"OK_V1.0", "0000 A0 0000")
        assert receive(port, len(greeting)) == greeting
        vlcm("ctl", "control", "press", 200, 59)
        assert receive(port, 12) == bytes.fromhex("AA 73 00 C8 00 3B DD F7") + TAIL


@pytest.mark.parametrize("model, settings", [("aiot", config(CRC)), ("ta", ta_config(CRC))])
def test_a_wrong_swapped_or_absent_crc_is_answered_and_not_run(model, settings):
    result = draw(frame("70 01 B5 E1") + frame("70 01 E0 B5") + frame("70 01"), files={**CARD, **settings}, model=model,
                  codes=["bad-checksum"])
    assert result.replies == frame("FF 01 D1 D0") * 3
    assert_same(result.pixels, decoded(PAGES[0]))


@pytest.mark.parametrize("length, crc, page", [(1, crc16(b"\xaa\x70\x01"), 1), (3, b"\xb5\xe0", 1), (1, b"\0\0", 0)])
def test_a_command_in_the_buffer_needs_its_own_crc(length, crc, page):
    result = draw(checked("C0 0800 5A", length, "70 01", crc), files={**CARD, **config(CRC)},
                  codes=[] if page else ["bad-checksum"])
    assert_same(result.pixels, decoded(PAGES[page]))


@pytest.mark.parametrize("system, presses", [(0, 5), (NO_REPEAT, 1), (NO_PRESS, 0)])
def test_coordinates_are_sent_at_the_configured_rate(system, presses):
    scenario("press 100 20\nwait 110ms\nrelease\n" + "expect reply 73 0064 0014\n" * presses +
             "expect reply 72 0064 0014\nexpect no-reply", config(system, divisor=10))


def test_the_manuals_key_codes_and_touch_record():
    scenario("""tap 51 40
                expect no-reply
                press 50 40
                expect reply 79 0010
                screenshot held.png
                wait 100ms
                expect reply 79 0010
                release
                expect reply 78 0010
                expect page 1
                press 10 10
                expect reply 79 0004
                frame C2 0024 0002
                expect reply C2 0024 0002 0079 0004 00 00
                release
                expect reply 78 0004
                frame C2 0024 0002
                expect reply C2 0024 0002 0078 0004 00 00
                expect page 1""", {**CARD, **BUTTONS, **config(KEY_CODES)})
    assert_same(pixels("held.png"), paste(decoded(PAGES[0]), 10, 10, decoded(PAGES[2])[10:41, 10:51]))


def test_a_uif_file_does_not_displace_the_touch_file():
    scenario("expect diagnostic unknown-layout\ntap 10 10\nexpect page 1",
             {**CARD, **BUTTONS, "13_z.UIF": bytes(64), **config(KEY_CODES)})


def test_flash_keeps_the_card_and_a_later_file_without_a_panel_keeps_the_panel():
    draw(frame("C0 1000", b"kept") + frame("C0 006D 5A 01 1000 01 000000"), "--flash", "flash",
         files={**CARD, **config(0, (160, 100))}, size=None)
    result = draw(frame("C0 006D 5A 02 1000 01 000000") + frame("C2 1000 0001"), "--flash", "flash", "--sd",
                  card(config(NO_PRESS), "later"), size=None)
    assert_same(result.pixels, decoded(PAGES[0]))
    assert result.replies == frame("C2 1000", b"kept")


def test_formatting_erases_earlier_cards_and_the_factorys_fonts_but_not_its_own_card():
    later = card({"31.ICL": icl({0: PAGES[1]}), **config(formats=True)}, "later")
    result = draw(frame("70 00") + frame("54", 0, 0, b"A") + frame("97", 0, 0, "1F 01", 0), "--sd", card(CARD), "--sd", later,
                  codes=["missing-picture", "missing-font"])
    assert_same(result.pixels, decoded(PAGES[1]))
