"""Well-formed frames for every row of a model's command table, made from its layouts."""

import re

from harness import frame, vlcm

WIDTHS = {"u8": 1, "x8": 1, "u24": 3, "rgb24": 3, "x32": 4}


def listed_layouts(model):
    """Each opcode with its layout, of which a wrapped part stands further in than the summary."""
    listing = re.sub(r"\n {26,}", " ", vlcm("models", model).stdout)
    return re.findall(r"^0x(\w\w) \S+ *(.*)$", listing, re.MULTILINE)


def rows(model):
    return [(opcode, re.sub(r"[{}]|(?<!\w)\.\.\.", "", layout).split()) for opcode, layout in listed_layouts(model) if "(from" not in layout]


def field_bytes(field, chance):
    if re.fullmatch("[0-9A-F]{2}", field):
        return bytes.fromhex(field)
    kind, low, high = re.search(r"(?::(\w+))?(?:=(\w+)\.\.(\w+))?$", field).groups()
    low, high = int(low or "0", 0), int(high or "0xFFFF", 0)
    if kind in ("bytes", "text"):
        return bytes(chance.choices(b"Ab7 \x01\xd6\xd0", k=min(low + chance.randrange(8), high)))
    largest = 0xFFFF if kind == "rgb16" else 90 if field[0] in "xy" else chance.choice([1, 3, 90])
    return chance.randint(low, min(high, low + largest)).to_bytes(WIDTHS.get(kind, 2), "big")


def random_frame(row, chance):
    opcode, fields = row
    return frame(opcode, *(field_bytes(field, chance) for field in fields))


def mixed_frames(model, count, chance):
    """Without the commands that change the protocol, or wait for a raw transfer."""
    usable = [row for row in rows(model) if row[0] not in ("E0", "E3", "F2")]
    return [random_frame(chance.choice(usable), chance) for _ in range(count)]
