/* Which part stands behind each special function register. Any other just keeps what is written to it. */
#include "mcs51/parts.h"

enum { CAN_CONFIGURE = 0x20, CAN_SEND = 0x04 };

static uint8_t read_status_word(Mcs51 *chip, unsigned address)
{
    (void)address;
    return cpu_status_word(chip);
}

static void write_status_word(Mcs51 *chip, unsigned address, uint8_t value)
{
    SFR(chip, address) = value;
    chip->core.bank = value & BANK;
}

static void select_dptr(Mcs51 *chip, unsigned address, uint8_t value)
{
    SFR(chip, address) = value;
    chip_fault(chip, MCS51_SECOND_DPTR, cpu_address(chip), 0);
}

/* There is no bus, so whatever CAN is asked to do is over at once. */
static void control_can(Mcs51 *chip, unsigned address, uint8_t value)
{
    SFR(chip, address) = value & (uint8_t) ~(CAN_CONFIGURE | CAN_SEND);
}

static const struct {
    SfrWriter *write;
    SfrReader *read;
} wiring[0x100] = {
    [PSW] = {write_status_word, read_status_word},
    [DPS] = {select_dptr, NULL},

    [P0] = {pins_write, pins_read},
    [P1] = {pins_write, pins_read},
    [P2] = {pins_write, pins_read},
    [P3] = {pins_write, pins_read},
    [P0MDOUT] = {pins_write, NULL},
    [P1MDOUT] = {pins_write, NULL},
    [P2MDOUT] = {pins_write, NULL},
    [P3MDOUT] = {pins_write, NULL},

    [IEN0] = {irq_write_control, NULL},
    [IEN1] = {irq_write_control, NULL},
    [IEN2] = {irq_write_control, NULL},
    [IEN3] = {irq_write_control, NULL},
    [IP0] = {irq_write_control, NULL},
    [IP1] = {irq_write_control, NULL},

    [TCON] = {timers_write_control, NULL},
    [TMOD] = {timers_write_control, NULL},
    [T2CON] = {timers_write_control, NULL},
    [IRCON] = {timers_write_control, NULL},
    [TRL2L] = {timers_write_control, NULL},
    [TRL2H] = {timers_write_control, NULL},
    [TL0] = {timers_write_count, timers_read_count},
    [TH0] = {timers_write_count, timers_read_count},
    [TL1] = {timers_write_count, timers_read_count},
    [TH1] = {timers_write_count, timers_read_count},
    [TL2] = {timers_write_count, timers_read_count},
    [TH2] = {timers_write_count, timers_read_count},

    [SBUF0] = {uarts_write_data, NULL},
    [SBUF1] = {uarts_write_data, NULL},
    [SBUF2_TX] = {uarts_write_data, NULL},
    [SBUF3_TX] = {uarts_write_data, NULL},
    [SCON0] = {uarts_write_control, NULL},
    [SCON1] = {uarts_write_control, NULL},
    [SCON2R] = {uarts_write_control, NULL},
    [SCON3R] = {uarts_write_control, NULL},
    [SCON2T] = {irq_write_flags, NULL},
    [SCON3T] = {irq_write_flags, NULL},
    [SREL0H] = {uarts_write_divisor, NULL},
    [SREL0L] = {uarts_write_divisor, NULL},
    [SREL1H] = {uarts_write_divisor, NULL},
    [SREL1L] = {uarts_write_divisor, NULL},
    [BODE2_DIV_H] = {uarts_write_divisor, NULL},
    [BODE2_DIV_L] = {uarts_write_divisor, NULL},
    [BODE3_DIV_H] = {uarts_write_divisor, NULL},
    [BODE3_DIV_L] = {uarts_write_divisor, NULL},

    [RAMMODE] = {shared_cells_write_mode, NULL},
    [EXDATA] = {mdu_write_data, mdu_read_data},
    [MAC_CN] = {mdu_multiply, NULL},
    [DIV_CN] = {mdu_divide, NULL},
    [MUX_SEL] = {watchdog_write, NULL},
    [CAN_CR] = {control_can, NULL},
    [CAN_IR] = {irq_write_flags, NULL},
};

bool sfr_is_wired(unsigned address)
{
    return wiring[address].read || wiring[address].write;
}

uint8_t sfr_read(Mcs51 *chip, unsigned address)
{
    return wiring[address].read ? wiring[address].read(chip, address) : SFR(chip, address);
}

uint8_t sfr_read_latch(Mcs51 *chip, unsigned address)
{
    return wiring[address].read == pins_read ? SFR(chip, address) : sfr_read(chip, address);
}

void sfr_write(Mcs51 *chip, unsigned address, uint8_t value)
{
    if (wiring[address].write)
        wiring[address].write(chip, address, value);
    else
        SFR(chip, address) = value;
}
