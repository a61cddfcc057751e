"""Paints classic/, the card for emu/app/demo/pump.c. Run it with `./dev artwork`."""

import math
from collections.abc import Callable
from dataclasses import dataclass

from artwork import Picture, packed, png, write_card

# Each is exact in RGB565.
NIGHT, RAIL, CARD, RAISED, LIT = 0x081421, 0x101C31, 0x182842, 0x293C5A, 0x4A6DA5
INK, SOFT, AMBER, TEAL, CORAL, KEY = 0xF7F7FF, 0x94A6C6, 0xFFB642, 0x39DBCE, 0xFF6963, 0x001000
OVERVIEW, TREND, TARGET, ABOUT, PAGES = range(5)
SHOW_PAGE, START, STOP = 0x0100, 0x0200, 0x0201
ESCAPE, ENTER, BACKSPACE = 0xF0, 0xF1, 0xF2
GAUGE = 282, 262


@dataclass
class Button:
    box: tuple[int, int, int, int]
    label: str
    code: int
    colour: int = RAISED
    size: int = 20


def icon(picture: Picture, page: int, x: float, y: float, colour: int) -> None:
    if page == OVERVIEW:
        picture.arc(x, y + 2, 15, 150, 390, colour, 3)
        picture.path([(x, y + 3), (x + 7, y - 5)], colour, 3)
    elif page == TREND:
        picture.path([(x - 16, y + 10), (x - 6, y - 4), (x + 3, y + 5), (x + 16, y - 11)], colour, 3)
    elif page == TARGET:
        picture.disc(x, y, 14, colour, 3)
        picture.disc(x, y, 5, colour)
    else:
        picture.disc(x, y, 14, colour, 3)
        picture.disc(x, y - 6, 2, colour)
        picture.path([(x, y), (x, y + 7)], colour, 3)


def rail_box(page: int) -> tuple[int, int, int, int]:
    return 10, 76 + 98 * page, 92, 88


def frame(page: int, title: str, pressed: bool) -> Picture:
    picture = Picture(800, 480, NIGHT)
    picture.box(0, 0, 112, 480, 0, RAIL)
    picture.text(56, 45, "vlcm", 28, INK, 0.5)
    picture.text(128, 44, title, 25, INK)
    for other, label in enumerate(["Overview", "Trend", "Target", "About"]):
        x, y, width, _ = box = rail_box(other)
        if pressed or other == page:
            picture.box(*box, 14, LIT if pressed else RAISED)
        colour = TEAL if other == page else RAISED if page == TARGET else SOFT
        icon(picture, other, x + width / 2, y + 34, colour)
        picture.text(x + width / 2, y + 73, label, 15, colour, 0.5)
    return picture


def grid(picture: Picture, left: int, top: int, right: int, bottom: int, lines: int) -> None:
    for line in range(lines + 1):
        y = top + (bottom - top) * line // lines
        picture.box(left, y, right - left + 1, 1, 0, RAISED)
        picture.text(left - 8, y + 4, f"{10 - 10 * line // lines}", 12, SOFT, 1)


def legend(picture: Picture, x: int, y: int) -> None:
    for offset, label, colour in (0, "Pressure", TEAL), (100, "Flow", AMBER):
        picture.disc(x + offset, y - 5, 4, colour)
        picture.text(x + offset + 10, y, label, 15, SOFT)


def overview(picture: Picture) -> None:
    picture.box(128, 68, 308, 396, 16, CARD)
    picture.text(148, 98, "Line pressure", 15, SOFT)
    for start, end, colour in (135, 322, TEAL), (327, 363, AMBER), (368, 405, CORAL):
        picture.arc(*GAUGE, 132, start, end, colour, 8)
    for tick in range(51):
        with picture.turned(*GAUGE, 135 + tick * 5.4):
            picture.path([(118, 0), (112 if tick % 5 else 105, 0)], LIT if tick % 5 else INK, 1.5 if tick % 5 else 2)
    for value in range(0, 11, 2):
        angle = math.radians(135 + value * 27)
        picture.text(GAUGE[0] + 88 * math.cos(angle), GAUGE[1] + 88 * math.sin(angle) + 6, str(value), 17, SOFT, 0.5)
    picture.text(326, 434, "bar", 20, SOFT)
    picture.box(452, 68, 332, 216, 16, CARD)
    legend(picture, 478, 98)
    grid(picture, 490, 116, 766, 266, 5)
    for x, label in (452, "Target"), (626, "Flow"):
        picture.box(x, 300, 158, 84, 16, CARD)
        picture.text(x + 18, 326, label, 15, SOFT)


def trend(picture: Picture) -> None:
    picture.box(128, 68, 656, 396, 16, CARD)
    legend(picture, 154, 98)
    grid(picture, 168, 120, 764, 440, 10)


def target(picture: Picture) -> None:
    picture.box(128, 68, 308, 316, 16, CARD)
    picture.text(148, 98, "Pressure to hold, 0 to 10 bar", 15, SOFT)
    picture.box(148, 120, 268, 96, 12, NIGHT)
    picture.text(366, 190, "bar", 20, SOFT)
    for line, words in enumerate(["The module runs this pad itself.", "The host sent one command, 7C,", "and gets the finished text."]):
        picture.text(148, 262 + 26 * line, words, 16, SOFT)


def about(picture: Picture) -> None:
    picture.box(128, 68, 656, 396, 16, CARD)
    lines = ["A small C program draws this screen through a serial port.", "It knows nothing of the emulator."]
    for line, words in enumerate(lines):
        picture.text(156, 112 + 28 * line, words, 19, INK)
    for line, (key, words) in enumerate([("F1", "lists the window's keys"), ("F3", "outlines the touch areas"),
                                         ("F4", "flashes what each frame redraws"), ("Right click", "tells which frame drew a pixel")]):
        picture.box(156, 170 + 40 * line, 112, 30, 8, RAISED)
        picture.text(212, 191 + 40 * line, key, 16, TEAL, 0.5)
        picture.text(284, 191 + 40 * line, words, 17, SOFT)
    picture.text(156, 366, "The module's own fonts", 15, SOFT)


def pad() -> list[Button]:
    keys = [Button((452 + 114 * (i % 3), 68 + 102 * (i // 3), 104, 90), label, ord(label), size=32)
            for i, label in enumerate("789456123.0")]
    return [*keys, Button((680, 374, 104, 90), "←", BACKSPACE, size=32), Button((128, 400, 146, 64), "Cancel", ESCAPE),
            Button((290, 400, 146, 64), "Set", ENTER, TEAL)]


SCREENS: list[tuple[str, Callable[[Picture], None], list[Button]]] = [
    ("Pump station", overview, [Button((452, 400, 158, 64), "Start", START, TEAL), Button((626, 400, 158, 64), "Stop", STOP)]),
    ("Trend", trend, []), ("Target", target, pad()), ("About", about, [])]


def page_picture(page: int, pressed: bool) -> Picture:
    title, paint, buttons = SCREENS[page]
    picture = frame(page, title, pressed)
    paint(picture)
    for button in buttons:
        x, y, width, height = button.box
        picture.box(*button.box, 16, LIT if pressed else button.colour)
        ink = NIGHT if button.colour == TEAL and not pressed else INK
        picture.text(x + width / 2, y + height / 2 + button.size * 0.36, button.label, button.size, ink, 0.5)
    return picture


def parts() -> Picture:
    """The needle on its key colour, the large digits, and the two states of the pump."""
    picture = Picture(800, 480, CARD)
    picture.box(0, 0, 32, 132, 0, KEY)
    picture.path([(15, 2), (17, 2), (21, 108), (19, 130), (13, 130), (11, 108)], INK)
    picture.disc(16, 108, 14, INK)
    picture.disc(16, 108, 6, TEAL)
    for i, digit in enumerate("0123456789."):
        picture.text(40 + 32 * i + (8 if digit == "." else 16), 46, digit, 56, INK, 0.5)
    picture.box(40, 60, 140, 80, 0, NIGHT)
    for y, label, colour in (60, "Stopped", CORAL), (100, "Running", TEAL):
        picture.box(40, y, 120, 32, 16, CARD)
        picture.disc(60, y + 16, 5, colour)
        picture.text(74, y + 22, label, 16, colour)
    return picture


def touch_table() -> str:
    lines = ["format = touch"]
    for page, (_, _, buttons) in enumerate(SCREENS):
        rail = [] if page == TARGET else [Button(rail_box(other), "", SHOW_PAGE + other) for other in range(PAGES)]
        for button in rail + buttons:
            x, y, width, height = button.box
            leads_to = button.code - SHOW_PAGE if button in rail else "none"
            lines.append(f"page={page} area={x},{y},{x + width - 1},{y + height - 1} next={leads_to} "
                         f"pressed={PAGES + page} code={button.code}")
    return "\n".join(lines)


write_card("classic", {
    **{f"{page}_page.png": png(page_picture(page, False)) for page in range(PAGES)},
    **{f"{PAGES + page}_pressed.png": png(page_picture(page, True)) for page in range(PAGES)},
    f"{2 * PAGES}_parts.png": png(parts()),
    "30_touch.bin": packed(touch_table(), "touch.bin"),
    "CONFIG.TXT": b"R2=22 ; buttons come from the touch file, and beep\r\n",
})
