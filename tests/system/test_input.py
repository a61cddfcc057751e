"""INPUT: raw bytes, and the many ways in which people and tools write bytes as text."""

import json
from pathlib import Path

import pytest

from harness import TAIL, frame, vlcm

# The run of zeros makes a dump fold its rows, and the digits make its column of characters look like hex.
STREAM = frame("31 5A 0000", bytes(60), b"00 11 22 |AA| 33 #44;55", "0A 0D FF") + frame("00")


def read(contents):
    """The stream that `vlcm decode` finds in a file."""
    Path("input").write_bytes(contents if isinstance(contents, bytes) else contents.encode())
    lines = vlcm("decode", "--model", "t5uic1", "--json", "--verbose", "input", status=0)
    assert lines.stderr == ""
    return b"".join(frame(bytes([row["opcode"]]), row["data"]) for row in map(json.loads, lines.stdout.splitlines()))


def each(form, separator=""):
    return separator.join(form.format(byte, index=index) for index, byte in enumerate(STREAM))


def dump(form, fold=False):
    rows, previous = [], None
    for offset in range(0, len(STREAM), 16):
        row = STREAM[offset:offset + 16]
        characters = "".join(chr(byte) if 32 <= byte < 127 else "." for byte in row)
        line = form.format(offset, bytes=row.hex(" "), words=row.hex(" ", -2), text=characters,
                           halves=row[:8].hex(" ") + "  " + row[8:].hex(" "))
        if not (fold and row == previous):
            rows.append(line)
        elif rows[-1] != "*":
            rows.append("*")
        previous = row
    return "\n".join(rows) + "\n"


XXD = "{:08x}: {words:39}  {text}"
HEXDUMP = "{:08x}  {halves:48}  |{text}|"
LOGIC_1 = "Time [s],Value,Parity Error,Framing Error\n" + each("0.{index:04},0x{:02X},,\n")

FORMS = {
    "raw": STREAM,
    "spaces": each("{:02X}", " "),
    "no spaces": STREAM.hex(),
    "one a line": each("{:02x}\n"),
    "0x and commas": each("0x{:02X}", ", "),
    "0x without padding": each("0x{:X}", ","),
    "0x run together": each("0x{:02X}"),
    "backslash x": each("\\x{:02x}"),
    "h suffix": each("{:02X}h", " "),
    "colons": each("{:02X}", ":"),
    "dashes": each("{:02X}", "-"),
    "semicolons": each("{:02X}", ";"),
    "semicolons and spaces": each("{:02X}", "; "),
    "tabs": each("{:02X}", "\t"),
    "wide commas": each("{:02X}", "，"),
    "quoted cells": each('"{:02X}"', ","),
    "comments": "# AA 01\n/* AA\n02 */\n" + each("{:02X} // 温度 AA\n") + "; the end",
    "python": repr(STREAM),
    "xxd -i": "unsigned char boot[] = {\n  " + each("0x{:02x}", ", ") + f"\n}};\nunsigned int boot_len = {len(STREAM)};\n",
    "xxd": dump(XXD),
    "xxd -a": dump(XXD, fold=True),
    "xxd -g1": dump("{:08x}: {bytes:47}  {text}"),
    "hexdump -C": dump(HEXDUMP, fold=True) + f"{len(STREAM):08x}\n",
    "saleae logic 1": LOGIC_1,
    "saleae logic 1 with semicolons": LOGIC_1.replace(",", ";").replace(".", ","),
    "saleae logic 2": "name,type,start_time,duration,data\n" + each('"Async Serial","data",0.{index:04},8e-05,0x{:02X}\n'),
    "sigrok-cli": each("uart-1: Start bit\nuart-1: 1\nuart-1: {:02X}\nuart-1: Stop bit\n"),
    "pulseview": each("{index}0-{index}9 UART: RX data: {:02X}\n"),
}


@pytest.mark.parametrize("form", FORMS)
def test_each_form_gives_the_same_bytes(form):
    assert read(FORMS[form]) == STREAM


@pytest.mark.parametrize("form", ["comments", "hexdump -C", "saleae logic 1"])
@pytest.mark.parametrize("encoding, mark, line_end", [
    ("utf-8", "\ufeff", "\r\n"), ("utf-8", "", "\r"), ("utf-16-le", "\ufeff", "\r\n"), ("utf-16-be", "\ufeff", "\n"),
    ("utf-16-le", "", "\n"), ("gbk", "", "\r\n")])
def test_encodings_and_line_ends_make_no_difference(form, encoding, mark, line_end):
    assert read((mark + FORMS[form].replace("\n", line_end)).encode(encoding)) == STREAM


@pytest.mark.parametrize("form", ["raw", "spaces"])
def test_a_long_input_arrives_whole_through_a_pipe(form):
    contents = FORMS[form] if form == "raw" else FORMS[form].encode() + b"\n"
    assert vlcm("decode", "--model", "t5uic1", "-", stdin=contents * 1000).stdout.count("handshake") == 1000


def test_raw_bytes_may_begin_with_a_boot_loaders_text():
    done = vlcm("decode", "--model", "t5uic1", "-", stdin=b"start\r\n\xaa\x00" + TAIL)
    assert done.stdout == "frame 1 (byte 7): 0x00 handshake\n"


@pytest.mark.parametrize("contents, line, cause", [
    ("AA 00\nCC 33 C3 3\n", 2, "odd number"),
    ("AA 00\r\n\r\nCC 33 C3 3O\r\n", 3, '"3O"'),
    ("170, 0, 204, 51, 195, 60", 1, '"170"'),
    ("AA 00 CC33C33C\nhandshake\n", 2, "comment"),
    ("AA 00 /* CC33C33C", 1, "comment"),
    ("\nb'\\xaa\\x00", 2, "does not end"),
    ("0000000 00aa 33cc 3cc3\n0000006\n", 1, "hexdump -C"),
    ("00000000: aa00 cc33  ...3\n00000020: c33c  .<\n", 2, "missing"),
    ("Time [s],Value\n0.1,170\n", 2, "hexadecimal"),
    ("name,data\nTX,0xAA\nRX,0xAA\n", 3, "mixes"),
    ("uart-1: AA\nuart-1: 170\n", 2, "format=hex"),
    ("0-9 UART: RX data: AA\n10-19 UART: TX data: AA\n", 2, "mixes"),
])
def test_ambiguous_text_is_refused_with_its_line(contents, line, cause):
    Path("input.hex").write_bytes(contents.encode())
    done = vlcm("render", "--model", "t5uic1", "input.hex", "-o", "out.png", status=2)
    assert f"input.hex: line {line}: " in done.stderr and cause in done.stderr
    assert not Path("out.png").exists()


DOUBTFUL = {
    "short offsets": dump("{:04x}: {bytes}"),
    "od -Ax -tx1": dump("{:06x} {bytes}"),
    "time stamps": dump("12:30:45 {bytes}"),
    "xxd -e": "00000000: 33cc00aa     3cc3                    ...3.<\n",
    "colour codes": "\x1b[32m" + FORMS["spaces"] + "\x1b[0m\n",
    "a closing NUL": FORMS["spaces"] + "\0\n",
    "a spreadsheet's error cell": LOGIC_1.replace("0.0009", "#VALUE!"),
}


@pytest.mark.parametrize("form", DOUBTFUL)
def test_text_is_read_rightly_or_refused_and_never_misread(form):
    meant = frame("00") if form == "xxd -e" else STREAM
    right = vlcm("decode", "--model", "t5uic1", "--json", "-", stdin=meant).stdout
    done = vlcm("decode", "--model", "t5uic1", "--json", "-", stdin=DOUBTFUL[form].encode(), status=None)
    if done.returncode == 2:
        assert "line " in done.stderr
    else:
        assert done.stdout == right


def test_utf_16_that_is_cut_inside_a_character_is_read_up_to_there():
    assert "handshake" in vlcm("decode", "--model", "t5uic1", "-", stdin="AA 00 CC 33 C3 3C # 😀".encode("utf-16")[:-1]).stdout


@pytest.mark.parametrize("contents", [b"", b"# only a comment\n", b"Time [s],Value,Parity Error,Framing Error\n"])
def test_an_input_without_bytes_says_so(contents):
    assert "standard input holds no bytes" in vlcm("decode", "--model", "t5uic1", "-", stdin=contents).stderr
