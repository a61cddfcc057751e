#include "board.h"

#define TICK_RELOAD (65536 - CLOCK_HZ / 12 / 1000)
#define BAUD_RELOAD (1024 - CLOCK_HZ / 64 / 115200)

/* A module runs only a program that is signed so. The first two bytes leave the debugging port open. */
__code __at(0x00F8) const uint8_t signature[8] = {0xFF, 0xFF, 'D', 'W', 'I', 'N', 'T', '5'};

static volatile uint8_t ticks_due;

/* SDCC's start-up code calls this before it sets any variable. */
unsigned char _sdcc_external_startup(void)
{
    CKCON = 0x00;
    DPC = 0x00;
    PAGESEL = 0x01;
    D_PAGESEL = 0x02;
    PORTDRV = 0x01;
    RAMMODE = 0x00;
    return 0;
}

void board_start(void)
{
    T2CON = 0x70;
    TH2 = TRL2H = TICK_RELOAD >> 8;
    TL2 = TRL2L = TICK_RELOAD & 0xFF;
    TR2 = ET2 = 1;

    P0MDOUT |= 0x10; /* P0.4 sends */
    ADCON = 0x80;
    SREL0H = BAUD_RELOAD >> 8;
    SREL0L = BAUD_RELOAD & 0xFF;
    SCON0 = 0x50; /* eight bits, with the receiver on */

    MUX_SEL = MUX_UART2 | WATCHDOG_ON;
    EA = 1;
}

void on_tick(void) __interrupt(TIMER2_VECTOR)
{
    TF2 = 0;
    ticks_due++;
}

void await_tick(void)
{
    while (!ticks_due)
        continue;
    ticks_due--; /* one instruction, so the handler cannot come in between */
    MUX_SEL |= WATCHDOG_FEED;
}

/* Two variables share a cell of four bytes. The screen stands still until the request is released. */
static void transfer(uint16_t address, uint8_t mode)
{
    ADR_H = 0;
    ADR_M = address >> 9;
    ADR_L = address >> 1;
    RAMMODE = RAM_REQUEST | mode;
    while (!APP_ACK)
        continue;
    APP_EN = 1;
    while (APP_EN)
        continue;
    RAMMODE = 0;
}

uint16_t read_variable(uint16_t address)
{
    transfer(address, RAM_READ);
    return address & 1 ? DATA1 << 8 | DATA0 : DATA3 << 8 | DATA2;
}

void write_variable(uint16_t address, uint16_t value)
{
    DATA3 = DATA1 = value >> 8;
    DATA2 = DATA0 = value;
    transfer(address, address & 1 ? RAM_ODD_WORD : RAM_EVEN_WORD);
}

void serial_send(const char *text)
{
    while (*text) {
        SBUF0 = *text++;
        while (!TI0)
            continue;
        TI0 = 0;
    }
}

int serial_receive(void)
{
    if (!RI0)
        return -1;
    uint8_t byte = SBUF0;
    RI0 = 0;
    return byte;
}
