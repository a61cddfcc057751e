/* The watchdog, which restarts the module a second after it was last fed. */
#include "mcs51/parts.h"

enum { WATCHING = 0x02, FEED = 0x01 }; /* in MUX_SEL */

static Clocks fires_at(const Mcs51 *chip)
{
    return SFR(chip, MUX_SEL) & WATCHING ? chip->watchdog_fed_at + chip->options.clock_rate : MCS51_NEVER;
}

void watchdog_write(Mcs51 *chip, unsigned address, uint8_t value)
{
    if (value & FEED || value & ~SFR(chip, address) & WATCHING)
        chip->watchdog_fed_at = chip->now;
    SFR(chip, address) = value & (uint8_t)~FEED;
    chip_wake_at(chip, fires_at(chip));
}

bool watchdog_serve(Mcs51 *chip)
{
    if (chip->now < fires_at(chip)) {
        chip_wake_at(chip, fires_at(chip));
        return false;
    }
    chip_fault(chip, MCS51_WATCHDOG, chip->pc, 0);
    return true;
}
