/* The inside of the chip: its state, and what its parts ask of each other.
 *
 * Nothing is ticked. A part works out when it will next act, says so with chip_wake_at, and is served at the
 * first instruction boundary from then on. Being served early must do no harm. */
#pragma once

#include "base/buffer.h"
#include "mcs51/chip.h"
#include "mcs51/sfr.h"

enum {
    /* A "place" is an index into Core.places: internal RAM, the SFRs, two stand-ins for SFRs, and every
       constant. */
    SFR_PLACES = 0x100,
    STAND_IN_PLACES = 0x200,
    CONSTANT_PLACES = 0x202,
    PLACES = 0x302,

    XRAM_SIZE = 0x8000,
    EXTENDED_SFRS = 0x40,
    CAN_CELLS = 12,
    UARTS = MCS51_LAST_UART - MCS51_FIRST_UART + 1,
    CLOCK_CHIP_REGISTERS = 0x40,
    LOOP_XRAM_LIMIT = 128,
    NO_ADDRESS = MCS51_CODE_SIZE,
    BLOCK_SIZE = 0x100, /* in addresses of code */

    INT0 = 0x01, /* in port 3 */
    INT1 = 0x02,
};

#define SFR(chip, address) ((chip)->core.places[SFR_PLACES + (address)])

typedef struct Instruction Instruction;

/* What an idle loop may change, so long as it puts it back. Whoever changes anything else that bears on the
 * program, or gives it something that depends on the time, calls idle_disturb. */
typedef struct Core {
    uint8_t places[PLACES];
    uint8_t extended[EXTENDED_SFRS];
    uint8_t can_cells[CAN_CELLS][4];
    uint8_t bank;              /* as in PSW, but without a wait for the last instruction's flags */
    uint8_t levels_in_service; /* a bit for each priority whose handler is running */
} Core;

typedef struct Timers {
    Clocks counted_to; /* the count that TLx and THx stand for */
    Clocks due;
} Timers;

typedef struct Uart {
    Clocks sent_at, arrives_at; /* MCS51_NEVER while no byte is under way */
    uint8_t outgoing;
    bool outgoing_is_heard;
    uint32_t outgoing_baud;
    Buffer incoming;
    size_t taken; /* from the front of `incoming` */
    uint64_t lost;
    uint16_t set_at;
    bool has_listened;
} Uart;

typedef struct Request {
    Clocks made_at;
    uint16_t address;
    bool tells_of_release;
} Request;

typedef enum BusPhase { BUS_IDLE, BUS_ADDRESS, BUS_REGISTER, BUS_WRITING, BUS_READING } BusPhase;

typedef struct ClockChip {
    BusPhase phase;
    int pulses; /* of SCL, in this byte and its acknowledgement */
    uint8_t byte, pointer;
    bool pulls_data_low, moved_data, time_written, is_sd2058;
    uint8_t registers[CLOCK_CHIP_REGISTERS];
} ClockChip;

typedef enum IdlePhase { IDLE_RESTING, IDLE_WATCHING, IDLE_PROVEN } IdlePhase;

typedef struct Idle {
    IdlePhase phase;
    Clocks patience, next_watch, watch_ends, period, skipped;
    /* How things stood when the watch began. */
    Clocks since;
    uint16_t pc;
    bool interrupts_deferred;
    Core core;
    size_t xram_count;
    uint16_t xram_addresses[LOOP_XRAM_LIMIT];
    uint8_t xram_values[LOOP_XRAM_LIMIT];
} Idle;

struct Mcs51 {
    Clocks now;      /* during an instruction, the count at its end */
    Clocks deadline; /* when cpu_run must return */
    Clocks next_wake;
    uint16_t pc;
    const Instruction *running, *previous; /* and the one that led to it, for a jump into erased code */
    Core core;
    /* An instruction for each address, in blocks that are made when they are first needed. */
    Instruction *blocks[MCS51_CODE_SIZE / BLOCK_SIZE];

    Clocks interrupts_deferred_at, watchdog_fed_at;
    Timers timers;
    Uart uarts[UARTS];
    Request request;
    uint8_t pins[MCS51_PORTS], outside[MCS51_PORTS];
    ClockChip clock_chip;
    Idle idle;

    Mcs51Options options;
    unsigned faults_reported;
    bool stopping;
    uint8_t xram[XRAM_SIZE];
    uint8_t code[MCS51_CODE_SIZE];
};

static inline Clocks earlier(Clocks a, Clocks b)
{
    return a < b ? a : b;
}

static inline void chip_wake_at(Mcs51 *chip, Clocks due)
{
    chip->next_wake = earlier(chip->next_wake, due);
    chip->deadline = earlier(chip->deadline, due);
}

static inline void idle_disturb(Mcs51 *chip)
{
    chip->idle.phase = IDLE_RESTING;
}

typedef uint8_t SfrReader(Mcs51 *chip, unsigned address);
typedef void SfrWriter(Mcs51 *chip, unsigned address, uint8_t value);

/* status.c */
/* Of the instruction that is running. */
uint16_t cpu_address(const Mcs51 *chip);
uint8_t cpu_status_word(const Mcs51 *chip);
void chip_fault(Mcs51 *chip, Mcs51FaultKind kind, unsigned address, unsigned detail);

/* cpu.c */
/* Executes one instruction, and more until the deadline at most, or until the next is at `watched`. */
void cpu_run(Mcs51 *chip, unsigned watched);
void cpu_enter_handler(Mcs51 *chip, uint16_t vector);

/* sfr.c */
bool sfr_is_wired(unsigned address);
SfrReader sfr_read, sfr_read_latch;
SfrWriter sfr_write;

/* interrupts.c */
typedef struct Interrupt {
    uint8_t vector, flag_in_tcon;
} Interrupt;

/* Puts an interrupt in service, if one is due. The caller clears its flag, and enters its handler. */
bool irq_take(Mcs51 *chip, Interrupt *taken);
/* Keeps IE0 and IE1 set for as long as a low level asks for them. */
void irq_hold_levels(Mcs51 *chip);
/* Port 3 has changed from those levels. */
void irq_follow_pins(Mcs51 *chip, unsigned before);
/* Sets a flag from outside the program. */
void irq_raise(Mcs51 *chip, unsigned address, uint8_t flag);
/* After the program has changed a flag. */
void irq_look(Mcs51 *chip);
void irq_return(Mcs51 *chip);
SfrWriter irq_write_control, irq_write_flags;

/* timers.c */
void timers_catch_up(Mcs51 *chip);
void timers_schedule(Mcs51 *chip);
void timers_serve(Mcs51 *chip);
Clocks timers_baud_period(const Mcs51 *chip);
SfrReader timers_read_count;
SfrWriter timers_write_count, timers_write_control;

/* uarts.c */
void uarts_restart(Mcs51 *chip);
void uarts_serve(Mcs51 *chip);
SfrWriter uarts_write_data, uarts_write_control, uarts_write_divisor;

/* shared_cells.c */
void shared_cells_serve(Mcs51 *chip);
SfrWriter shared_cells_write_mode;

/* mdu.c */
SfrReader mdu_read_data;
SfrWriter mdu_write_data, mdu_multiply, mdu_divide;

/* watchdog.c */
/* True if it has fired. */
bool watchdog_serve(Mcs51 *chip);
SfrWriter watchdog_write;

/* pins.c */
void pins_restart(Mcs51 *chip);
SfrReader pins_read;
SfrWriter pins_write;

/* clock_chip.c */
void clock_chip_on_clock(Mcs51 *chip, bool scl, bool sda);
/* SDA has changed while SCL is high. */
void clock_chip_on_start_or_stop(Mcs51 *chip, bool sda);

/* idle.c */
void idle_restart(Mcs51 *chip);
/* Between instructions: looks for an idle loop, and skips whole turns of one, up to `limit` at most. */
void idle_skip(Mcs51 *chip, Clocks limit);
/* When idle_skip wants to be called again, and at what address. */
Clocks idle_next_look(const Mcs51 *chip);
unsigned idle_watched_address(const Mcs51 *chip);
/* Before a byte of XRAM changes during a watch. */
void idle_note_xram(Mcs51 *chip, unsigned index);
