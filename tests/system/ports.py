"""The host's end of each link, and the control socket, for the tests of `vlcm run`."""

import json
import os
import select
import signal
import socket
from contextlib import contextmanager

import serial

import wine
from harness import BUILD, PATIENCE, frame, wait_until

HEADLESS = "--model", "t5uic1", "--headless"
HELLO, WELCOME = frame("00"), frame("00", b"OK")
QUESTION, ANSWER = frame("32 5A 0000 01"), frame("32 5A 0000 01 00")
RED = frame("01 F800")
TELNET_GREETING = bytes.fromhex("FFFB00 FFFD00")


def open_pty(path):
    """As a host that sets no terminal modes and flushes nothing."""
    return open(os.open(path, os.O_RDWR | os.O_NOCTTY), "r+b", 0)


def dial(lcd):
    host, port = lcd.endpoint.split(":")
    return socket.create_connection((host, port))


def as_port(connection):
    connection.setblocking(True)
    return open(connection.detach(), "r+b", 0)


def connect(lcd):
    if lcd.kind == "pty":
        return open_pty(lcd.endpoint)
    return as_port(wine.open_pipe(BUILD, lcd.endpoint) if lcd.kind == "pipe" else dial(lcd))


def url(lcd):
    """For pyserial."""
    return {"pty": "", "tcp": "socket://", "rfc2217": "rfc2217://"}[lcd.kind] + lcd.endpoint


def pyserial(lcd, baud=115200, timeout=PATIENCE):
    return serial.serial_for_url(url(lcd), baud, timeout=timeout)


def receive(port, size):
    received = b""
    while len(received) < size and select.select([port], [], [], PATIENCE)[0] and (more := port.read(size - len(received))):
        received += more
    return received


def assert_answers(port):
    port.write(QUESTION)
    assert receive(port, len(ANSWER)) == ANSWER


def step(*lines):
    """Runs scenario steps in the run that has `--control control`, and returns the last answer."""
    with socket.socket(socket.AF_UNIX) as control:
        control.settimeout(PATIENCE)
        control.connect("control")
        with control.makefile("rw") as stream:
            for line in lines:
                print(line, file=stream, flush=True)
                answer = json.loads(stream.readline())
                assert answer["ok"], answer
    return answer


def state():
    return step("state")["state"]


def wait_for_hang_up():
    wait_until(lambda: not state()["connected"])


def wait_for_start_up():
    wait_until(lambda: not state()["starting"])


@contextmanager
def paused(lcd):
    """What happens inside reaches the emulator all at once, as on a busy machine."""
    lcd.process.send_signal(signal.SIGSTOP)
    try:
        os.waitpid(lcd.process.pid, os.WUNTRACED)
        yield
    finally:
        lcd.process.send_signal(signal.SIGCONT)
