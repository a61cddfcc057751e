/* The chip as a whole: starting it, running it and looking inside. */
#include "base/numbers.h"
#include "mcs51/instruction.h"

#include <stdlib.h>
#include <string.h>

#define SIGNATURE "DWINT5"

enum { SIGNATURE_ADDRESS = 0xFA, SIGNATURE_SIZE = sizeof SIGNATURE - 1, FIRST_STACK_POINTER = 7 };

bool mcs51_is_signed(const uint8_t *image, size_t size)
{
    return size >= SIGNATURE_ADDRESS + SIGNATURE_SIZE &&
           memcmp(image + SIGNATURE_ADDRESS, SIGNATURE, SIGNATURE_SIZE) == 0;
}

Mcs51 *mcs51_create(const Mcs51Options *options, const uint8_t *image, size_t size)
{
    Mcs51 *chip = xcalloc(1, sizeof *chip);
    chip->options = *options;
    memset(chip->outside, 0xFF, sizeof chip->outside);
    memset(chip->code, 0xFF, sizeof chip->code);
    if (size)
        memcpy(chip->code, image, min_size(size, sizeof chip->code));
    mcs51_restart(chip, 0);
    return chip;
}

void mcs51_destroy(Mcs51 *chip)
{
    if (!chip)
        return;
    for (size_t i = 0; i < UARTS; i++)
        buffer_free(&chip->uarts[i].incoming);
    for (size_t i = 0; i < COUNT(chip->blocks); i++)
        free(chip->blocks[i]);
    free(chip);
}

void mcs51_restart(Mcs51 *chip, Clocks start)
{
    chip->now = start;
    chip->next_wake = chip->interrupts_deferred_at = MCS51_NEVER;
    chip->pc = 0;
    chip->running = instruction_at(chip, 0);
    chip->core = (Core){0};
    for (unsigned value = 0; value <= 0xFF; value++)
        chip->core.places[CONSTANT_PLACES + value] = (uint8_t)value;
    SFR(chip, SP) = FIRST_STACK_POINTER;
    chip->timers = (Timers){.counted_to = start, .due = MCS51_NEVER};
    chip->request = (Request){0};
    chip->faults_reported = 0;
    pins_restart(chip);
    uarts_restart(chip);
    idle_restart(chip);
}

static void serve_parts(Mcs51 *chip)
{
    chip->next_wake = MCS51_NEVER;
    timers_serve(chip);
    uarts_serve(chip);
    shared_cells_serve(chip);
    if (watchdog_serve(chip)) {
        mcs51_restart(chip, chip->now);
        mcs51_stop(chip);
        chip->options.module.watchdog_fired(chip->options.module.context);
    }
}

static bool enter_due_handler(Mcs51 *chip)
{
    Interrupt taken;
    if (!irq_take(chip, &taken))
        return false;
    if (taken.flag_in_tcon)
        timers_write_control(chip, TCON, SFR(chip, TCON) & (uint8_t)~taken.flag_in_tcon);
    cpu_enter_handler(chip, taken.vector);
    return true;
}

Clocks mcs51_run(Mcs51 *chip, Clocks until)
{
    chip->stopping = false;
    while (chip->now < until && !chip->stopping) {
        Clocks limit = earlier(until, chip->next_wake);
        idle_skip(chip, limit);
        chip->deadline = earlier(limit, idle_next_look(chip));
        if (chip->now < limit && !enter_due_handler(chip))
            cpu_run(chip, idle_watched_address(chip));
        if (chip->now >= chip->next_wake)
            serve_parts(chip);
    }
    return chip->now;
}

void mcs51_stop(Mcs51 *chip)
{
    chip->stopping = true;
    chip->deadline = 0;
}

Clocks mcs51_now(const Mcs51 *chip)
{
    return chip->now;
}

Mcs51Registers mcs51_registers(const Mcs51 *chip)
{
    Mcs51Registers registers = {.pc = chip->pc,
                                .dptr = (uint16_t)little_endian(&SFR(chip, DPL), 2),
                                .a = SFR(chip, ACC),
                                .b = SFR(chip, B),
                                .psw = cpu_status_word(chip),
                                .sp = SFR(chip, SP),
                                .interrupt_depth = count_ones(chip->core.levels_in_service),
                                .skipped = chip->idle.skipped};
    memcpy(registers.r, &chip->core.places[chip->core.bank], sizeof registers.r);
    return registers;
}

static uint8_t peek_sfr(Mcs51 *chip, unsigned address)
{
    timers_catch_up(chip);
    return address == PSW ? cpu_status_word(chip) : SFR(chip, address);
}

uint8_t mcs51_peek(Mcs51 *chip, Mcs51Space space, unsigned address)
{
    switch (space) {
    case MCS51_CODE:
        return chip->code[address % MCS51_CODE_SIZE];
    case MCS51_IRAM:
        return chip->core.places[address % 0x100];
    case MCS51_SFR:
        return peek_sfr(chip, 0x80 + address % 0x80);
    case MCS51_EXTENDED_SFR:
        return chip->core.extended[address % EXTENDED_SFRS];
    default:
        return chip->xram[address % XRAM_SIZE];
    }
}
