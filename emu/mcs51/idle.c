/* Skipping loops that change nothing.
 *
 * Now and then we note the whole state, and watch for the program to come back to it. If it does so
 * undisturbed, it must go round in just that way until something does disturb it, and any whole number of
 * turns can be left out. Each watch that fails doubles the wait for the next, so a busy program pays little.
 */
#include "mcs51/parts.h"

#include <string.h>

enum { LEAST_PATIENCE = 128, LONGEST_LOOP = 1 << 15, MOST_PATIENCE = 1 << 21 }; /* in clocks */

static bool interrupts_are_deferred(const Mcs51 *chip)
{
    return chip->interrupts_deferred_at == chip->now;
}

static void begin_watch(Mcs51 *chip)
{
    Idle *idle = &chip->idle;
    idle->phase = IDLE_WATCHING;
    idle->since = chip->now;
    idle->pc = chip->pc;
    idle->interrupts_deferred = interrupts_are_deferred(chip);
    idle->core = chip->core;
    idle->xram_count = 0;
    idle->watch_ends = chip->now + earlier(idle->patience, LONGEST_LOOP);
    idle->next_watch = chip->now + idle->patience;
    idle->patience = earlier(2 * idle->patience, MOST_PATIENCE);
}

void idle_note_xram(Mcs51 *chip, unsigned index)
{
    Idle *idle = &chip->idle;
    for (size_t i = 0; i < idle->xram_count; i++)
        if (idle->xram_addresses[i] == index)
            return;
    if (idle->xram_count == LOOP_XRAM_LIMIT) {
        idle_disturb(chip);
        return;
    }
    idle->xram_addresses[idle->xram_count] = (uint16_t)index;
    idle->xram_values[idle->xram_count++] = chip->xram[index];
}

static bool has_come_round(const Mcs51 *chip)
{
    const Idle *idle = &chip->idle;
    if (chip->pc != idle->pc || chip->now == idle->since ||
        interrupts_are_deferred(chip) != idle->interrupts_deferred ||
        memcmp(&chip->core, &idle->core, sizeof chip->core) != 0)
        return false;
    for (size_t i = 0; i < idle->xram_count; i++)
        if (chip->xram[idle->xram_addresses[i]] != idle->xram_values[i])
            return false;
    return true;
}

static void skip_turns(Mcs51 *chip, Clocks limit)
{
    Idle *idle = &chip->idle;
    if (limit - chip->now < idle->period)
        return;
    Clocks skipped = (limit - chip->now) / idle->period * idle->period;
    /* What the loop does in every turn, it would last have done that much later. */
    Clocks *moments[] = {&chip->interrupts_deferred_at, &chip->watchdog_fed_at, &chip->request.made_at};
    for (size_t i = 0; i < COUNT(moments); i++)
        if (*moments[i] > idle->since && *moments[i] != MCS51_NEVER)
            *moments[i] += skipped;
    chip->now += skipped;
    idle->skipped += skipped;
}

void idle_skip(Mcs51 *chip, Clocks limit)
{
    Idle *idle = &chip->idle;
    if (idle->phase == IDLE_WATCHING && has_come_round(chip)) {
        idle->phase = IDLE_PROVEN;
        idle->period = chip->now - idle->since;
        /* After the next disturbance, the program will probably settle in the same loop. */
        idle->patience = idle->period + LEAST_PATIENCE;
        idle->next_watch = chip->now;
    }
    if (idle->phase == IDLE_WATCHING && chip->now >= idle->watch_ends)
        idle->phase = IDLE_RESTING;
    if (idle->phase == IDLE_RESTING && chip->now >= idle->next_watch)
        begin_watch(chip);
    if (idle->phase == IDLE_PROVEN)
        skip_turns(chip, limit);
}

Clocks idle_next_look(const Mcs51 *chip)
{
    const Idle *idle = &chip->idle;
    return idle->phase == IDLE_RESTING    ? idle->next_watch
           : idle->phase == IDLE_WATCHING ? idle->watch_ends
                                          : MCS51_NEVER;
}

unsigned idle_watched_address(const Mcs51 *chip)
{
    return chip->idle.phase == IDLE_WATCHING ? chip->idle.pc : NO_ADDRESS;
}

void idle_restart(Mcs51 *chip)
{
    chip->idle.phase = IDLE_RESTING;
    chip->idle.patience = LEAST_PATIENCE;
    chip->idle.next_watch = chip->options.never_skips ? MCS51_NEVER : chip->now;
}

Clocks mcs51_quiet_until(const Mcs51 *chip)
{
    return chip->idle.phase == IDLE_PROVEN ? chip->next_wake : chip->now;
}
