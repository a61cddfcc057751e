"""The classic kernels' tables, built from the manual's layouts, and a runner for scenarios that use them."""

import struct
from pathlib import Path

from PIL import Image

from harness import card, vlcm

NONE = 0xFF00
END = b"\xff\xff"
# Pictures 0 to 3, which a scenario knows as F800, 07E0, 001F and FFE0.
COLOURS = "#FF0000", "#00FF00", "#0000FF", "#FFFF00"


def button(page, area, code=NONE, to=NONE, pressed=NONE):
    return struct.pack(">8H", page, *area, to, pressed, code)


def touch_card(tables, para1=0x20, size=(320, 240)):
    """`tables` maps slots to their bytes."""
    return card({"CONFIG.TXT": b"R2=%02X\n" % para1,
                 **{f"{number}.bmp": Image.new("RGB", size, colour) for number, colour in enumerate(COLOURS)},
                 **{f"{slot}_table.bin": table for slot, table in tables.items()}})


def scenario(steps, model="k600plus", size="320x240"):
    """Runs steps, parted by newlines or semicolons, on the card in this folder."""
    Path("it.vlcm").write_text(f"model {model}\nsize {size}\nsd card\n" + steps.replace(";", "\n") + "\n", "utf-8")
    vlcm("test", "it.vlcm")
