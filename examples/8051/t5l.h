/* The registers of the T5L's 8051, for SDCC. The names follow DWIN's ASIC guide. */
#pragma once

#define CLOCK_HZ 206438400UL /* under DGUS II */

/* clang-format off */
#define SFR(name, address) __sfr __at(address) name
#define BIT(name, address, bit) __sbit __at((address) + (bit)) name

/* The processor and its memories */
SFR(SP, 0x81); SFR(DPL, 0x82); SFR(DPH, 0x83); SFR(PSW, 0xD0); SFR(ACC, 0xE0); SFR(B, 0xF0);
SFR(PCON, 0x87); SFR(CKCON, 0x8E); SFR(DPC, 0x93); SFR(PAGESEL, 0x94); SFR(D_PAGESEL, 0x95);

/* Which pins the UARTs and CAN take, and the watchdog */
SFR(MUX_SEL, 0xC9);
enum { MUX_CAN = 0x80, MUX_UART2 = 0x40, MUX_UART3 = 0x20, WATCHDOG_ON = 0x02, WATCHDOG_FEED = 0x01 };

/* Ports. A pin drives its line only while its bit in PnMDOUT is set. */
SFR(P0, 0x80); SFR(P1, 0x90); SFR(P2, 0xA0); SFR(P3, 0xB0);
SFR(P0MDOUT, 0xB7); SFR(P1MDOUT, 0xBC); SFR(P2MDOUT, 0xBD); SFR(P3MDOUT, 0xBE); SFR(PORTDRV, 0xF9);
#define PIN(name, port, pin) BIT(name, 0x80 + 0x10 * (port), pin)

/* Interrupts. The numbers are for __interrupt(). */
SFR(IEN0, 0xA8); SFR(IEN1, 0xB8); SFR(IEN2, 0x9A); SFR(IP0, 0xA9); SFR(IP1, 0xB9); SFR(IRCON, 0xC0);
BIT(EX0, 0xA8, 0); BIT(ET0, 0xA8, 1); BIT(EX1, 0xA8, 2); BIT(ET1, 0xA8, 3);
BIT(ES0, 0xA8, 4); BIT(ET2, 0xA8, 5); BIT(EA, 0xA8, 7);
#define EX0_VECTOR 0
#define TIMER0_VECTOR 1
#define EX1_VECTOR 2
#define TIMER1_VECTOR 3
#define UART2_VECTOR 4
#define TIMER2_VECTOR 5
#define CAN_VECTOR 9
#define UART4_TX_VECTOR 10
#define UART4_RX_VECTOR 11
#define UART5_TX_VECTOR 12
#define UART5_RX_VECTOR 13
#define UART3_VECTOR 16

/* Timers. The guide puts TF2 in TCON, but working programs find it in IRCON. */
SFR(TCON, 0x88); SFR(TMOD, 0x89); SFR(TL0, 0x8A); SFR(TL1, 0x8B); SFR(TH0, 0x8C); SFR(TH1, 0x8D);
BIT(IT0, 0x88, 0); BIT(IE0, 0x88, 1); BIT(IT1, 0x88, 2); BIT(IE1, 0x88, 3);
BIT(TR0, 0x88, 4); BIT(TF0, 0x88, 5); BIT(TR1, 0x88, 6); BIT(TF1, 0x88, 7);
SFR(T2CON, 0xC8); SFR(TRL2L, 0xCA); SFR(TRL2H, 0xCB); SFR(TL2, 0xCC); SFR(TH2, 0xCD);
BIT(TR2, 0xC8, 0); BIT(TF2, 0xC0, 6);

/* UART2, which is the host's port, and then UART3, 4 and 5. The guide misprints BODE2_DIV_L as D7. */
SFR(SCON0, 0x98); SFR(SBUF0, 0x99); SFR(SREL0H, 0xBA); SFR(SREL0L, 0xAA); SFR(ADCON, 0xD8);
BIT(RI0, 0x98, 0); BIT(TI0, 0x98, 1); BIT(REN0, 0x98, 4);
SFR(SCON1, 0x9B); SFR(SBUF1, 0x9C); SFR(SREL1H, 0xBB); SFR(SREL1L, 0x9D);
SFR(SCON2T, 0x96); SFR(SCON2R, 0x97); SFR(SBUF2_TX, 0x9E); SFR(SBUF2_RX, 0x9F);
SFR(BODE2_DIV_H, 0xD9); SFR(BODE2_DIV_L, 0xE7);
SFR(SCON3T, 0xA7); SFR(SCON3R, 0xAB); SFR(SBUF3_TX, 0xAC); SFR(SBUF3_RX, 0xAD);
SFR(BODE3_DIV_H, 0xAE); SFR(BODE3_DIV_L, 0xAF);

/* The variables that the screen shares. RAMMODE's low four bits choose which of DATA3 to DATA0 to write. */
SFR(RAMMODE, 0xF8); SFR(ADR_H, 0xF1); SFR(ADR_M, 0xF2); SFR(ADR_L, 0xF3); SFR(ADR_INC, 0xF4);
SFR(DATA3, 0xFA); SFR(DATA2, 0xFB); SFR(DATA1, 0xFC); SFR(DATA0, 0xFD);
BIT(APP_ACK, 0xF8, 4); BIT(APP_EN, 0xF8, 6);
enum { RAM_REQUEST = 0x80, RAM_READ = 0x20, RAM_EVEN_WORD = 0x0C, RAM_ODD_WORD = 0x03 };

/* The multiplier and the divider, and CAN */
SFR(MAC_CN, 0xE5); SFR(DIV_CN, 0xE6); SFR(EXADR, 0xFE); SFR(EXDATA, 0xFF);
SFR(CAN_CR, 0x8F); SFR(CAN_IR, 0x91);
/* clang-format on */
