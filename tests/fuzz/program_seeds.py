"""The inputs that the program target starts from: a little 8051 code, and what is then done to the module."""

from dgus_seeds import FIRST_PAGE, SYSTEM

DGUS, AIOT, CUT_TWICE, REAL_TIMING = 0, 1, 6, 0x80
P3, P3MDOUT, RAMMODE, MUX_SEL, IEN0 = 0xB0, 0xBE, 0xF8, 0xC9, 0xA8
RETI = b"\x32"
AIOT_VARIABLES = {0x21: "0001 0203", 0x28: "5A18 0C1F 0417 3B00", 0x60: "5A01 0000 0028 0000 0100 0000", 0x6D: "5A01 0000 1000 0002",
                  0x90: "55AA 5AA5", 0x91: "5AA5 1000", 0x92: "5A01 2042", 0x800: "5A00 085B 0005 0005 0013 0013"}


def mov(*pairs):
    """Takes a register and its value, and then the next."""
    return b"".join(bytes([0x75, register, value]) for register, value in zip(pairs[::2], pairs[1::2]))


def store(first_byte, text):
    """Writes to the variables, and leaves the request held."""
    code = mov(0xF2, first_byte >> 10, 0xF3, first_byte >> 2 & 0xFF, 0xF4, 1)
    data = bytes(first_byte % 4) + bytes.fromhex(text)
    for at in range(0, len(data), 4):
        code += b"".join(mov(0xFA + i, byte) for i, byte in enumerate(data[at:at + 4])) + mov(RAMMODE, 0xCF)
    return code


def to_clock_chip(*message):
    sender = bytes.fromhex("7808 33 92B3 D2B2 C2B2 D8F7 D2B2 C2B2")  # the byte in A, and a pulse for the answer
    return mov(P3MDOUT, 0x0C, P3, 0xF7, P3, 0xF3) + b"".join(bytes([0x74, byte]) + sender for byte in message) + mov(P3, 0xF3, P3, 0xF7, P3, 0xFF)


def wait(microseconds):
    return b"\x0f" + microseconds.to_bytes(3, "big")


def seed(choice, main, actions=b"", handler=b""):
    return bytes([choice, 0x80, len(handler) + 1]) + handler + RETI + main + b"\xee\xee" + actions


RELEASE = mov(RAMMODE, 0)
TAP = bytes.fromhex("01050500") + wait(1000) + bytes.fromhex("00050500")
INPUT = wait(100) + bytes.fromhex("09600000 04010203 05831000 06040506 07030000 08123407") + TAP
TICK = mov(0xCB, 0x10, 0xC8, 0x71, IEN0, 0xA0)
LISTEN = mov(0xD8, 0x80, 0xBA, 3, 0xAA, 0xE4, 0x98, 0x50, 0xE7, 224, 0x96, 0x80, 0x97, 0x80, IEN0, 0x90)
ECHO = bytes.fromhex("C299 309808 C298 859999 85999E")
COUNT = bytes.fromhex("C2C6 05FA") + mov(0xF2, 0x09, 0xF3, 0x1A, RAMMODE, 0xCC) + RELEASE


def prepare():
    inputs = [seed(DGUS, store(2 * address, data) + RELEASE, wait(1000) + TAP) for address, data in SYSTEM.items()]
    inputs += [seed(AIOT, store(4 * address, data) + RELEASE, wait(1000) + TAP) for address, data in AIOT_VARIABLES.items()]
    for choice in DGUS, AIOT, DGUS + CUT_TWICE + REAL_TIMING, AIOT + CUT_TWICE:
        inputs += [seed(choice, LISTEN, INPUT, ECHO),
                   seed(choice, store(2 * 0x84, f"5A01 {FIRST_PAGE:04X}") + RELEASE + TICK, INPUT, COUNT),
                   seed(choice, mov(RAMMODE, 0x80, 0x88, 1, IEN0, 0x81), wait(100) + TAP + wait(250000) + INPUT, RELEASE)]
    return inputs + [seed(DGUS, mov(MUX_SEL, 2), wait(1100000) + b"\x0a\0\0\0"), seed(DGUS, to_clock_chip(0x64, 0x10, 0x30, 0x59))]
