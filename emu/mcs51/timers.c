/* Timers 0 to 2. Their registers lag behind, and catch up when the program looks or a flag is due. */
#include "base/numbers.h"
#include "mcs51/parts.h"

enum {
    GATE = 0x08, /* in each half of TMOD */
    COUNTS_PIN = 0x04,
    MODE = 0x03,
    TR2 = 0x01, /* in T2CON */
    HALF_SPEED = 0x80,
    CLOCKS_PER_STEP = 12,
    MOST_COUNTERS = 4,
};

enum { THIRTEEN_BITS, SIXTEEN_BITS, RELOADING, SPLIT };

/* Any timer in any mode. It counts up in `low_bits` of one register, and then in another unless that is 0. */
typedef struct Counter {
    uint8_t low, low_bits, high;
    uint8_t flag_register, flag; /* the flag is 0 where it has none */
    bool half_speed;
    uint32_t reload;
} Counter;

static uint32_t limit_of(const Counter *counter)
{
    return 1U << (counter->low_bits + (counter->high ? 8 : 0));
}

static uint32_t count_of(const Mcs51 *chip, const Counter *counter)
{
    uint32_t high = counter->high ? SFR(chip, counter->high) : 0;
    return high << counter->low_bits | (SFR(chip, counter->low) & ((1U << counter->low_bits) - 1));
}

static void set_count(Mcs51 *chip, const Counter *counter, uint32_t count)
{
    uint32_t mask = (1U << counter->low_bits) - 1;
    SFR(chip, counter->low) = (uint8_t)((SFR(chip, counter->low) & ~mask) | (count & mask));
    if (counter->high)
        SFR(chip, counter->high) = (uint8_t)(count >> counter->low_bits);
}

/* The prescaler never stops, so the steps fall on multiples of it. */
static Clocks steps_by(const Counter *counter, Clocks time)
{
    return time / CLOCKS_PER_STEP >> counter->half_speed;
}

static unsigned settings_of(const Mcs51 *chip, unsigned timer)
{
    return SFR(chip, TMOD) >> 4 * timer & 0x0F;
}

static inline Counter standard_counter(const Mcs51 *chip, unsigned timer)
{
    unsigned mode = settings_of(chip, timer) & MODE;
    return (Counter){.low = (uint8_t)(TL0 + timer),
                     .low_bits = mode == THIRTEEN_BITS ? 5 : 8,
                     .high = mode < RELOADING ? (uint8_t)(TH0 + timer) : 0,
                     .flag_register = TCON,
                     .flag = timer ? TF1 : TF0,
                     .reload = mode == RELOADING ? SFR(chip, TH0 + timer) : 0};
}

/* The T5L lacks the pins whose pulses a timer could count, so one that is set to count them stands still. */
static bool may_count(const Mcs51 *chip, unsigned timer)
{
    unsigned settings = settings_of(chip, timer);
    return !(settings & COUNTS_PIN) && (!(settings & GATE) || bit(chip->pins[3], timer));
}

static size_t running_counters(const Mcs51 *chip, Counter counters[MOST_COUNTERS])
{
    size_t count = 0;
    unsigned control = SFR(chip, TCON);
    /* A split timer 0 takes TR1 and TF1 for its high half, and timer 1 then runs without them. */
    bool split = (settings_of(chip, 0) & MODE) == SPLIT;
    if (control & TR0 && may_count(chip, 0))
        counters[count++] = standard_counter(chip, 0);
    if (control & TR1 && split)
        counters[count++] = (Counter){.low = TH0, .low_bits = 8, .flag_register = TCON, .flag = TF1};
    if ((control & TR1 || split) && may_count(chip, 1) && (settings_of(chip, 1) & MODE) != SPLIT) {
        counters[count] = standard_counter(chip, 1);
        counters[count++].flag = split ? 0 : TF1;
    }
    if (SFR(chip, T2CON) & TR2)
        counters[count++] = (Counter){.low = TL2,
                                      .low_bits = 8,
                                      .high = TH2,
                                      .flag_register = IRCON,
                                      .flag = TF2,
                                      .half_speed = SFR(chip, T2CON) & HALF_SPEED,
                                      .reload = (uint32_t)SFR(chip, TRL2H) << 8 | SFR(chip, TRL2L)};
    return count;
}

void timers_catch_up(Mcs51 *chip)
{
    Counter counters[MOST_COUNTERS];
    size_t running = running_counters(chip, counters);
    for (const Counter *counter = counters; counter < counters + running; counter++) {
        Clocks steps = steps_by(counter, chip->now) - steps_by(counter, chip->timers.counted_to);
        Clocks count = count_of(chip, counter) + steps;
        uint32_t limit = limit_of(counter);
        if (count >= limit) {
            count = counter->reload + (count - limit) % (limit - counter->reload);
            irq_raise(chip, counter->flag_register, counter->flag);
        }
        set_count(chip, counter, (uint32_t)count);
    }
    chip->timers.counted_to = chip->now;
}

/* An overflow whose flag is already set shows nowhere but in the count, so nobody is woken for it. */
void timers_schedule(Mcs51 *chip)
{
    Counter counters[MOST_COUNTERS];
    size_t running = running_counters(chip, counters);
    chip->timers.due = MCS51_NEVER;
    for (const Counter *counter = counters; counter < counters + running; counter++) {
        if (!(counter->flag & ~SFR(chip, counter->flag_register)))
            continue;
        Clocks step =
            steps_by(counter, chip->timers.counted_to) + limit_of(counter) - count_of(chip, counter);
        chip->timers.due = earlier(chip->timers.due, step * CLOCKS_PER_STEP << counter->half_speed);
    }
    chip_wake_at(chip, chip->timers.due);
}

void timers_serve(Mcs51 *chip)
{
    if (chip->now < chip->timers.due) {
        chip_wake_at(chip, chip->timers.due);
        return;
    }
    timers_catch_up(chip);
    timers_schedule(chip);
}

/* The clocks between timer 1's overflows, which can pace UART2. */
Clocks timers_baud_period(const Mcs51 *chip)
{
    Counter counter = standard_counter(chip, 1);
    return (Clocks)(limit_of(&counter) - counter.reload) * CLOCKS_PER_STEP;
}

uint8_t timers_read_count(Mcs51 *chip, unsigned address)
{
    timers_catch_up(chip);
    idle_disturb(chip);
    return SFR(chip, address);
}

void timers_write_count(Mcs51 *chip, unsigned address, uint8_t value)
{
    timers_catch_up(chip);
    SFR(chip, address) = value;
    timers_schedule(chip);
    idle_disturb(chip);
}

/* Only the bits that the program changes are changed, so that it loses no overflow that falls within the
 * instruction. */
void timers_write_control(Mcs51 *chip, unsigned address, uint8_t value)
{
    unsigned changed = SFR(chip, address) ^ value;
    if (!changed)
        return;
    timers_catch_up(chip);
    SFR(chip, address) = (uint8_t)((SFR(chip, address) & ~changed) | (value & changed));
    irq_hold_levels(chip);
    timers_schedule(chip);
    idle_disturb(chip);
    if (value & changed)
        irq_look(chip);
}
