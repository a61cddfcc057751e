"""Paints t5l/, the card for emu/app/demo/poster.c. Run it with `./dev artwork`."""

import math

from artwork import Picture, jpeg, packed, write_card

INK, SOFT, SUN = 0xFFFFFF, 0xC8D4F0, 0xFFD98A
FRAMES = 48


def seascape(width: int, height: int, phase: float) -> Picture:
    picture = Picture(width, height)
    picture.gradient((0, 0), (0, height * 0.7), 0x232A68, 0x9A4A8C, 0xFF9A62)
    picture.disc(width * 0.68, height * 0.52, height * 0.26, SUN, alpha=0.25)
    picture.disc(width * 0.68, height * 0.52, height * 0.17, SUN)
    for row, colour in enumerate([0x5A4A94, 0x3C3C84, 0x282C68, 0x161C48]):
        drift = phase * (1 if row % 2 else -1) + row * 2
        crest = [(x, height * (0.62 + 0.09 * row + 0.012 * (row + 1) * math.sin(x / width * (22 - 4 * row) + drift)))
                 for x in range(0, width + 4, 4)]
        picture.path([*crest, (width, height), (0, height)], colour)
    return picture


def title_page() -> Picture:
    picture = seascape(800, 480, 0)
    picture.text(56, 130, "Evening ferry", 56, INK)
    picture.text(58, 172, "24-bit pages, wipes and video on a T5L", 21, SOFT)
    return picture


def ticket_page() -> Picture:
    picture = Picture(800, 480)
    picture.gradient((0, 0), (800, 480), 0x2C2C74, 0x101432)
    picture.text(40, 76, "Harbour camera", 32, INK)
    picture.text(540, 76, "Your ticket", 32, INK)
    picture.box(36, 104, 456, 280, 8, 0x000000)
    picture.box(540, 104, 228, 280, 14, 0xFFFFFF)
    picture.text(654, 356, "Scan at the gate", 19, 0x282C68, 0.5)
    return picture


write_card("t5l", {
    "32_pages.ICL": packed([jpeg(page.image(), 90) for page in (title_page(), ticket_page())], "pages.icl"),
    "40_video.ICL": packed([jpeg(seascape(448, 272, 2 * math.pi * frame / FRAMES).image(), 70) for frame in range(FRAMES)], "video.icl"),
})
