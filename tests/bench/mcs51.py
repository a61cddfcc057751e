"""The 8051 core's cases. Each program runs in a process of its own, whose start is part of the time."""

import resource
import statistics
import subprocess
from pathlib import Path

from dgus_kit import dgus_card
from harness import card
from kit import Row
from mcs51_kit import run_ours, run_s51
from processes import seconds_run_in_three
from program_kit import program

CLOCK_RATE = 206438400
HEAD = """
__sfr __at(0xFA) DATA3; __sfr __at(0xF8) RAMMODE; __sfr __at(0xF2) ADR_M; __sfr __at(0xF3) ADR_L;
static void tell(unsigned char byte) { DATA3 = byte; RAMMODE = 0xC8; RAMMODE = 0; }
"""
# A sieve, a CRC, a sort and long arithmetic: what sdcc makes of ordinary C.
COMPUTE = HEAD + """
__xdata unsigned char sieve[1000]; __xdata int numbers[40];
void main(void) {
    unsigned crc = 0xFFFF; unsigned long seed = 1;
    for (unsigned round = 0; round < ROUNDS; round++) {
        for (unsigned i = 0; i < 1000; i++) sieve[i] = 1;
        for (unsigned i = 2; i < 1000; i++) if (sieve[i]) for (unsigned j = 2 * i; j < 1000; j += i) sieve[j] = 0;
        for (unsigned char i = 0; i < 250; i++) {
            crc ^= sieve[i];
            for (unsigned char b = 0; b < 8; b++) crc = crc & 1 ? crc >> 1 ^ 0xA001 : crc >> 1;
        }
        for (unsigned char i = 0; i < 40; i++) {
            seed = seed * 1103515245 + crc;
            int number = seed % 10007; unsigned char j = i;
            for (; j && numbers[j - 1] > number; j--) numbers[j] = numbers[j - 1];
            numbers[j] = number;
        }
        crc += numbers[20];
    }
    DATA3 = 'w'; tell(crc);
    ADR_L = 1; tell('s');
}
"""
# It polls a shared variable, feeds the watchdog, and has a little to do at each tick of timer 2.
IDLE = HEAD + """
__sfr __at(0xC8) T2CON; __sfr __at(0xCB) TRL2H; __sfr __at(0xCA) TRL2L; __sfr __at(0xC9) MUX_SEL; __sfr __at(0xA8) IEN0;
__sbit __at(0xC6) TF2;
volatile __bit ticked; __xdata unsigned long milliseconds;
void tick(void) __interrupt(5) { TF2 = 0; ticked = 1; }
static unsigned char key(void) { ADR_M = 8; RAMMODE = 0xE0; RAMMODE = 0; ADR_M = 0; return DATA3; }
void main(void) {
    TRL2H = 0xBC; TRL2L = 0xCD; T2CON = 0x71; IEN0 = 0xA0;
    while (!key()) {
        MUX_SEL |= 3;
        if (ticked) { ticked = 0; if (++milliseconds % 1024 == 0) tell(1); }
    }
}
"""


def compiled(source, *options):
    Path("source.c").write_text(source)
    subprocess.run(["sdcc", "--xram-loc", "0x8000", *options, "source.c"], check=True)
    subprocess.run(["makebin", "-p", "source.ihx", "source.bin"], check=True)
    return Path("source.bin").read_bytes()


def timed(run, *arguments):
    """The median seconds of processor time that the child took, and what it gave."""
    def spent():
        return sum(resource.getrusage(resource.RUSAGE_CHILDREN)[:2])
    times = []
    for _ in range(3):
        before = spent()
        result = run(*arguments)
        times.append(spent() - before)
    return statistics.median(times), *result


def mcs51():
    few, many = 20, 1000
    nothing, short, long = (compiled(COMPUTE, f"-DROUNDS={rounds}") for rounds in (1, 1 + few, many))
    # The difference between two runs leaves out s51's start, which is slow.
    (start_seconds, _, start_count), (seconds, answer, count) = timed(run_s51, nothing), timed(run_s51, short)
    our_answer, short_clocks = run_ours(short)
    assert answer == our_answer
    our_seconds, _, clocks = timed(run_ours, long)
    our_count = clocks * count / short_clocks
    yield Row("8051: instructions a second", our_count / our_seconds / 1e6, 50,
              (count - start_count) / (seconds - start_seconds) / 1e6, "s51", "million", at_least=True)
    idle_seconds, ticks, idle_clocks = timed(run_ours, compiled(IDLE), 100 * CLOCK_RATE)
    assert len(ticks) == 100_000 // 1024 and idle_clocks >= 100 * CLOCK_RATE
    yield Row("8051: idling between 1 ms ticks", idle_clocks / CLOCK_RATE / idle_seconds, 20,
              clocks / CLOCK_RATE / our_seconds, "computing", "times the chip's pace", at_least=True)
    counting = program("for (unsigned n = 0;; n++) { pause(1); if (!get(0x1001)) put(0x1000, n / 100); }")
    folder = card(dgus_card("page 0\nnumber vp=0x1000 at=10,10 width=8 digits=5") | counting, "ticking")
    yield Row("8051: live, idling between 1 ms ticks", 100 * seconds_run_in_three("--model", "dgus2", "--sd", folder) / 3, 10,
              unit="% of a core")
