/* The four ports, and what hangs on port 3: two interrupts, which also gate timers, and the clock chip. */
#include "mcs51/parts.h"

enum { SCL = 0x04, SDA = 0x08, PORT_SPACING = P1 - P0 };

static const uint8_t output_switches[MCS51_PORTS] = {P0MDOUT, P1MDOUT, P2MDOUT, P3MDOUT};

static uint8_t levels_on(const Mcs51 *chip, int port)
{
    unsigned driven = SFR(chip, output_switches[port]), outside = chip->outside[port];
    if (port == 3 && chip->clock_chip.pulls_data_low)
        outside &= ~(unsigned)SDA;
    return (uint8_t)((SFR(chip, P0 + PORT_SPACING * port) & driven) | (outside & ~driven));
}

static void change_interrupt_pins(Mcs51 *chip, uint8_t levels)
{
    unsigned before = chip->pins[3];
    timers_catch_up(chip);
    chip->pins[3] = levels;
    timers_schedule(chip);
    irq_follow_pins(chip, before);
}

static void change_port_3(Mcs51 *chip, uint8_t levels)
{
    unsigned changed = chip->pins[3] ^ levels;
    if (changed & (INT0 | INT1))
        change_interrupt_pins(chip, levels);
    if (changed & SCL)
        clock_chip_on_clock(chip, levels & SCL, levels & SDA);
    else if (changed & SDA && levels & SCL)
        clock_chip_on_start_or_stop(chip, levels & SDA);
}

static void settle(Mcs51 *chip)
{
    for (int port = 0; port < MCS51_PORTS; port++) {
        uint8_t levels = levels_on(chip, port);
        if (levels == chip->pins[port])
            continue;
        if (port == 3)
            change_port_3(chip, levels);
        chip->pins[port] = levels_on(chip, port); /* again, since the clock chip may have answered */
        idle_disturb(chip);
    }
}

void pins_restart(Mcs51 *chip)
{
    chip->clock_chip.phase = BUS_IDLE;
    chip->clock_chip.pulls_data_low = chip->clock_chip.time_written = false;
    for (int port = 0; port < MCS51_PORTS; port++) {
        SFR(chip, P0 + PORT_SPACING * port) = 0xFF;
        chip->pins[port] = levels_on(chip, port);
    }
    irq_hold_levels(chip);
}

uint8_t pins_read(Mcs51 *chip, unsigned address)
{
    return chip->pins[(address - P0) / PORT_SPACING];
}

void pins_write(Mcs51 *chip, unsigned address, uint8_t value)
{
    SFR(chip, address) = value;
    settle(chip);
}

void mcs51_set_pin(Mcs51 *chip, int port, int pin, bool high)
{
    chip->outside[port] = (uint8_t)((chip->outside[port] & ~(1 << pin)) | high << pin);
    idle_disturb(chip);
    settle(chip);
}

uint8_t mcs51_pins(const Mcs51 *chip, int port)
{
    return chip->pins[port];
}
