"""Peers that vanish, never read, talk nonsense or keep coming back."""

import os
import random
import socket
import struct

import pytest

from harness import codes, frame, is_sanitized, own_kilobytes, pixels
from ports import (ANSWER, HEADLESS, HELLO, QUESTION, RED, TELNET_GREETING, as_port, assert_answers, connect, dial,
                   receive, step, wait_for_hang_up, wait_for_start_up)

CONTROLLED = *HEADLESS, "--control", "control"
SOCKETS = pytest.mark.parametrize("link", ["--tcp", "--rfc2217"])


def greeted(lcd):
    port = connect(lcd)
    if lcd.kind == "rfc2217":
        assert receive(port, len(TELNET_GREETING)) == TELNET_GREETING
    return port


def descriptors(lcd):
    """Without the control socket's connection, which the emulator may or may not have closed yet."""
    with socket.socket(socket.AF_UNIX) as control:
        control.connect("control")
        for _ in range(2):
            control.sendall(b"state\n")
            control.recv(4096)
        return len(os.listdir(f"/proc/{lcd.process.pid}/fd"))


def skip_under_asan():
    if is_sanitized():
        pytest.skip("the rest passed, but ASan holds freed memory back, so growth cannot be measured")


@pytest.mark.parametrize("link", ["--pty lcd", "--tcp 0", "--rfc2217 0"])
def test_a_thousand_reconnects_cost_no_screen_descriptor_or_memory(start, link):
    lcd = start(*CONTROLLED, *link.split())

    def visit(times):
        for _ in range(times):
            with greeted(lcd) as port:
                assert_answers(port)
        wait_for_hang_up()
        return descriptors(lcd), own_kilobytes(lcd)

    step("frame 01 F800")
    before, after = visit(50), visit(1000)
    step("expect pixel 0 0 F800")
    assert after[0] == before[0] and lcd.stderr == ""
    skip_under_asan()
    kept_for_expect_reply = 1000 * 128 // 1024
    assert after[1] - before[1] < kept_for_expect_reply + 64


@SOCKETS
def test_a_peer_that_is_reset_in_mid_frame_spoils_nothing(start, link):
    lcd = start(*CONTROLLED, link, "0")
    with dial(lcd) as peer:
        peer.sendall(RED + HELLO + frame("01 001F")[:3])
        step("wait frames 2")
        peer.setsockopt(socket.SOL_SOCKET, socket.SO_LINGER, struct.pack("ii", 1, 0))
    with greeted(lcd) as port:
        assert_answers(port)
    step("expect pixel 0 0 F800")
    assert codes(lcd.stderr) == ["missing-tail"]


def test_under_real_timing_a_hang_up_comes_after_the_bytes_still_on_the_line(start):
    lcd = start(*CONTROLLED, "--tcp", "0", "--timing", "real")
    wait_for_start_up()
    with connect(lcd) as port:
        port.write(frame("31 5A 0100", b"\xaa" * 240) * 4 + RED + RED[:3])
    with connect(lcd) as port:
        port.write(frame("02 001F 01 01", 0, 0))
        step("expect pixel 0 0 001F", "expect pixel 1 0 F800")
    assert codes(lcd.stderr) == ["missing-tail"]


@pytest.mark.parametrize("link", ["--pty lcd", "--tcp 0", "--rfc2217 0"])
def test_a_peer_that_never_reads_grows_no_memory(start, link):
    lcd = start(*HEADLESS, *link.split(), "--control", "control")
    flood = frame("32 5A 0000 F0") * 100000  # 25 MB of replies, more than all that keeps them can hold
    with connect(lcd) as port:
        port.write(flood + RED)
        step("timeout 60s", "expect pixel 0 0 F800")
        before = own_kilobytes(lcd)
        port.write(flood + frame("01 001F"))
        step("timeout 60s", "expect pixel 0 0 001F")
        skip_under_asan()
        assert own_kilobytes(lcd) - before < 4096


def test_nonsense_in_place_of_telnet_leaves_the_port_usable(start):
    lcd = start(*CONTROLLED, "--rfc2217", "0")
    chance = random.Random(1)
    telnet = bytes.fromhex("FF FF FF FA FA F0 FB FC FD FE 2C 2C 00 01 05 07 18 27 46 56 5D")
    streams = [bytes(chance.choices(telnet, k=2000)) for _ in range(50)] + [b"\xff\xfa\x2c" + bytes(100000), b"\xff"]
    for stream in streams:
        with dial(lcd) as peer:
            peer.sendall(stream)
            peer.shutdown(socket.SHUT_WR)
            while peer.recv(65536):
                continue
    with greeted(lcd) as port:
        assert_answers(port)
    assert lcd.stop() == 0


def test_a_listener_that_vanishes_in_mid_frame_is_called_again(start):
    with socket.create_server(("127.0.0.1", 0)) as listener:
        lcd = start(*CONTROLLED, "--connect", "%s:%d" % listener.getsockname(), "--screenshot", "end.png")
        counts = []
        for _ in range(3):
            with as_port(listener.accept()[0]) as port:
                port.write(RED + QUESTION + RED[:3])
                assert receive(port, len(ANSWER)) == ANSWER
                counts.append(descriptors(lcd))
        assert lcd.stop() == 0
    assert counts == counts[:1] * 3 and (pixels("end.png") == 0xFF0000).all()
