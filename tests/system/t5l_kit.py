"""Cards and libraries for the T5L tests, built from the documented layouts without any of vlcm's code."""

import io
import re
import struct
import wave
from pathlib import Path

import numpy
from PIL import Image

import t5uic1_kit
from harness import card, frame, pixels, render, vlcm

WIDTH, HEIGHT = 160, 100
WHITE, BLUE = 0xFFFFFF, 0x0000FF
CRC, KEY_CODES, NO_REPEAT, RESTORE_TEXT, NO_PRESS = 0x80, 0x40, 0x20, 0x10, 0x08


def draw(stream, *options, files=None, model="aiot", codes=(), size=f"{WIDTH}x{HEIGHT}"):
    """Renders on a small panel, or with size=None on the one that the card or the model gives."""
    return t5uic1_kit.draw(stream, *options, *(["--size", size] if size else []), files=files, model=model,
                                codes=codes)


def notes(stream, *options, files=None, model="aiot", size=f"{WIDTH}x{HEIGHT}"):
    """A run that must raise no warning. `notes` holds the messages of each code."""
    result = render(model, stream, "--strict", "--verbose", *options, *(["--size", size] if size else []),
                    *(["--sd", card(files)] if files else []))
    result.notes = {}
    for message, code in re.findall(r"^vlcm: note: (.*) \[([a-z0-9-]+)\]$", result.stderr, re.M):
        result.notes[code] = result.notes.get(code, "") + message + "\n"
    return result


def scenario(steps, files, model="aiot", size=f"{WIDTH}x{HEIGHT}"):
    Path("steps.vlcm").write_text(f"model {model}\nsize {size}\nsd {card(files)}\n{steps}\n")
    vlcm("test", "steps.vlcm")


def blank(colour=0, width=WIDTH, height=HEIGHT):
    return numpy.full((height, width), colour, numpy.uint32)


def jpeg(width=WIDTH, height=HEIGHT, **options):
    return t5uic1_kit.jpeg(width, height, **options)


def decoded(data):
    return pixels(Image.open(io.BytesIO(data)))


def crc16(data):
    table = []
    for entry in range(256):
        for _ in range(8):
            entry = entry >> 1 ^ (0xA001 if entry & 1 else 0)
        table.append(entry)
    crc = 0xFFFF
    for byte in data:
        crc = crc >> 8 ^ table[(crc ^ byte) & 255]
    return crc.to_bytes(2, "little")


def checked(*parts):
    """A frame with its CRC."""
    return frame(*parts, crc16(frame(*parts)[:-4]))


def sealed(magic, body):
    sized = struct.pack(">I", 4 + len(body)) + body
    return magic + crc16(sized) + sized


def scan_header(data):
    at = 2
    while data[at + 1] != 0xDA:
        at += 2 + int.from_bytes(data[at + 2:at + 4], "big")
    return at


def icl(pictures, first_record=0):
    """An .ICL file from {number: JPEG}, with each scan header padded as DWIN's tool does."""
    body = bytearray(max(4 * (max(pictures) + 1), first_record - 16))
    for number, data in pictures.items():
        at = scan_header(data)
        end = at + 2 + data[at + 3]
        padding = -(10 + end) % 4
        head = data[:at + 3] + bytes([data[at + 3] + padding]) + data[at + 4:end] + b"\xff" * padding
        scan = data[end:] + bytes(8 + -len(data[end:]) % 4)
        height, width = struct.unpack_from(">HH", data, max(data.find(b"\xff\xc0"), data.find(b"\xff\xc2")) + 5)
        struct.pack_into(">I", body, 4 * number, 16 + len(body))
        body += struct.pack(">HHHI", width, height, len(head), len(scan)) + head + scan
    return sealed(b"DGUS_3", struct.pack(">BHx", 4, max(pictures)) + body)


def wae(clips, encoding=0):
    """A .WAE file from {number: samples as bytes}. Its header counts the clips that are present."""
    body = bytearray(4096 - 16)
    for number, data in clips.items():
        struct.pack_into(">II", body, 8 * number, 16 + len(body), len(data))
        body += data + bytes(-len(data) % 4096)
    return sealed(b"DGUS_2", struct.pack(">BHB", 3, len(clips), encoding) + body)


def wav(samples, rate=8000):
    """`samples` is an array indexed [frame, channel]."""
    file = io.BytesIO()
    with wave.open(file, "wb") as writer:
        writer.setparams((samples.shape[1], samples.itemsize, rate, 0, "NONE", ""))
        writer.writeframes(samples.tobytes())
    return file.getvalue()


def panel_fields(panel):
    return struct.pack(">H4xH3xH3x", 0x5AA5, *panel) if panel else bytes(16)


def config(system=0, panel=None, baud=115200, backlight=0x40, divisor=0x28, formats=False):
    return {"T5LCFG.CFG": struct.pack(">5sBxHB2xI", b"AIoT1", system, 0x5AA5 * formats, divisor, baud << 8 | backlight)
            + panel_fields(panel)}


def ta_config(system=0, panel=None, library=32, baud_divisor=0x1C, backlight=0x40):
    return {"T5LCFG.CFG": struct.pack(">5sB2xBBHB3x", b"T5LC1", system, library, 0x28, baud_divisor, backlight)
            + panel_fields(panel)}


def touch_file(*records):
    return b"".join(struct.pack(">8H", *record) for record in records) + b"\xff\xff"


def upload(data, address=0x1000, unit=4):
    """Writes to the buffer, whose addresses count `unit` bytes."""
    return b"".join(frame("C0", address + at // unit, data[at:at + 240]) for at in range(0, len(data), 240))


def reversed_in_fours(data):
    return numpy.frombuffer(data + bytes(-len(data) % 4), numpy.uint32).byteswap().tobytes()


def glyph(font, start, index, width, height):
    """True where there is ink."""
    size = (width + 7) // 8 * height
    rows = numpy.frombuffer(font, numpy.uint8, size, start + index * size).reshape(height, -1)
    return numpy.unpackbits(rows, axis=1)[:, :width].astype(bool)


def ascii_glyph(font, character, width):
    """From the font of 61 sizes."""
    start = sum(128 * 2 * k * ((k + 7) // 8) for k in range(4, width))
    return glyph(font, start, ord(character), width, 2 * width)


def noise(size, seed=0):
    return numpy.random.RandomState(seed).bytes(size)
