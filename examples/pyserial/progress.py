"""Shows a job's progress on an Ender-3 V2 screen: `progress.py PORT NAME`, with a percentage a line on stdin."""

import struct
import sys

import serial

WHITE, BLACK, GREY, BLUE = 0xFFFF, 0x0000, 0x39E7, 0x34DF


class Screen:
    def __init__(self, url: str) -> None:
        self.port = serial.serial_for_url(url, 115200, timeout=5)
        self.send(0x00)
        if self.port.read(8)[:4] != b"\xaa\x00OK":
            sys.exit("the screen does not answer")

    def send(self, opcode: int, data: bytes = b"") -> None:
        self.port.write(bytes([0xAA, opcode]) + data + b"\xcc\x33\xc3\x3c")

    def text(self, x: int, y: int, text: str) -> None:
        self.send(0x11, struct.pack(">BHHHH", 0x43, WHITE, BLACK, x, y) + text.encode("gb2312"))

    def fill(self, colour: int, xs: int, ys: int, xe: int, ye: int) -> None:
        self.send(0x05, struct.pack(">BHHHHH", 1, colour, xs, ys, xe, ye))

    def show(self) -> None:
        self.send(0x3D)


def main(url: str, name: str) -> None:
    screen = Screen(url)
    screen.text(36, 180, name)
    for line in sys.stdin:
        percent = int(line)
        screen.fill(GREY, 36, 220, 235, 239)
        if percent:
            screen.fill(BLUE, 36, 220, 35 + 2 * percent, 239)
        screen.text(36, 256, "Done" if percent == 100 else f"{percent}%".ljust(4))
        screen.show()


if __name__ == "__main__":
    main(*sys.argv[1:])
