/* Enough of an assembler to write small programs as lists of bytes. */
#pragma once

#include "board.h"
#include "mcs51/sfr.h"

#define MOV(direct, value) 0x75, (direct), (value)
#define COPY(to, from) 0x85, (from), (to)
#define ORL(direct, value) 0x43, (direct), (value)
#define ANL(direct, value) 0x53, (direct), (value)
#define INC(direct) 0x05, (direct)
#define SETB(sfr, number) 0xD2, (sfr) + (number)
#define CLR(sfr, number) 0xC2, (sfr) + (number)
#define WAIT_FOR(sfr, number) 0x30, (sfr) + (number), 0xFD
#define MOV_DPTR(value) 0x90, (value) / 256, (value) % 256
#define LJMP(address) 0x02, (uint8_t)((address) / 256), (uint8_t)(address)
#define LCALL(address) 0x12, (address) / 256, (address) % 256
/* The instructions, for ever. */
#define FOREVER(...) __VA_ARGS__, 0x80, (uint8_t)(254 - sizeof((uint8_t[]){__VA_ARGS__}))
#define HALT 0x80, 0xFE

enum { NOP = 0x00, RET = 0x22, RETI = 0x32, MOVX_READ = 0xE0, MOVX_WRITE = 0xF0, INC_A = 0x04 };
enum { ADR_M = ADR_H + 1, ADR_L, DATA2 = DATA3 + 1, DATA1, DATA0 };

#define BYTES(...) (const uint8_t[]){__VA_ARGS__}, sizeof((uint8_t[]){__VA_ARGS__})
/* Takes designators, as in [0x2B] = RETI, which leave NOPs between them. */
#define START(...) board_create((Mcs51Options){0}, BYTES(__VA_ARGS__))

static inline void run_for(Board *board, Clocks clocks)
{
    mcs51_run(board->chip, mcs51_now(board->chip) + clocks);
}

static inline unsigned ram(Board *board, unsigned address)
{
    return mcs51_peek(board->chip, MCS51_IRAM, address);
}

static inline unsigned sfr(Board *board, unsigned address)
{
    return mcs51_peek(board->chip, MCS51_SFR, address);
}

/* Runs for a while, checks all that the module was told, and destroys the board. */
#define FINISH(board, clocks, expected)                                                                      \
    do {                                                                                                     \
        Board *finished = (board);                                                                           \
        run_for(finished, clocks);                                                                           \
        assert_string_equal(buffer_text(&finished->log), expected);                                          \
        board_destroy(finished);                                                                             \
    } while (0)
