"""Paints t5uic1/, the card for emu/app/demo/dryer.c. Run it with `./dev artwork`."""

from PIL import Image

from artwork import Picture, jpeg, t5uic1_library, write_card

NIGHT, PANEL, INK, SOFT, AMBER, TEAL = 0x081020, 0x182438, 0xF0F4F8, 0x90A4C0, 0xFFB040, 0x38D8C8
PANEL_IN_JPEG = 0x1C263C  # the middle of PANEL's RGB565 step, so that JPEG's rounding stays inside it


def spool(picture: Picture, x: float, y: float, radius: float, hole: int) -> None:
    picture.disc(x, y, radius, AMBER)
    picture.disc(x, y, radius * 0.2, hole)
    for degrees in range(0, 360, 120):
        picture.arc(x, y, radius * 0.58, degrees, degrees + 62, hole, radius * 0.26)


def boot_page() -> Picture:
    picture = Picture(272, 480)
    picture.gradient((0, 0), (0, 480), 0x16305A, NIGHT)
    spool(picture, 136, 190, 64, 0x102242)
    picture.text(136, 310, "vlcm", 44, INK, 0.5)
    picture.text(136, 340, "virtual display module", 15, SOFT, 0.5)
    return picture


def main_page() -> Picture:
    picture = Picture(272, 480)
    picture.gradient((0, 0), (0, 120), 0x16305A, 0x0C1224)
    spool(picture, 25, 21, 13, 0x142A50)
    for top, height in (42, 120), (170, 76), (252, 106):
        picture.box(8, top, 256, height, 8, PANEL_IN_JPEG)
    picture.box(154, 254, 102, 100, 4, 0xFFFFFF)
    picture.box(8, 366, 256, 106, 8, 0xFFFFFF)
    return picture


def fan(degrees: float) -> Picture:
    picture = Picture(48, 48, PANEL_IN_JPEG)
    picture.disc(24, 24, 22, SOFT, 1.5)
    for blade in range(3):
        with picture.turned(24, 24, degrees + blade * 120):
            picture.pen.move_to(0, 0)
            picture.pen.curve_to(-13, -9, -7, -21, 5, -18)
            picture.pen.curve_to(11, -15, 3, -8, 0, 0)
            picture.finish(TEAL)
    picture.disc(24, 24, 4, INK)
    return picture


def drop() -> Picture:
    picture = Picture(20, 20)
    picture.disc(10, 12.5, 6, TEAL)
    picture.path([(4.8, 9.5), (10, 1), (15.2, 9.5)], TEAL)
    return picture


def clock() -> Picture:
    picture = Picture(20, 20)
    picture.disc(10, 10, 8, INK, 2)
    picture.path([(10, 5), (10, 10), (13, 12)], INK, 2)
    return picture


def on_its_side(page: Picture) -> bytes:
    return jpeg(page.image().transpose(Image.Transpose.ROTATE_90))


write_card("t5uic1", {
    "T5UIC1.CFG": b"T5C1" + bytes([0x81, 0, 0, 0, 0, 0x44]) + bytes(6),
    "0_start.jpg": on_its_side(boot_page()),
    "1_main.jpg": on_its_side(main_page()),
    "2_icons.ICO": t5uic1_library([fan(15 * step) for step in range(8)] + [drop(), clock()]),
})
