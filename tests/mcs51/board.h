/* A module for the 8051 to run in, which writes down all that it is told. */
#pragma once

#include "base/buffer.h"
#include "base/numbers.h"
#include "mcs51/chip.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

enum { T5L_CLOCK_RATE = 206438400 };

typedef struct Board {
    Mcs51 *chip;
    Buffer log;
    Mcs51Date date;
    uint8_t cells[MCS51_CELLS][4];
} Board;

static inline void board_read_cell(void *context, unsigned cell, uint8_t bytes[4])
{
    memcpy(bytes, ((Board *)context)->cells[cell], 4);
}

static inline bool board_write_cell(void *context, unsigned cell, const uint8_t bytes[4], unsigned enables)
{
    Board *board = context;
    uint8_t *stored = board->cells[cell];
    uint32_t before = big_endian(stored, 4);
    for (unsigned i = 0; i < 4; i++)
        if (bit(enables, 3 - i))
            stored[i] = bytes[i];
    if (big_endian(stored, 4) == before)
        return false;
    buffer_printf(&board->log, "cell %04X=%08" PRIX32 ";", cell, big_endian(stored, 4));
    return true;
}

static inline void board_released(void *context)
{
    Board *board = context;
    buffer_printf(&board->log, "released @%" PRIu64 ";", mcs51_now(board->chip));
}

static inline void board_sent(void *context, int uart, uint8_t byte, Clocks when, uint32_t baud)
{
    buffer_printf(&((Board *)context)->log, "uart%d %02X %" PRIu32 " @%" PRIu64 ";", uart, byte, baud, when);
}

static inline Mcs51Date board_get_date(void *context)
{
    return ((Board *)context)->date;
}

static inline void board_set_date(void *context, Mcs51Date date)
{
    buffer_printf(&((Board *)context)->log, "date %d-%d-%d %d:%d:%d;", date.year, date.month, date.day,
                  date.hour, date.minute, date.second);
}

static inline void board_fault(void *context, Mcs51Fault fault)
{
    static const char *const names[] = {[MCS51_ERASED_CODE] = "erased",
                                        [MCS51_WATCHDOG] = "watchdog",
                                        [MCS51_STACK_OVERFLOW] = "overflow",
                                        [MCS51_STACK_UNDERFLOW] = "underflow",
                                        [MCS51_LOW_XRAM] = "low",
                                        [MCS51_REQUEST_HELD] = "held",
                                        [MCS51_UNDEFINED_OPCODE] = "undefined",
                                        [MCS51_SECOND_DPTR] = "dptr",
                                        [MCS51_SEND_OVERRUN] = "overrun"};
    Board *board = context;
    buffer_printf(&board->log, "%s %04X %04X @%" PRIu64 ";", names[fault.kind], fault.address, fault.detail,
                  mcs51_now(board->chip));
}

static inline void board_watchdog_fired(void *context)
{
    buffer_puts(&((Board *)context)->log, "restart;");
}

/* Fills in the T5L's clock rate if none is given, and every callback except a write_cell that is. */
static inline Board *board_create(Mcs51Options options, const uint8_t *image, size_t size)
{
    Board *board = xcalloc(1, sizeof *board);
    board->date = (Mcs51Date){2024, 2, 29, 23, 58, 47, 4};
    options.module = (Mcs51Module){board,
                                   board_read_cell,
                                   options.module.write_cell ? options.module.write_cell : board_write_cell,
                                   board_released,
                                   board_sent,
                                   board_get_date,
                                   board_set_date,
                                   board_fault,
                                   board_watchdog_fired};
    options.clock_rate = options.clock_rate ? options.clock_rate : T5L_CLOCK_RATE;
    board->chip = mcs51_create(&options, image, size);
    return board;
}

static inline void board_destroy(Board *board)
{
    mcs51_destroy(board->chip);
    buffer_free(&board->log);
    free(board);
}
