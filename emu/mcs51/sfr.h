/* The special function registers that do something, under the ASIC guide's names. */
#pragma once

/* clang-format off */
enum {
    SP = 0x81, DPL = 0x82, DPH = 0x83, DPS = 0x92, DPC = 0x93, PSW = 0xD0, ACC = 0xE0, B = 0xF0,

    P0 = 0x80, P1 = 0x90, P2 = 0xA0, P3 = 0xB0,
    P0MDOUT = 0xB7, P1MDOUT = 0xBC, P2MDOUT = 0xBD, P3MDOUT = 0xBE,

    IEN0 = 0xA8, IEN1 = 0xB8, IEN2 = 0x9A, IEN3 = 0xD1, IP0 = 0xA9, IP1 = 0xB9,

    TCON = 0x88, TMOD = 0x89, TL0 = 0x8A, TL1 = 0x8B, TH0 = 0x8C, TH1 = 0x8D,
    IRCON = 0xC0, T2CON = 0xC8, TRL2L = 0xCA, TRL2H = 0xCB, TL2 = 0xCC, TH2 = 0xCD,

    SCON0 = 0x98, SBUF0 = 0x99, SREL0H = 0xBA, SREL0L = 0xAA, PCON = 0x87, ADCON = 0xD8,
    SCON1 = 0x9B, SBUF1 = 0x9C, SREL1H = 0xBB, SREL1L = 0x9D,
    SCON2T = 0x96, SCON2R = 0x97, SBUF2_TX = 0x9E, SBUF2_RX = 0x9F, BODE2_DIV_H = 0xD9, BODE2_DIV_L = 0xE7,
    SCON3T = 0xA7, SCON3R = 0xAB, SBUF3_TX = 0xAC, SBUF3_RX = 0xAD, BODE3_DIV_H = 0xAE, BODE3_DIV_L = 0xAF,

    RAMMODE = 0xF8, ADR_H = 0xF1, ADR_INC = 0xF4, DATA3 = 0xFA,

    MAC_CN = 0xE5, DIV_CN = 0xE6, EXADR = 0xFE, EXDATA = 0xFF,

    MUX_SEL = 0xC9, CAN_CR = 0x8F, CAN_IR = 0x91,
};

/* Their bits, where more than one part needs them. */
enum {
    CY = 0x80, AC = 0x40, BANK = 0x18, OV = 0x04, PARITY = 0x01,                                /* PSW */
    TF1 = 0x80, TR1 = 0x40, TF0 = 0x20, TR0 = 0x10, IE1 = 0x08, IT1 = 0x04, IE0 = 0x02, IT0 = 0x01, /* TCON */
    TF2 = 0x40,                                                                                 /* IRCON */
    APP_REQ = 0x80,                                                                             /* RAMMODE */
};
/* clang-format on */
