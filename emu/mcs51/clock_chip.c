/* The I2C clock chip, which tells the module's time. A board has an RX8130 or an SD2058, at the same address.
 * This is an RX8130 until the program reaches below register 10, where only an SD2058 has anything. */
#include "base/numbers.h"
#include "mcs51/parts.h"

enum {
    BUS_ADDRESS_BYTE = 0x64,
    READS = 0x01,
    RX8130_TIME = 0x10,
    SD2058_TIME = 0x00,
    SD2058_24_HOURS = 0x80
};
enum { AT_SECOND, AT_MINUTE, AT_HOUR, AT_WEEKDAY, AT_DAY, AT_MONTH, AT_YEAR, TIME_SIZE };

/* The registers */

static unsigned time_start(const ClockChip *part)
{
    return part->is_sd2058 ? SD2058_TIME : RX8130_TIME;
}

static void latch_time(Mcs51 *chip)
{
    ClockChip *part = &chip->clock_chip;
    Mcs51Date date = chip->options.module.get_date(chip->options.module.context);
    uint8_t *time = &part->registers[time_start(part)];
    time[AT_SECOND] = to_bcd(date.second);
    time[AT_MINUTE] = to_bcd(date.minute);
    time[AT_HOUR] = to_bcd(date.hour) | (part->is_sd2058 ? SD2058_24_HOURS : 0);
    time[AT_WEEKDAY] = (uint8_t)(part->is_sd2058 ? date.weekday : 1 << date.weekday);
    time[AT_DAY] = to_bcd(date.day);
    time[AT_MONTH] = to_bcd(date.month);
    time[AT_YEAR] = to_bcd(date.year);
}

static void set_time(Mcs51 *chip)
{
    const uint8_t *time = &chip->clock_chip.registers[time_start(&chip->clock_chip)];
    Mcs51Date date = {.year = 2000 + from_bcd(time[AT_YEAR]),
                      .month = from_bcd(time[AT_MONTH] & 0x1F),
                      .day = from_bcd(time[AT_DAY] & 0x3F),
                      .hour = from_bcd(time[AT_HOUR] & 0x3F),
                      .minute = from_bcd(time[AT_MINUTE] & 0x7F),
                      .second = from_bcd(time[AT_SECOND])};
    /* No second has bit 7. That is how a program unlocks an SD2058, whose register 10 is for control. */
    if (!(time[AT_SECOND] & 0x80))
        chip->options.module.set_date(chip->options.module.context, date);
}

/* The time stands still during a transfer, so that its fields belong together. */
static uint8_t *next_register(Mcs51 *chip)
{
    ClockChip *part = &chip->clock_chip;
    if (!part->moved_data) {
        part->is_sd2058 |= part->pointer < RX8130_TIME;
        part->moved_data = true;
        latch_time(chip);
    }
    uint8_t *reached = &part->registers[part->pointer];
    part->pointer = (part->pointer + 1U) % CLOCK_CHIP_REGISTERS;
    return reached;
}

/* The bus */

static void take_byte(Mcs51 *chip)
{
    ClockChip *part = &chip->clock_chip;
    if (part->phase == BUS_ADDRESS) {
        bool is_ours = (part->byte & ~READS) == BUS_ADDRESS_BYTE;
        part->phase = !is_ours ? BUS_IDLE : part->byte & READS ? BUS_READING : BUS_REGISTER;
    } else if (part->phase == BUS_REGISTER) {
        part->pointer = part->byte % CLOCK_CHIP_REGISTERS;
        part->phase = BUS_WRITING;
    } else {
        unsigned number = part->pointer;
        *next_register(chip) = part->byte;
        part->time_written |= number - time_start(part) < TIME_SIZE;
    }
}

static void on_rising_clock(ClockChip *part, bool sda)
{
    part->pulses++;
    if (part->pulses <= 8)
        part->byte = (uint8_t)(part->byte << 1 | sda);
    else if (part->phase == BUS_READING && sda && !part->pulls_data_low) /* the program wants no more */
        part->phase = BUS_IDLE;
}

/* A byte that is being read shifts out of the top of `byte` as the pulses shift others in. */
static void on_falling_clock(Mcs51 *chip)
{
    ClockChip *part = &chip->clock_chip;
    if (part->pulses == 8) {
        bool listening = part->phase != BUS_READING;
        if (listening)
            take_byte(chip);
        part->pulls_data_low = listening && part->phase != BUS_IDLE;
        return;
    }
    if (part->pulses == 9) {
        part->pulses = 0;
        if (part->phase == BUS_READING)
            part->byte = *next_register(chip);
    }
    part->pulls_data_low = part->phase == BUS_READING && !(part->byte & 0x80);
}

void clock_chip_on_clock(Mcs51 *chip, bool scl, bool sda)
{
    if (chip->clock_chip.phase == BUS_IDLE)
        return;
    if (scl)
        on_rising_clock(&chip->clock_chip, sda);
    else
        on_falling_clock(chip);
}

void clock_chip_on_start_or_stop(Mcs51 *chip, bool sda)
{
    ClockChip *part = &chip->clock_chip;
    if (part->time_written)
        set_time(chip);
    /* An SD2058 can be read from register 0 without being told so. */
    if (part->moved_data && part->is_sd2058 && sda)
        part->pointer = 0;
    part->phase = sda ? BUS_IDLE : BUS_ADDRESS;
    part->pulses = 0;
    part->pulls_data_low = part->moved_data = part->time_written = false;
}
