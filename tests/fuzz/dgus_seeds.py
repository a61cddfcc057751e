"""The cards of the dgus2 target, and the inputs that it starts from."""

import re

from dgus_kit import dgus_card, frame, packed, read, turn_to, write
from dgus_records import DISPLAYS, TOUCHES
from harness import card
from t5l_kit import wae

KEYPAD_PAGE = 1
FIRST_PAGE = 2
PARTS = 7
KEYS = ['"1"', '"aA"', '"."', "backspace", "enter", "cancel"]
SYSTEM = {0x04: "55AA 5AA5", 0x06: "5A A5 8000", 0x08: "A5 000002 1234 0002", 0x10: "13 0A 01 00 0B 0C 0D 00", 0x14: "0001", 0x80: "5A00 003D",
          0x82: "6432 0001", 0x86: "5A 01 2042", 0x92: "033A", 0x9C: "5AA5 12 06 1B 15 15 15", 0xA0: "0001 4000", 0xAA: "5A 02 0100 1000 0014",
          0xB0: "5AA5 0003 0100 0003", 0xD4: "5AA5 0004 0005 0005", 0xD8: "5A 28 0001 0005 0005", 0xE0: "5A 00 20 01", 0xF0: "5A 02 0000 1234 0040",
          0xF4: "5A 00 0200 02 FF0000 0000 0000 0020 0020", 0x310: "5AA5 0100 0002 0011 0022", 0x401: "5AA5", 0x498: "5A00", 0x500: "5A00"}


def act(kind, first=0, second=0):
    return frame("EE", bytes([kind, first, second]))


def tap(x, y):
    return act(1, x, y) + act(0, x, y)


STROKE = act(1, 5, 5) + act(4, 150, 100) + act(1, 70, 30) + act(0, 70, 30) + act(4, 40, 40)
TYPING = tap(5, 5) + b"".join(tap(16 * key + 2, 50) for key in (0, 1, 2, 3, 0, 4))


def within_reach(line):
    for field, value in {"box": "0,0,79,39", "keypad-page": KEYPAD_PAGE, "keypad-box": "0,40,95,63", "keypad-at": "0,40"}.items():
        line = re.sub(rf"(?<= ){field}=\S+", f"{field}={value}", line)
    return line


def on_own_pages(lines):
    return "".join(f"page {page}\n{line}\n" for page, line in enumerate(lines, FIRST_PAGE))


def write_card(number, displays, touches):
    """Each control has a page of its own, so that none hides another. Returns the pages."""
    keys = "".join(f"button box={16 * i},40,{16 * i + 15},63 key={key}\n" for i, key in enumerate(KEYS))
    pages = range(FIRST_PAGE + max(len(displays), len(touches)))
    files = dgus_card(on_own_pages(displays), f"page {KEYPAD_PAGE}\n{keys}{on_own_pages(touches)}", "0x1234 = 4 3 2 1",
                      pages=[page * 0x010307 for page in pages], icons={40: [icon * 0x100F00 for icon in range(16)]}, size=(96, 64))
    if number < PARTS:
        files["22_Config.bin"] = files["22_Config.bin"][:2 * 0x1240]  # zeros follow
    card(files | {"16.wae": wae({0: bytes(range(64))})}, f"dgus-{number}")
    return pages


def prepare():
    """Loading a card takes much of a run, so the first cards have a few controls each, and only the last has them all."""
    displays, touches = [line for line, _ in DISPLAYS], [within_reach(line) for line, _ in TOUCHES]
    use = write(0x1234, 4, 1, 5, 5, 9, 9, b"Ab\xd6\xd0\r\n") + STROKE + TYPING + write(0x5001, 20, 20)
    streams = [(part, turn_to(page) + use) for part in range(PARTS) for page in write_card(part, displays[part::PARTS], touches[part::PARTS])[FIRST_PAGE:]]
    streams += [(PARTS, turn_to(page) + use) for page in write_card(PARTS, displays, touches)[:FIRST_PAGE + 1]]
    card({"T5LCFG.CFG": packed("cfg", "crc = on\nmusic = on\nstandby = on\nstandby-after = 100")}, "dgus-crc")
    streams += [(1, turn_to(FIRST_PAGE) + write(address, data) + STROKE + read(address, 4)) for address, data in SYSTEM.items()]
    streams += [(0, frame("80 00 01 03") + frame("81 00 01 01") + bytes.fromhex("5AA5 04 82 1000 04D2 5AA5 09 82") + act(2) + read(0x14, crc=True))]
    return [bytes([8 * part + choice]) + stream for part, stream in streams for choice in (0, 0x83)]
