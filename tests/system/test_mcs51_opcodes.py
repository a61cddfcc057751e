"""Every opcode of the 8051, over many operands, against ucsim's s51.

A stub sets the registers from a row of a table, runs one instruction, and puts out all that it could have
changed. It does so for many rows, and each opcode has many stubs, with different addresses and constants."""

import itertools
import random

import pytest

from mcs51_kit import FINISH, output, run_ours, run_s51

SP, DPL, DPH, P2, PSW, ACC, B = 0x81, 0x82, 0x83, 0xA0, 0xD0, 0xE0, 0xF0
# The exerciser's own variables. No instruction under test is aimed at them.
ROW_LOW, ROW_HIGH, TURNS, VALUE, FELL_THROUGH, SAVED_SP, SEEN, STACK = 0x70, 0x71, 0x72, 0x73, 0x74, 0x75, 0x76, 0xE0
START, TABLE, ROWS, ROWS_PER_STUB = 0x100, 0xE000, 1024, 32
EDGES = [0x00, 0x01, 0x09, 0x0F, 0x10, 0x7F, 0x80, 0x81, 0x99, 0xF0, 0xFE, 0xFF]
REPORTED = {"A": ACC, "B": B, "PSW": PSW, "SP": SAVED_SP, "DPL": DPL, "DPH": DPH, "fell through": FELL_THROUGH}
FIELDS = ["operand", "other operand", *REPORTED]

# The bytes after each opcode: direct address, immediate, bit, relative, address in the page, long address, word.
# A line holds columns 0 to 5, then 6 and 7, which take @Ri, and then 8 to F, which take Rn.
OPERANDS = [line.split() for line in """
    -  p l - -  d   -  -
    br p l - -  d   -  -
    br p - - i  d   -  -
    br p - - i  d   -  -
    r  p d di i d   -  -
    r  p d di i d   -  -
    r  p d di i d   -  -
    r  p b - i  di  i  i
    r  p b - -  dd  d  d
    w  p b - i  d   -  -
    b  p b - -  -   d  d
    b  p b - ir dr  ir ir
    d  p b - -  d   -  -
    d  p b - -  dr  -  r
    -  p - - -  d   -  -
    -  p - - -  d   -  -""".strip().splitlines()]
UNDEFINED, PUSH, POP, RET, RETI, JMP_INDIRECT, DA = 0xA5, 0xC0, 0xD0, 0x22, 0x32, 0x73, 0xD4
ARITHMETIC = {0x25, 0x28, 0x35, 0x38, 0x95, 0x98, 0x84, 0xA4, 0xB5, DA}  # these get every row of the table


def word(value):
    return value.to_bytes(2, "big")


def mov(address, value):
    return bytes([0x75, address, value])


def copy(to, source):
    return bytes([0x85, source, to])


def table(chance, group):
    """Rows of B, the operand, PSW and A."""
    rows = [[value, value, carry << 7 | chance.randrange(128), a] for a, value, carry in itertools.product(EDGES, EDGES, (0, 1))]
    rows += [list(chance.randbytes(4)) for _ in range(ROWS - len(rows))]
    chance.shuffle(rows)
    if group == DA >> 4:  # every A, with every state of the two carries
        for number, row in enumerate(rows):
            row[2:] = (number & 3) << 6 | row[2] & 0x3F, number >> 2
    return b"".join(map(bytes, rows))


def load_routine():
    fetch, inc_dptr = b"\xE4\x93", b"\xA3"
    return (copy(DPL, ROW_LOW) + copy(DPH, ROW_HIGH) + mov(FELL_THROUGH, 0)
            + b"".join(fetch + bytes([0xF5, to]) + inc_dptr for to in (B, VALUE, PSW)) + fetch + inc_dptr
            + copy(ROW_LOW, DPL) + copy(ROW_HIGH, DPH) + bytes([0x53, ROW_HIGH, (TABLE + 4 * ROWS - 1) >> 8])
            + copy(DPL, VALUE) + copy(DPH, B) + bytes([RET]))


def report_routine():
    return b"".join(map(output, [SEEN, SEEN + 1, *REPORTED.values()])) + bytes([RET])


def every_byte_of_ram(step):
    """Runs `step` with R0 going from FF down to 1."""
    return mov(PSW, 0) + b"\x78\xFF" + step + bytes([0xD8, -len(step) - 2 & 255])


def operand_of(opcode, variant, chance):
    """Code that gives the operand its value, code that copies it to SEEN, and the direct address or bit."""
    column, register = opcode & 15, opcode & 1
    shape = OPERANDS[opcode >> 4][column if column < 6 else 6 if column < 8 else 7]
    before = after = b""
    if column >= 8:
        before, after = bytes([0xA8 + column - 8, VALUE]), bytes([0x88 + column - 8, SEEN + 1])
    elif column >= 6:
        before = bytes([0x78 + register, chance.choice([chance.randrange(0x20, 0x70), chance.randrange(0x80, STACK)]), 0xA6 + register, VALUE])
        after = bytes([0x86 + register, SEEN + 1])
    address = [ACC, B, PSW, DPL, chance.randrange(0x20), chance.randrange(0x20, 0x70), DPH, chance.randrange(0x20, 0x70)][variant % 8]
    number = address
    if "b" in shape:
        address = address if address in (ACC, B, PSW) else chance.randrange(0x20, 0x30)
        number = (address if address >= 0x80 else (address - 0x20) * 8) + chance.randrange(8)
    if column in (6, 7) and address < 0x20:  # which could be the pointer
        address = number = address + 0x20
    if "d" in shape or "b" in shape:
        before += b"" if address in (ACC, PSW) else copy(address, B if column >= 6 else VALUE)
        # After a write to PSW, s51 leaves the parity wrong until A is written, as XRL A,#0 does.
        after = b"\x64\x00" * (address == PSW) + copy(SEEN, address) + after
    return shape, before, after, number


def special_cases(opcode, chance):
    """Code to run before and after the instructions that use the stack or XRAM."""
    if opcode == POP:
        return bytes([PUSH, B]), b""
    if opcode == PUSH or opcode == 0x12 or opcode & 0x1F == 0x11:
        return b"", copy(SAVED_SP, SP) + bytes([POP, SEEN + 1] + [POP, SEEN] * (opcode != PUSH))
    if opcode in (0xE0, 0xE2, 0xE3, 0xF0, 0xF2, 0xF3):
        swap = bytes([0xC5, VALUE])
        point = bytes([0x43, DPH, 0x80]) + copy(P2, DPH) + bytes([0xA8 + (opcode & 1), DPL])
        return point + swap + b"\xF0" + swap, swap + bytes([0xE0, 0xF5, SEEN]) + swap
    if opcode == 0x93:
        return mov(DPH, (TABLE >> 8) + chance.randrange(14)), b""
    return b"", b""


def stub(opcode, variant, start, routines, chance):
    shape, before, after, number = operand_of(opcode, variant, chance)
    first, last = special_cases(opcode, chance)
    head = mov(SP, STACK) + b"\x12" + word(routines["load"]) + before + first
    fall = mov(FELL_THROUGH, 1)
    size = 1 + sum({"-": 0, "l": 2, "w": 2}.get(letter, 1) for letter in shape)
    aiming = {RET: 10, RETI: 10, JMP_INDIRECT: 5}.get(opcode, 0)
    target = start + 3 + len(head) + aiming + size + len(fall)
    if opcode in (RET, RETI):
        head += b"".join(mov(SEEN, byte) + bytes([PUSH, SEEN]) for byte in word(target)[::-1])
    elif opcode == JMP_INDIRECT:
        offset = chance.randrange(256)
        head += b"\x90" + word(target - offset) + bytes([0x74, offset])
    elif shape == "p":  # the opcode fixes the page, so the instruction goes by way of a jump that waits there
        target, routines["detour"] = (start & 0xF800) + (opcode >> 5 << 8) + 4 * (opcode >> 4 & 1), target
    encoded = {"-": b"", "d": bytes([number]), "b": bytes([number]), "r": bytes([len(fall)]), "p": word(target)[1:], "l": word(target),
               "w": chance.randbytes(2), "i": bytes([chance.choice(EDGES) if variant % 2 else chance.randrange(256)])}
    operands = bytes([chance.choice([VALUE, ACC, PSW, SP]), number]) if shape == "dd" else b"".join(encoded[letter] for letter in shape)
    instruction = bytes([opcode]) + operands
    body = head + instruction + fall + copy(SAVED_SP, SP) + after + last + b"\x12" + word(routines["report"])
    return mov(TURNS, ROWS_PER_STUB) + body + bytes([0xD5, TURNS, -len(body) - 3 & 255]), instruction, target


def exerciser(group):
    """Returns the program for sixteen opcodes, and the instruction that each of its records is about."""
    chance = random.Random(group)
    image = bytearray(TABLE) + table(chance, group)
    routines = {"load": TABLE - 0x200, "report": TABLE - 0x100}
    here, tested = 0, []

    def put(address, code):
        image[address:address + len(code)] = code
        return address + len(code)

    def go_to(address):
        put(here, b"\x02" + word(address))
        return address

    put(routines["load"], load_routine())
    put(routines["report"], report_routine())
    here = put(go_to(START), every_byte_of_ram(b"\xA6\x00") + mov(ROW_LOW, 0) + mov(ROW_HIGH, TABLE >> 8))
    for opcode in sorted(set(range(16 * group, 16 * group + 16)) - {UNDEFINED}):
        for variant in range(ROWS // ROWS_PER_STUB if opcode in ARITHMETIC else 8):
            if opcode & 15 == 1:  # a 2 KB block for each
                here = go_to((here | 0x7FF) + 1 + 0x20)
            code, instruction, target = stub(opcode, variant, here, routines, chance)
            if opcode & 15 == 1:
                put(target, b"\x02" + word(routines["detour"]))
            here = put(here, code)
            tested += [instruction] * ROWS_PER_STUB
        if opcode & 15 == 1:
            here = go_to((here | 0x7FF) + 1)
    here = put(here, every_byte_of_ram(bytes([0x86, SEEN]) + output(SEEN)) + FINISH)
    assert here < routines["load"]
    return bytes(image), tested


@pytest.mark.parametrize("group", range(16), ids="{:X}x".format)
def test_results_and_flags_equal_those_of_s51(group):
    image, tested = exerciser(group)
    (ours, _), (theirs, _) = run_ours(image), run_s51(image)
    size = len(FIELDS)
    assert len(theirs) == len(tested) * size + 255
    for number, instruction in enumerate(tested):
        our_record, their_record = (dict(zip(FIELDS, records[number * size:(number + 1) * size])) for records in (ours, theirs))
        assert our_record == their_record, f"instruction {instruction.hex(' ')}, row {number % ROWS}"
    assert ours[len(tested) * size:] == theirs[-255:], "internal RAM at the end"
