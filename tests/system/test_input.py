"""INPUT: raw bytes, and the many ways in which people and tools write bytes as text."""

import json
import subprocess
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
    "a comment like a header": "// header, opcode, data, tail\n" + each("0x{:02X}", ", "),
    "a block comment like a header": "/*\n * header, opcode, data, tail\n */\n" + each("0x{:02X}", ", "),
    "a semicolon's comment like a header": "; opcode; data; tail\n" + each("0x{:02X}", ", "),
    "a closing comment like a header": "uint8_t boot[] = { // header, data, tail\n" + each("0x{:02X},\n") + "};",
    "0x and semicolons": each("0x{:02X}", ";"),
    "quoted cells and semicolons": each('"{:02X}"', ";") + " # the end",
    "wide semicolons": each("{:02X}", "；"),
    "semicolons between frames": STREAM[:-6].hex(" ") + "; " + STREAM[-6:].hex(" "),
    "numbers as comments": each("{:02X} ; 10\n") + "; 20\n; AA 00 CC 33 C3 3C",
    "two arrays on a line": "char a[] = {0xAA}; char b[] = {" + ", ".join(map(hex, STREAM[1:])) + "};",
    "octal escapes": '"' + each("\\{:03o}") + '"',
    "three bytes a line, with colons": "\n".join(STREAM[at:at + 3].hex(":") for at in range(0, len(STREAM), 3)),
    "arduino monitor": dump("12:30:45.123 -> {bytes}"),
    "arduino monitor with offsets": dump("9:30:45.123 -> {:04X}: {bytes}"),
    "dates": dump("[2024-01-31 12:30:45] {bytes}"),
    "python logging": dump("2024-01-31 12:30:45,123 {bytes}"),
    "wireshark": dump("{:04x}   {bytes:47}   {text}"),
    "wireshark without characters": dump("{:04x}   {bytes}"),
    "wireshark with halves": dump("{:04x}  {halves:48}   {text}"),
    "wireshark's packets": "0000   aa 31\n\n" + "".join(f"0000   {byte:02x}\n\n" for byte in STREAM[2:]),
    "tcpdump -X": dump("\t0x{:04x}:  {words:39}  {text}"),
    "tcpdump -x": dump("\t0x{:04x}:  {words}"),
    "no-break spaces": dump("{:04x}   {bytes}").replace(" ", "\u00a0"),
    "0x offsets": dump("0x{:04x} {bytes}"),
    "ultraedit": dump("{:08x}h: {bytes:47} ; {text}"),
    "sigrok-cli with samples": each("{index}0-{index}9 uart-1: {:02X}\n"),
    "pulseview": each("{index}0-{index}9 UART: RX data: {:02X}\n"),
}


@pytest.mark.parametrize("form", FORMS)
def test_each_form_gives_the_same_bytes(form):
    assert read(FORMS[form]) == STREAM


def output_of(command, stream):
    Path("boot").write_bytes(stream)
    return subprocess.run(f"{command} boot", shell=True, check=True, capture_output=True).stdout


@pytest.mark.parametrize("stream", [STREAM, frame("00"), frame("31 5A 0000", b" 12 ab  cd " * 9, bytes(range(30, 140)))], ids=len)
@pytest.mark.parametrize("command", [
    "xxd", "xxd -u", "xxd -a", "xxd -d", "xxd -p", "xxd -i", "xxd -i -C", "xxd -g0", "xxd -g1", "xxd -g4", "xxd -c1", "xxd -c5",
    "xxd -c64", "xxd -g1 -c2", "xxd -o 4660", "hexdump -C", "hexdump -Cv", "od -tx1", "od -tx1z", "od -Ax -tx1", "od -Ax -tx1z -w8",
    "od -Ad -tx1", "od -An -v -tx1", "od -An -v -tx1 -w1"])
def test_real_dumps_are_read(command, stream):
    assert read(output_of(command, stream)) == stream


@pytest.mark.parametrize("stream", [STREAM, frame("00"), frame("01 F800 00")], ids=len)
@pytest.mark.parametrize("command", [
    "xxd -e", "xxd -e -g2", "xxd -b", "hexdump", "hexdump -x", "hexdump -b", "hexdump -c", "hexdump -d", "hexdump -o", "od", "od -x", "od -c",
    "od -Ax", "od -Ax -x", "od -Ax -tx2z", "od -Ax -tx4", "od -Ax -b", "od -Ax -tu1", "od -Ax -c", "od -Ax -tx1 -c", "od -Ad -x",
    "od -An -v", "od -An -v -x", "od -An -v -tx4", "od -An -v -tx8", "od -An -v -tu1"])
def test_real_dumps_that_do_not_show_the_bytes_in_order_are_refused(command, stream):
    assert "standard input: line " in vlcm("decode", "--model", "t5uic1", "-", stdin=output_of(command, stream), status=2).stderr


def test_a_host_that_really_swaps_its_tail_is_not_taken_for_a_swapped_dump():
    assert "frame" in vlcm("decode", "--model", "t5uic1", "-", stdin=b"AA00 33CC 3CC3").stderr


LONG_LINES = {
    "backslash x": ("", "\\x00"), "0x": ("", "0x00"), "commas": ("", "0x00,"), "colons": ("", "00:"), "semicolons": ("", "00;"),
    "quotes": ("", '"00"'), "a dump": ("0000: ", "20  "), "a header": ("Value", ",cell"),
}


@pytest.mark.parametrize("form", LONG_LINES)
def test_megabytes_on_one_line_are_read_to_the_end(form):
    """Reading the line again for each byte would take hours."""
    start, unit = LONG_LINES[form]
    done = vlcm("decode", "--model", "t5uic1", "-", stdin=(start + unit * 2_000_000 + "\nthe end").encode(), status=2)
    assert "line 2: " in done.stderr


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


def sigrok(stream):
    return "".join(f"uart-1: {byte:02X}\n" for byte in stream)


def test_sigrok_may_hold_the_modules_side_alone():
    assert vlcm("decode", "--model", "t5uic1", "-", stdin=sigrok(frame("00 4F 4B") * 3).encode()).stdout.count("0x00") == 3


@pytest.mark.parametrize("contents, line, cause", [
    ("header, opcode, data, tail\n0xAA, 0x01, 0xF8, 0x00\n", 2, "line 1 is a comment"),
    ("Time [s],Value\n0.1,0xAA 0x00\n", 2, "not a byte"),
    (sigrok(frame("00") + frame("00 4F 4B")), 10, "interleaved"),
    (sigrok(frame("31 A5 0000 01") + frame("31 A5 4F 4B")), 15, "interleaved"),
    (sigrok(byte for pair in zip(frame("01 F800"), frame("34 5A A5")) for byte in pair), 15, "interleaved"),
    ("0-9 uart-1: AA\n4-13 uart-1: AA\n", 2, "interleaved"),
    ("uart-1: Start bit\nuart-1: AA\nuart-1: Stop bit\nuart-1: Start bit\nuart-1: Start bit\n", 5, "interleaved"),
    ("char peer0_0[] = {\n0xaa, 0x00 };\nchar peer1_0[] = {\n0xaa, 0x00 };\n", 3, "RX and TX"),
    ("TX = AA 00 CC 33 C3 3C\nRX = AA 00 4F 4B CC 33 C3 3C\n", 2, "RX and TX"),
    ("00000000  aa 00 cc 33 c3 3c   ...3.<\n    00000000  aa 00 4f 4b   ..OK\n", 2, "other direction"),
    ("{0xAA, 0x01,\n 10, 20, 0xCC, 0x33, 0xC3, 0x3C}", 2, "decimal"),
    ("int baud = 115200;\nchar boot[] = {0xAA, 0x00};", 1, "decimal"),
    ("len=06 AA 00 CC 33 C3 3C", 1, '"len=06"'),
    ("1200 AA 00 CC\n1250 33 C3 3C\n", 2, "first column"),
    ("[1200] AA 00 CC\n[1250] 33 C3 3C\n", 2, "first column"),
    ("     00 01 02 03 04 05 06 07\n0000 aa 01 f8 00 cc 33 c3 3c\n0008 aa\n", 2, "offset"),
    ("000000 00aa 33cc 3cc3\n000006\n", 1, "swap"),
    (" 00aa 33cc 3cc3\n", 1, "swapped"),
    (" aa 00\n*\n cc 33\n", 2, "-v"),
    ("0000000" + " 00" * 16 + "\n*\n0000100 aa\n0000101\n", 4, "od -v"),
    ('write(3, "\\252\\0\\3143\\303<", 6) = 6\n', 1, "strace"),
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
