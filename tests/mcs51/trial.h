/* Runs a program twice with the same input: plainly, and then skipping its idle loops and in other slices. */
#pragma once

#include "board.h"
#include "mcs51/parts.h"

typedef struct Trial {
    const uint8_t *image;
    size_t size;
    uint32_t clock_rate;
    Clocks length;
    uint64_t seed; /* of the input */
} Trial;

static inline unsigned trial_random(uint64_t *seed, unsigned limit)
{
    *seed = *seed * 6364136223846793005U + 1442695040888963407U;
    return (unsigned)(*seed >> 33) % limit;
}

static inline void trial_give_input(Board *board, uint64_t *seed)
{
    unsigned value = trial_random(seed, 256);
    uint8_t bytes[] = {(uint8_t)value, 0x5A, 0xA5};
    switch (trial_random(seed, 4)) {
    case 0:
        mcs51_receive(board->chip, MCS51_FIRST_UART + (int)(value % 8 < 4 ? 0 : value % 4), bytes,
                      1 + value % 3);
        break;
    case 1:
        mcs51_set_pin(board->chip, 3, (int)(value % 4), bit(value, 7));
        break;
    case 2:
        board->cells[0][0] = bytes[0] % 2;
        mcs51_cells_changed(board->chip);
        break;
    default:
        mcs51_await_release(board->chip);
    }
}

static inline void trial_note_memory(Board *board, Mcs51Space space, unsigned size)
{
    uint32_t hash = 0;
    for (unsigned address = 0; address < size; address++)
        hash = hash * 31 + mcs51_peek(board->chip, space, address);
    buffer_printf(&board->log, "%08" PRIX32 ";", hash);
}

static inline void trial_note_state(Board *board)
{
    buffer_printf(&board->log, "\n%" PRIu64 " pc %04X pins %02X;", mcs51_now(board->chip),
                  mcs51_registers(board->chip).pc, mcs51_pins(board->chip, 3));
    trial_note_memory(board, MCS51_IRAM, 0x100);
    trial_note_memory(board, MCS51_SFR, 0x80);
    trial_note_memory(board, MCS51_EXTENDED_SFR, 0x40);
}

/* Also holds the chip to what it said about being quiet. */
static inline void trial_run_slice(Board *board, Clocks until)
{
    Clocks quiet_until = mcs51_quiet_until(board->chip);
    size_t logged = board->log.size;
    if (mcs51_run(board->chip, until) < quiet_until && board->log.size != logged)
        buffer_puts(&board->log, "not quiet;");
}

static inline Board *trial_run(Trial trial, bool plainly)
{
    Mcs51Options options = {
        .clock_rate = trial.clock_rate, .loses_early_bytes = trial.seed % 2, .never_skips = plainly};
    Board *board = board_create(options, trial.image, trial.size);
    uint64_t input = trial.seed, slicing = ~trial.seed;
    unsigned longest_gap = (unsigned)(trial.length / 8);
    for (Clocks moment = 0; moment < trial.length;) {
        moment += trial_random(&input, longest_gap);
        for (Clocks now; (now = mcs51_now(board->chip)) < moment;) {
            Clocks slice = 1 + trial_random(&slicing, 1 + (longest_gap >> trial_random(&slicing, 12)));
            trial_run_slice(board, plainly || now + slice > moment ? moment : now + slice);
            if (!plainly)
                mcs51_peek(board->chip, MCS51_SFR, 0x8A);
        }
        trial_note_state(board);
        trial_give_input(board, &input);
    }
    return board;
}

/* `skipped` gets the clocks that the second run left out. */
static inline bool trial_agrees(Trial trial, Clocks *skipped)
{
    Board *plain = trial_run(trial, true), *clever = trial_run(trial, false);
    bool agrees = strcmp(buffer_text(&plain->log), buffer_text(&clever->log)) == 0 &&
                  memcmp(plain->chip->xram, clever->chip->xram, XRAM_SIZE) == 0 &&
                  mcs51_registers(plain->chip).skipped == 0;
    *skipped = mcs51_registers(clever->chip).skipped;
    board_destroy(plain);
    board_destroy(clever);
    return agrees;
}
