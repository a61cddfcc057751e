"""Cards, frames and scenarios for the DGUS II tests.

    files = dgus_card(display="page 0\nnumber vp=0x1000 at=10,10 width=8 digits=3", pages=[0x000080], icons={40: [0xFF0000]})
    assert draw(write(0x1000, 42), files=files).text[0][2] == "42"
    scenario('set 1000 002A\nexpect text "42"', files)
"""

import json
import re
from pathlib import Path

from PIL import Image

import harness
import t5uic1_kit
from harness import card, vlcm
from t5l_kit import HEIGHT, WIDTH, crc16, icl

SIZE = f"{WIDTH}x{HEIGHT}"


def frame(*parts, crc=False):
    """Strings are hex, integers are 16-bit words, and bytes stand as they are."""
    body = harness.frame(*parts)[1:-len(harness.TAIL)]
    body += crc16(body) if crc else b""
    return b"\x5a\xa5" + bytes([len(body)]) + body


ACK = frame("82 4F 4B")


def write(address, *parts, crc=False):
    return frame("82", address, *parts, crc=crc)


def read(address, words=1, crc=False):
    return frame("83", address, bytes([words]), crc=crc)


def answer(address, *words, crc=False):
    """What a read gets, and what a touch control uploads."""
    return frame("83", address, bytes([len(words)]), *words, crc=crc)


def turn_to(page):
    return write(0x0084, 0x5A01, page)


def as_jpeg(picture, size=(WIDTH, HEIGHT)):
    """From a JPEG, a Pillow image, or a 0xRRGGBB to fill `size` with. Greys come out exact, and other colours within 1 or 2."""
    if isinstance(picture, int):
        picture = Image.new("RGB", size, f"#{picture:06X}")
    return picture if isinstance(picture, bytes) else t5uic1_kit.encode(picture.convert("RGB"), quality=100, subsampling=0)


def library(pictures, size=(WIDTH, HEIGHT)):
    """An .ICL file from a list of pictures, or from {number: picture}."""
    numbered = pictures if isinstance(pictures, dict) else dict(enumerate(pictures))
    return icl({number: as_jpeg(picture, size) for number, picture in numbered.items()})


def packed(kind, text):
    """The file that a text of docs/dgus2-text.md stands for, without its `format` line."""
    Path("packed.txt").write_text(f"format = dgus2-{kind}\n{text}\n", "utf-8")
    vlcm("card", "pack", "packed.txt", "packed.bin", "--force")
    return Path("packed.bin").read_bytes()


def dgus_card(display="page 0", touch=None, variables=None, config=None, pages=(0, 0, 0), icons=None, size=(WIDTH, HEIGHT)):
    """The files of a card, by name. `icons` is {slot: pictures}, in which a plain colour is 16x16."""
    files = {"14ShowFile.bin": packed("display", display), "32.icl": library(pages, size)}
    for name, kind, text in ("13TouchFile.bin", "touch", touch), ("22_Config.bin", "variables", variables), ("T5LCFG.CFG", "cfg", config):
        if text is not None:
            files[name] = packed(kind, text)
    return files | {f"{slot}.icl": library(pictures, (16, 16)) for slot, pictures in (icons or {}).items()}


def draw(stream, *options, files=None, codes=(), size=SIZE):
    """Renders, and insists on exactly these kinds of warning. With size=None, the card gives the size."""
    return t5uic1_kit.draw(stream, *options, *(["--size", size] if size else []), files=files, model="dgus2", codes=codes)


def scenario(steps, files=None, size=SIZE, status=0):
    """Runs the steps. `answers` has what each step such as `variables` or `replies` gave, and `output` all that was printed."""
    set_up = ["model dgus2", f"size {size}" if size else "", f"sd {card(files)}" if files else ""]
    Path("steps.vlcm").write_text("\n".join([*set_up, steps, ""]), "utf-8")
    done = vlcm("test", "steps.vlcm", status=status)
    done.output = done.stdout + done.stderr
    done.answers = [json.loads(text) for text in re.findall(r"line \d+: (\{.*\})$", done.output, re.M)]
    return done
