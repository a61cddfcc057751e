"""Small programs for the T5L's 8051, built with sdcc."""

import subprocess
from pathlib import Path

HEAD = """
typedef unsigned char u8;
__sfr __at(0xF8) RAMMODE; __sfr __at(0xF2) ADR_M; __sfr __at(0xF3) ADR_L;
__sfr __at(0xFA) DATA3; __sfr __at(0xFB) DATA2; __sfr __at(0xFC) DATA1; __sfr __at(0xFD) DATA0;
__sfr __at(0x98) SCON0; __sfr __at(0x99) SBUF0; __sfr __at(0xBA) SREL0H; __sfr __at(0xAA) SREL0L; __sfr __at(0xD8) ADCON;
__sfr __at(0x96) SCON2T; __sfr __at(0x97) SCON2R; __sfr __at(0x9E) SBUF2_TX; __sfr __at(0x9F) SBUF2_RX; __sfr __at(0xE7) BODE2_DIV_L;
__sfr __at(0xC8) T2CON; __sfr __at(0xCB) TRL2H; __sfr __at(0xCA) TRL2L; __sfr __at(0xCD) TH2; __sfr __at(0xCC) TL2;
__sfr __at(0xC9) MUX_SEL; __sfr __at(0xA8) IEN0; __sfr __at(0xBE) P3MDOUT; __sfr __at(0x81) SP;
__sbit __at(0x98) RI; __sbit __at(0x99) TI; __sbit __at(0xC6) TF2; __sbit __at(0xB2) SCL; __sbit __at(0xB3) SDA;

/* These two leave the request held. */
void load(unsigned cell) { ADR_M = cell >> 8; ADR_L = cell; RAMMODE = 0xEF; }
void store(unsigned cell, unsigned high, unsigned low) {
    ADR_M = cell >> 8; ADR_L = cell; DATA3 = high >> 8; DATA2 = high; DATA1 = low >> 8; DATA0 = low; RAMMODE = 0xCF;
}
#define HIGH (DATA3 << 8 | DATA2)
#define LOW (DATA1 << 8 | DATA0)
unsigned get(unsigned word) { load(word / 2); RAMMODE = 0; return word & 1 ? LOW : HIGH; }
void put(unsigned word, unsigned value) {
    ADR_M = word >> 9; ADR_L = word >> 1; DATA3 = DATA1 = value >> 8; DATA2 = DATA0 = value;
    RAMMODE = word & 1 ? 0xC3 : 0xCC; RAMMODE = 0;
}

/* The rate is the clock's / 64 / steps: 28 steps give 115200 on dgus2, and 48 on aiot. */
void open(unsigned steps) { ADCON = 0x80; SREL0H = 1024 - steps >> 8; SREL0L = 1024 - steps; SCON0 = 0x50; }
void send(u8 byte) { SBUF0 = byte; while (!TI); TI = 0; }
u8 receive(void) { while (!RI); RI = 0; return SBUF0; }

volatile u8 ticks;
void tick(void) __interrupt(5) { TF2 = 0; ticks++; }
/* In milliseconds, on dgus2. */
void pause(unsigned time) {
    if (!IEN0) { TH2 = TRL2H = 0xBC; TL2 = TRL2L = 0xCD; T2CON = 0x71; IEN0 = 0xA0; }
    while (time--) { u8 seen = ticks; while (ticks == seen); }
}
"""


def program(main, functions="", signed=True):
    """T5L51.bin and its map, by name. `main` is the body of that function, which then stands still."""
    Path("user.c").write_text(f"{HEAD}{functions}\nvoid main(void) {{ {main}\nfor (;;); }}\n")
    subprocess.run(["sdcc", "--std-c11", "--less-pedantic", "--xram-loc", "0x8000", "-Wl-bGSINIT0=0x100", "user.c"], check=True)
    subprocess.run(["makebin", "-p", "user.ihx", "user.bin"], check=True)
    image = bytearray(Path("user.bin").read_bytes())
    assert image[0xFA:0x100] == b"\xff" * 6
    if signed:
        image[0xFA:0x100] = b"DWINT5"
    return {"T5L51.bin": bytes(image), "T5L51.map": Path("user.map").read_bytes()}
