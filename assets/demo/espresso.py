"""Paints the pictures and the fonts of dgus2/, the card for emu/app/demo/espresso.c. Run it with `./dev artwork`.

The card's text files are written by hand, and place the controls on these pictures.
"""

import math
from collections.abc import Callable

import cairo
from PIL import Image

from artwork import Picture, Point, channels, font, jpeg, packed, write_card

ROAST, CARD, RAISED, LIT = 0x15100D, 0x251D18, 0x3B2E26, 0x635043
CREAM, SOFT, COPPER, GLOW, MINT, RED = 0xF7EEE0, 0xAD9C8C, 0xEF9A4A, 0xFFBA78, 0x7BD3BD, 0xCE3F24
DIAL, DIAL_INK = 0xF4EAD8, 0x2E231C
STEEL = 0x4A423C, 0xB8AEA4, 0xF4EEE6, 0x8C8279, 0x5C534C, 0x9A9087, 0x3C352F
BRASS = 0xFFD9A8, 0xD98A40, 0x7A421A, 0xC47A38
TABS = "Brew", "Graph", "Setup", "Care"
GAUGE, CUP_MIDDLE = (170, 219), 432
FRAMES, CUP_LEVELS = 8, 24
Box = tuple[int, int, int, int]


class Page(Picture):
    """A page as it rests, or with every button pressed."""

    def __init__(self, pressed: bool) -> None:
        super().__init__(800, 480, ROAST)
        self.pressed = pressed
        self.buttons: list[Box] = []

    def button(self, box: Box, label: str = "", colour: int = RAISED, size: int = 19, radius: int = 14) -> None:
        x, y, width, height = box
        self.buttons.append(box)
        self.box(*box, radius, colour if not self.pressed else GLOW if colour == COPPER else LIT)
        self.text(x + width / 2, y + height / 2 + size * 0.36, label, size, ROAST if colour == COPPER else CREAM, 0.5)

    def card(self, box: Box, title: str = "") -> None:
        self.box(*box, 16, CARD)
        caption(self, box[0] + 18, box[1] + 27, title)

    def image(self) -> Image.Image:
        """Only the buttons of a pressed page ever show, so the rest is left out, which makes its JPEG small."""
        whole = super().image()
        if not self.pressed:
            return whole
        buttons = Image.new("RGB", whole.size)
        for x, y, width, height in self.buttons:
            blocks = x // 8 * 8, y // 8 * 8, (x + width + 7) // 8 * 8, (y + height + 7) // 8 * 8
            buttons.paste(whole.crop(blocks), blocks)
        return buttons


def caption(picture: Picture, x: float, baseline: float, words: str, colour: int = SOFT) -> None:
    """In spaced capitals."""
    for letter in words.upper():
        picture.text(x, baseline, letter, 12, colour)
        x += picture.pen.text_extents(letter).x_advance + 1.4


def shade(picture: Picture, start: Point, end: Point, *colours: int) -> None:
    """Fills the current path with a gradient."""
    picture.pen.save()
    picture.pen.clip()
    picture.gradient(start, end, *colours)
    picture.pen.restore()


def metal(picture: Picture, top: float, bottom: float, top_width: float, bottom_width: float, colours: tuple[int, ...]) -> None:
    """A turned part of the machine, seen from the side."""
    for x, y in (-top_width, top), (top_width, top), (bottom_width, bottom), (-bottom_width, bottom):
        picture.pen.line_to(CUP_MIDDLE + x / 2, y)
    shade(picture, (CUP_MIDDLE - top_width / 2, 0), (CUP_MIDDLE + top_width / 2, 0), *colours)


def frame(page: Page, number: int) -> None:
    with page.turned(35, 33, 35):
        page.pen.scale(0.74, 1)
        page.disc(0, 0, 15, COPPER)
        page.pen.move_to(1, -15)
        page.pen.curve_to(-10, -3, 10, 3, -1, 15)
        page.finish(ROAST, 2.6)
    page.text(56, 42, "crema", 28, CREAM)
    page.box(208, 13, 384, 40, 20, CARD)
    for other, label in enumerate(TABS):
        page.button((208 + 96 * other, 13, 96, 40), "", RAISED if other == number else CARD, radius=20)
        page.text(256 + 96 * other, 39, label, 17, COPPER if other == number else SOFT, 0.5)
        page.disc(730 + 15 * other, 459, 4, COPPER if other == number else RAISED)


def gauge(page: Page) -> None:
    x, y = GAUGE
    for radius, colours in (151, BRASS), (144, BRASS[::-1]):
        page.pen.arc(x, y, radius, 0, 2 * math.pi)
        shade(page, (x - 90, y - 140), (x + 90, y + 140), *colours)
    rim = cairo.RadialGradient(x, y + 3, 124, x, y, 141)
    rim.add_color_stop_rgb(0, *channels(DIAL))
    rim.add_color_stop_rgb(1, *channels(0xBFAE94))
    page.pen.set_source(rim)
    page.pen.arc(x, y, 140, 0, 2 * math.pi)
    page.pen.fill()
    page.pen.set_line_cap(cairo.LINE_CAP_BUTT)
    for low, high, colour in (8, 10, 0x58B094), (11, 12, RED):
        page.arc(x, y, 118, 135 + low * 22.5, 135 + high * 22.5, colour, 12)
    for tick in range(61):
        with page.turned(x, y, 135 + tick * 4.5):
            page.path([(124, 0), (116 if tick % 5 else 107, 0)], DIAL_INK, 1 if tick % 5 else 2.4)
    page.pen.set_line_cap(cairo.LINE_CAP_ROUND)
    for bar in range(0, 13, 2):
        angle = math.radians(135 + bar * 22.5)
        page.text(x + 88 * math.cos(angle), y + 88 * math.sin(angle) + 7, str(bar), 21, DIAL_INK, 0.5)
    caption(page, x - 14, y + 116, "bar", 0x7A6856)


def machine(page: Page) -> None:
    page.card((336, 68, 192, 304))
    metal(page, 68, 88, 104, 104, STEEL)
    metal(page, 88, 94, 116, 116, (0x7A421A, 0xE8A35C, 0xFFE2BC, 0xC47A38, 0x8A4E20, 0xC47A38, 0x5A3012))
    metal(page, 94, 104, 116, 108, STEEL)
    page.path([(478, 119), (490, 120)], STEEL[3], 8)
    page.path([(494, 120), (514, 122)], 0x8A4E28, 16)
    page.path([(495, 116), (514, 118)], 0xB87440, 3)
    metal(page, 106, 132, 96, 90, STEEL)
    metal(page, 132, 140, 82, 62, STEEL)
    metal(page, 328, 333, 150, 150, STEEL)


def grid(page: Page, left: int, right: int, bottom: int, height: float, lines: int) -> None:
    for line in range(lines + 1):
        page.box(left, round(bottom - height * line / lines), right - left + 1, 1, 0, RAISED)


def legend(page: Page, x: int, baseline: int, label: str, colour: int) -> None:
    page.disc(x + 4, baseline - 4.5, 4, colour)
    caption(page, x + 14, baseline, label)


def brew(page: Page) -> None:
    gauge(page)
    machine(page)
    page.card((544, 68, 236, 126), "Time")
    caption(page, 672, 95, "In the cup")
    page.text(641, 144, "s", 17, SOFT)
    page.text(752, 144, "g", 17, SOFT)
    page.card((544, 208, 236, 164))
    legend(page, 562, 235, "Pressure", COPPER)
    legend(page, 672, 235, "Flow", MINT)
    grid(page, 562, 761, 354, 101.5, 4)
    page.button((20, 386, 302, 52), colour=CARD)
    caption(page, 38, 417, "Recipe")
    page.path([(288, 415), (295, 408), (302, 415)], COPPER, 2.5)
    page.card((336, 386, 192, 52))
    caption(page, 354, 417, "Boiler")
    page.text(490, 421, "°C", 17, SOFT)
    page.button((544, 386, 236, 52), colour=COPPER)


def graph(page: Page) -> None:
    page.card((20, 68, 760, 304))
    grid(page, 64, 735, 350, 250, 5)
    for line in range(6):
        page.text(54, 355 - 50 * line, str(2 * line), 13, SOFT, 1)
        page.text(745, 355 - 50 * line, str(10 * line), 13, SOFT)
    for x, label, colour in (20, "bar", COPPER), (194, "g/s", MINT), (368, "g", CREAM):
        page.card((x, 386, 160, 52))
        page.path([(x + 18, 412), (x + 36, 412)], colour, 4)
        page.text(x + 118, 420, label, 17, SOFT)
    page.button((544, 386, 236, 52), colour=COPPER)


def setup(page: Page) -> None:
    page.card((20, 68, 236, 196), "Temperature")
    page.text(176, 160, "°C", 19, SOFT)
    page.button((38, 190, 94, 56), "−", size=30)
    page.button((144, 190, 94, 56), "+", size=30)
    page.card((270, 68, 236, 196), "Stop at")
    page.text(426, 160, "g", 19, SOFT)
    page.button((288, 190, 200, 56), "Change")
    page.card((520, 68, 260, 196))
    for row, label in enumerate(["Pre-infusion", "Turbo shot", "Keep brewing"]):
        page.text(538, 112 + 60 * row, label, 18, CREAM)
        if row:
            page.box(538, 76 + 60 * row, 224, 1, 0, RAISED)
    for top, title, unit in (278, "Pressure", "bar"), (365, "Screen", "%"):
        page.card((20, top, 760, 73))
        caption(page, 38, top + 41, title)
        page.text(734, top + 45, unit, 17, SOFT)


def care(page: Page) -> None:
    page.card((20, 68, 200, 370), "Water")
    page.box(42, 116, 76, 232, 10, LIT, 2)
    for mark in range(5):
        page.box(126, 122 + mark * 219 // 4, 8, 1, 0, SOFT)
    page.text(188, 240, "%", 17, SOFT)
    page.button((38, 368, 164, 52), "Refill")
    page.card((234, 68, 266, 284))
    page.disc(367, 190, 100, ROAST)
    for minute in range(60):
        with page.turned(367, 190, minute * 6):
            page.path([(92, 0), (89 if minute % 5 else 81, 0)], LIT if minute % 5 else CREAM, 1.5 if minute % 5 else 2.5)
    page.card((234, 366, 266, 72))
    caption(page, 252, 407, "Cups made")
    page.card((514, 68, 266, 370), "Take it with you")
    page.box(537, 116, 220, 220, 14, 0xFFFFFF)
    for line, words in enumerate(["Scan the code to keep", "the recipe of this cup."]):
        page.text(647, 376 + 25 * line, words, 16, SOFT, 0.5)


def sheets(page: Page) -> None:
    """The keypad and the menu of recipes, which the module cuts out and lays over other pages."""
    for box in (0, 0, 400, 368), (416, 0, 302, 188):
        page.box(*box, 0, LIT)
        page.box(box[0] + 1, 1, box[2] - 2, box[3] - 2, 0, CARD)
    page.box(16, 16, 368, 64, 12, ROAST)
    caption(page, 34, 53, "15 to 50 grams")
    for i, label in enumerate("789456123.0←"):
        page.button((16 + 92 * (i % 3), 96 + 66 * (i // 3), 84, 58), label, size=26)
    page.button((292, 96, 92, 124), "Cancel")
    page.button((292, 228, 92, 124), "Set", COPPER)
    for row, (name, grams) in enumerate([("Ristretto", 22), ("Espresso", 36), ("Lungo", 50)]):
        page.button((424, 8 + 59 * row, 286, 54), radius=10)
        page.text(442, 42 + 59 * row, name, 20, CREAM)
        page.text(692, 41 + 59 * row, f"{grams} g", 17, SOFT, 1)


def page_picture(number: int, paint: Callable[[Page], None], pressed: bool) -> Page:
    page = Page(pressed)
    if number < len(TABS):
        frame(page, number)
    paint(page)
    return page


def digits(size: int, colour: int, ground: int) -> list[Picture]:
    icons = []
    for character in "0123456789-.":
        width = round(size * (0.27 if character == "." else 0.56))
        icons.append(Picture(width, size, ground))
        icons[-1].text(width / 2, round(size * 0.86), character, size, colour, 0.5)
    return icons


def needle() -> Picture:
    picture = Picture(32, 144, DIAL)
    picture.path([(14.7, 3), (17.3, 3), (20, 108), (21, 138), (11, 138), (12, 108)], RED)
    return picture


def hub() -> Picture:
    """It does not turn with the needle, so it stays smooth."""
    picture = Picture(32, 32, DIAL)
    picture.disc(16, 16, 14, DIAL_INK)
    picture.pen.arc(16, 16, 8, 0, 2 * math.pi)
    shade(picture, (10, 8), (22, 24), *BRASS[:3])
    return picture


def hand(length: int, width: float, colour: int) -> Picture:
    picture = Picture(16, length + 16, ROAST)
    picture.path([(8, 6), (8, length + 8)], colour, width)
    picture.disc(8, length + 8, 5, colour)
    return picture


def brew_label(is_brewing: bool) -> Picture:
    picture = Picture(96, 32, COPPER)
    if is_brewing:
        picture.box(8, 9, 14, 14, 2, ROAST)
    else:
        picture.path([(8, 8), (22, 16), (8, 24)], ROAST)
    picture.text(34, 24, "Stop" if is_brewing else "Brew", 22, ROAST)
    return picture


def switch(is_on: bool) -> Picture:
    picture = Picture(64, 40, CARD)
    picture.box(2, 4, 60, 32, 16, COPPER if is_on else RAISED)
    picture.disc(46 if is_on else 18, 20, 12, CREAM if is_on else SOFT)
    return picture


def knob() -> Picture:
    picture = Picture(32, 32, CARD)
    picture.disc(16, 16, 14, CREAM)
    picture.disc(16, 16, 5, COPPER)
    return picture


def stream(phase: float) -> Picture:
    picture = Picture(64, 168, CARD)
    rows = range(0, 169, 2)

    def edge(y: int, side: float) -> Point:
        half_width = 2.4 + 25 * math.exp(-y / 8) + 0.6 * math.sin(y / 9 - 2 * phase)
        return 32 + side * half_width + 0.9 * math.sin(y / 24 - phase) * min(y / 40, 1), y

    for point in [edge(y, -1) for y in rows] + [edge(y, 1) for y in reversed(rows)]:
        picture.pen.line_to(*point)
    shade(picture, (0, 0), (0, 168), 0x7A3A14, 0xC87830, 0xD8924A, 0xE0A45C)
    for glint in range(4):
        top = int(42 * (glint + phase / (2 * math.pi)))
        picture.path([edge(y, -0.3) for y in range(top, top + 14)], 0xF8D29A, 1.2)
    return picture


def steam(phase: float) -> Picture:
    picture = Picture(80, 64, CARD)
    picture.pen.set_line_cap(cairo.LINE_CAP_BUTT)
    for wisp in range(3):
        for y in range(64):
            picture.pen.rectangle(16 + 22 * wisp + 5 * math.sin(y / 9 + phase + wisp), y, 4, 1)
            picture.finish(CREAM, alpha=0.45 * math.sin(math.pi * y / 64) ** 2)
    return picture


def cup(level: float) -> Picture:
    """A glass with two walls."""
    picture = Picture(128, 112, CARD)
    pen = picture.pen

    def bowl(half_width: float, bottom: float, half_foot: float) -> None:
        pen.move_to(64 - half_width, 6)
        pen.curve_to(64 - half_width - 2, bottom * 0.7, 64 - half_foot - 18, bottom, 64 - half_foot, bottom)
        pen.line_to(64 + half_foot, bottom)
        pen.curve_to(64 + half_foot + 18, bottom, 64 + half_width + 2, bottom * 0.7, 64 + half_width, 6)

    bowl(57, 110, 26)
    bowl(49, 93, 8)
    pen.set_fill_rule(cairo.FILL_RULE_EVEN_ODD)
    shade(picture, (6, 0), (122, 0), 0x6A5E56, 0x463C35, 0x463C35, 0x5C5149)
    if level:
        surface, crema = 93 - 76 * level ** 0.8, 5 + 11 * level
        pen.save()
        bowl(49, 93, 8)
        pen.clip()
        pen.rectangle(0, surface, 128, 112)
        shade(picture, (0, surface), (0, surface + 70), 0xB8682A, 0x7C3A14, 0x5C260C, 0x4E1E0A)
        pen.rectangle(0, surface, 128, crema)
        shade(picture, (0, surface), (0, surface + crema), 0xF4CC90, 0xE2A55C, 0xC07632)
        pen.restore()
    for shape, colour in ((57, 110, 26), 0xCFC4B8), ((49, 93, 8), 0x8F8378):
        bowl(*shape)
        picture.finish(colour, 1.6)
    picture.path([(7, 6), (121, 6)], 0xE6DDD2, 2.4)
    pen.move_to(24, 20)
    pen.curve_to(24, 38, 27, 54, 34, 67)
    picture.finish(0xFFFFFF, 3.5, 0.3)
    return picture


def icons() -> list[Picture]:
    """14_display.txt has their numbers."""
    phases = [2 * math.pi * step / FRAMES for step in range(FRAMES)]
    return [*digits(40, CREAM, CARD), *digits(26, CREAM, CARD), *digits(34, DIAL_INK, DIAL),
            needle(), hub(), brew_label(False), brew_label(True), switch(False), switch(True), knob(),
            hand(52, 6, CREAM), hand(76, 4, CREAM), hand(82, 2, COPPER), Picture(800, 480), Picture(8, 8, CARD),
            *map(stream, phases), *map(steam, phases), *(cup(level / CUP_LEVELS) for level in range(CUP_LEVELS + 1))]


write_card("dgus2", {
    "24_text.DZK": font("16x19"),
    "25_clock.DZK": font("12x24", monospaced=True),
    "26_numbers.DZK": font("16x32", monospaced=True),
    "32_pages.ICL": packed([jpeg(page_picture(number, paint, pressed).image(), 92, optimize=True) for pressed in (False, True)
                            for number, paint in enumerate([brew, graph, setup, care, sheets])], "pages.icl"),
    "40_icons.ICL": packed([jpeg(icon.image(), 94, optimize=True) for icon in icons()], "icons.icl"),
})
