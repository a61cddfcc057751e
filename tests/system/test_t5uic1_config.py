"""The fields of T5UIC1.CFG, and the CRC that one of them switches on."""

import json

import numpy
import pytest

from harness import card, frame, vlcm
from t5uic1_kit import RED, assert_same, blank, config, decoded, draw, jpeg

BACKDROP = jpeg()
WITH_CRC = config(system=0xA0)


@pytest.mark.parametrize("direction", range(4))
def test_the_module_starts_in_the_configured_direction_showing_picture_0(direction):
    result = draw(b"", files={**config(system=direction), "0.jpg": BACKDROP}, model="ender3v2")
    assert_same(result.pixels, numpy.rot90(decoded(BACKDROP), -direction))


def state(start, files):
    start("--model", "t5uic1", "--sd", card(files), "--headless", "--control", "control")
    return json.loads(vlcm("ctl", "control", "state").stdout)["state"]


def test_a_dark_start_shows_no_picture_and_no_light(start):
    files = {**config(system=0xC0), "0.jpg": BACKDROP}
    assert state(start, files)["backlight"] == 0
    assert_same(draw(b"", files=files).pixels, blank())


@pytest.mark.parametrize("panel, width, height", [(0, 480, 272), (1, 240, 320), (2, 320, 240), (3, 240, 320), (4, 320, 480),
                                                  (5, 240, 320), (6, 320, 480), (7, 240, 320), (8, 240, 320)])
def test_byte_5_chooses_the_panel(panel, width, height):
    picture = jpeg(width, height)
    assert_same(draw(b"", files={**config(panel=panel, panel_enable=0x5A), "0.jpg": picture}).pixels, decoded(picture))


def test_only_the_newer_kernel_needs_byte_10_to_obey_byte_5():
    assert draw(b"", files=config(panel=4), codes=["bad-config"]).pixels.shape == (272, 480)
    assert draw(b"", files=config(panel=4), model="ender3v2").pixels.shape == (480, 320)


@pytest.mark.parametrize("divisor, baud", [(0x44, 115200), (816, 9600), (1023, 7657)])
def test_the_divisor_sets_the_baud_rate(start, divisor, baud):
    assert state(start, config(divisor=divisor))["baud"] == baud


def checked(command, order="little"):
    data, crc = bytes.fromhex(command), 0xFFFF
    for byte in data:
        crc ^= byte
        for _ in range(8):
            crc = crc >> 1 ^ (0xA001 if crc & 1 else 0)
    return frame(data, crc.to_bytes(2, order))


def test_replies_carry_the_crc_in_the_byte_order_last_received():
    assert checked(b"123456789".hex())[-6:-4] == b"\x37\x4b"  # CRC-16/MODBUS's published check value
    orders = ["little", "big", "big", "little"]
    result = draw(b"".join(checked("00", order) for order in orders), files=WITH_CRC)
    assert result.replies == b"".join(checked("00 4F 4B", order) for order in orders)


def test_the_crc_is_not_data_and_does_not_count_against_the_248_bytes():
    stream = checked("31 5A 0000" + "41" * 245) + checked("32 5A 00F4 02") + checked("11 41 FFFF 0000 0000 0000 4869")
    result = draw(stream, files=WITH_CRC)
    assert result.replies == checked("32 5A 00F4 02 41 00")
    assert result.text == [(0, 0, "Hi")]


@pytest.mark.parametrize("bad", [frame("01 07E0 1234"), frame("01 07E0"), frame("00")], ids=["wrong", "absent", "handshake"])
def test_a_frame_that_fails_its_crc_is_answered_with_ff_and_not_run(bad):
    result = draw(bad + checked("01 F800") + bad, files=WITH_CRC, codes=["bad-checksum"])
    assert result.replies == 2 * checked("FF 01")
    assert_same(result.pixels, blank(RED))
