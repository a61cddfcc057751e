"""Runs one 8051 program on our core and on ucsim's s51.

A program speaks to both through DATA3, where s51 is told to put its simulator interface."""

import re
import subprocess
from pathlib import Path

from harness import BUILD, PATIENCE

DATA3, RAMMODE, ADR_L = 0xFA, 0xF8, 0xF3
WRITE_CELL = bytes([0x75, RAMMODE, 0xC8])
FINISH = bytes([0x75, ADR_L, 1, 0x75, DATA3, ord("s")]) + WRITE_CELL


def output(address):
    """Code that puts out the byte at a direct address."""
    return bytes([0x75, DATA3, ord("w"), 0x85, address, DATA3]) + WRITE_CELL


def run_ours(image, clocks=10**10):
    """Returns the output, and the clocks that the program took."""
    Path("program.bin").write_bytes(image)
    done = subprocess.run([BUILD / "tests/vlcm-8051", "program.bin", str(clocks)], capture_output=True, timeout=PATIENCE, check=True)
    return done.stdout, int(done.stderr.split()[0])


def intel_hex(image):
    for address in range(0, len(image), 32):
        data = image[address:address + 32]
        record = bytes([len(data), address >> 8, address & 255, 0]) + data
        yield f":{record.hex()}{-sum(record) & 255:02x}\n".upper()
    yield ":00000001FF\n"


def run_s51(image):
    """Returns the output, and the number of instructions that the program took."""
    Path("program.ihx").write_text("".join(intel_hex(image)))
    done = subprocess.run(["s51", "-t", "C52", "-b", "-I", f"if=sfr[{DATA3:#x}],out=s51.out", "-e", "run", "-e", "state", "-e", "quit", "program.ihx"],
                          stdin=subprocess.DEVNULL, capture_output=True, text=True, timeout=PATIENCE, check=True)
    return Path("s51.out").read_bytes(), int(re.search(r"Inst= *(\d+)", done.stdout)[1])
