"""Frames without tails are named for every command of every kernel, and AA as data is left alone."""

import re

import pytest

from harness import TAIL, frame, render
from layouts import listed_layouts
from classic_kit import KEY, cases, draw

SIZES = {"": 2, "u16": 2, "u8": 1, "u24": 3, "u32": 4, "x8": 1, "x16": 2, "x24": 3, "x32": 4, "rgb16": 2, "rgb24": 3}


def sample(layout, number, entries):
    """Data that fits a layout as `vlcm models` prints it."""
    data = b""
    for word in re.sub(r"\{(.*)\}", lambda list_: list_[1] * entries, layout).replace("...", "").split():
        if re.fullmatch("[0-9A-F]{2}", word):
            data += bytes.fromhex(word)
            continue
        kind, low, high = re.fullmatch(r"\w+:?(\w*)(?:=(\w+)\.\.(\w+))?", word).groups()
        low, high = (int(low, 0), int(high, 0)) if low else (0, 255)
        if kind in SIZES:
            data += min(max(number, low), high).to_bytes(SIZES[kind], "big")
        else:
            data += b"A" * min(max(2 * entries, low), high)
    return data


def count_warnings(model, stream):
    stderr = render(model, stream, "--size", "64x64").stderr
    repeats = re.search(r"repeats not printed:.*missing-tail (\d+)", stderr)
    return len(re.findall(r"warning:.*\[missing-tail\]", stderr)) + int(repeats[1] if repeats else 0)


@pytest.mark.parametrize("model", ["t5uic1", "ender3v2", "ta", "aiot", "ender3v3se", "m100", "k600plus"])
def test_every_command_is_named_when_it_is_repeated_without_tails(model):
    rows = listed_layouts(model)
    assert len(rows) > 20
    missed = []
    for opcode, layout in rows:
        if layout.startswith("(from the module)"):
            continue
        # Only the last frame of a run has a tail. A longer run is `frame-too-long`.
        runs = [b"".join(frame(opcode, sample(layout, number, entries))[:-len(TAIL)] for number in range(1, count + 2))
                for count in range(1, 7) for entries in (1, 2)]
        runs = [run for run in runs if len(run) < 240]
        # After these, the next bytes are a file, or need another checksum.
        streams = runs if opcode in ("E0", "E3", "F2") else [TAIL.join(runs)]
        named = sum(count_warnings(model, stream + TAIL) for stream in streams)
        if named < len(runs):
            missed.append(f"{opcode} {layout}: {named} of {len(runs)}")
    assert missed == []


@pytest.mark.parametrize("count", range(1, 8))
@pytest.mark.parametrize("last", [frame("74", 9, 0, 99, 0, 50, 0xF800), frame("52"), frame("54", 0, 0, b"Hi")], ids=["74", "52", "54"])
def test_curve_columns_without_tails_are_a_warning(count, last):
    stream = b"".join(frame("74", x, 0, 99, 0, 50, 0xF800)[:-len(TAIL)] for x in range(count)) + last
    assert re.search(r"warning: frame 1 .*\[missing-tail\]", render("k600plus", stream).stderr)


def test_data_that_only_may_hold_a_frame_is_a_note():
    result = draw(frame("C0 0000 0001 AA C0 0002 0001 0002"), codes=["missing-tail"])
    assert "note:" in result.stderr and "may be missing" in result.stderr


@cases("stream",
       ("flat pixels", frame("72 000000", "AA72" * 120)),
       ("flat words", frame("C0 0000", "AAC0" * 120)),
       ("stored bytes", frame("90", KEY, "00000000 01 AA 52 AA 00")),
       ("a column's colour", frame("74", 0, 0, 9, 0, 5, 0xAA52)),
       ("offsets of -42", frame("78", 200, 100, "01 01 AA 52")),
       ("a character that ends in AA, and a line end", frame("54", 0, 0, b"\xb0\xaaTest 1\r\n")),
       ("the same in UNICODE", frame("98", 0, 0, "21 85 0A", 0xFFFF, 0, "0041 00AA 0041")),
       ("a hidden cursor at row 170", frame("44 00", 0, 0xAA, "00 00")))
def test_aa_as_data_is_no_missing_tail(stream):
    assert "missing-tail" not in render("k600plus", stream, "--verbose").codes
