/* The T5L's second processor: an 8051 with the timers, UARTs, ports and other parts around it.
 *
 * Time is a count of the chip's clocks, and moves only in mcs51_run. However the caller cuts time into runs,
 * the same input at the same counts gives the same result. Input takes effect at mcs51_now, so run the chip
 * up to the present before giving it any. */
#pragma once

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

typedef struct Mcs51 Mcs51;
typedef uint64_t Clocks;

#define MCS51_NEVER UINT64_MAX

enum {
    MCS51_CODE_SIZE = 0x10000,
    MCS51_CELLS = 0x10000,
    MCS51_PORTS = 4,
    MCS51_FIRST_UART = 2, /* they go by DWIN's numbers */
    MCS51_LAST_UART = 5,
    MCS51_LONGEST_REQUEST_MS = 200,
};

/* Each kind is reported once between restarts, and the program runs on as the chip would. */
typedef enum Mcs51FaultKind {
    MCS51_ERASED_CODE,      /* `detail` is the erased address; so is `address`, if it is a vector */
    MCS51_WATCHDOG,         /* not fed for a second; the address is where the program then was */
    MCS51_STACK_OVERFLOW,   /* SP went from FF to 00 */
    MCS51_STACK_UNDERFLOW,  /* SP went from 00 to FF */
    MCS51_LOW_XRAM,         /* a MOVX to `detail`, which is below 8000 */
    MCS51_REQUEST_HELD,     /* the request made here has lasted MCS51_LONGEST_REQUEST_MS */
    MCS51_UNDEFINED_OPCODE, /* A5 */
    MCS51_SECOND_DPTR,      /* a write to register 92 */
    MCS51_SEND_OVERRUN,     /* a byte replaced one that UART `detail` was still sending */
} Mcs51FaultKind;

typedef struct Mcs51Fault {
    Mcs51FaultKind kind;
    uint16_t address; /* of the instruction; map_file.h finds its function */
    uint16_t detail;
} Mcs51Fault;

/* The year is whole, such as 2024, and the weekday counts from Sunday, 0. */
typedef struct Mcs51Date {
    int year, month, day, hour, minute, second, weekday;
} Mcs51Date;

/* The module around the chip. All of these are needed. They may call any function below except mcs51_run,
 * mcs51_restart and mcs51_destroy. */
typedef struct Mcs51Module {
    void *context;
    /* The shared variables are MCS51_CELLS cells of four bytes, DATA3 first. Reading must have no effect, and
     * a cell must read the same until it is written or mcs51_cells_changed is called. */
    void (*read_cell)(void *context, unsigned cell, uint8_t bytes[4]);
    /* Bit 3 of `enables` stands for bytes[0]. Returns false if the write made no difference to the module,
     * which lets a loop that only repeats it be skipped. */
    bool (*write_cell)(void *context, unsigned cell, const uint8_t bytes[4], unsigned enables);
    /* A request has ended in which a write made a difference, or which mcs51_await_release waited for. */
    void (*released)(void *context);
    /* The byte's stop bit ended at `when`. */
    void (*sent)(void *context, int uart, uint8_t byte, Clocks when, uint32_t baud);
    Mcs51Date (*get_date)(void *context);
    /* The program may give a date that does not exist. Its weekday is left out. */
    void (*set_date)(void *context, Mcs51Date date);
    void (*fault)(void *context, Mcs51Fault fault);
    /* Follows the fault. The chip has restarted and the run is ending, so that the module can restart too. */
    void (*watchdog_fired)(void *context);
} Mcs51Module;

typedef struct Mcs51Options {
    Mcs51Module module;
    uint32_t clock_rate;    /* in hertz */
    bool loses_early_bytes; /* as under real timing; see mcs51_receive */
    bool never_skips;       /* executes idle loops too, which gives the same result more slowly */
} Mcs51Options;

/* Starting and running */

/* Whether a module would run this image. The chip itself runs any. */
bool mcs51_is_signed(const uint8_t *image, size_t size);
/* Powers on at count 0. The image is copied, up to MCS51_CODE_SIZE, and the rest of the code is erased. */
Mcs51 *mcs51_create(const Mcs51Options *options, const uint8_t *image, size_t size);
void mcs51_destroy(Mcs51 *chip);
/* Starts the program again at count `start`. XRAM, the levels put on pins and the bytes on their way stay. */
void mcs51_restart(Mcs51 *chip, Clocks start);

/* Runs whole instructions until the count reaches `until`, which it may pass by up to 4. Returns the count,
 * which is less only after mcs51_stop or the watchdog. */
Clocks mcs51_run(Mcs51 *chip, Clocks until);
/* From a callback: ends the run after this instruction, as when the module has set a timer of its own. */
void mcs51_stop(Mcs51 *chip);
Clocks mcs51_now(const Mcs51 *chip);
/* Without new input, no callback but read_cell and a write_cell that makes no difference comes, and no pin
 * changes, before this count. It may be MCS51_NEVER. It is mcs51_now while the program is busy, and for a
 * moment after each interrupt, so a caller that sleeps should run at least a millisecond at a time. Unlike
 * the results, it does depend on how time was cut. */
Clocks mcs51_quiet_until(const Mcs51 *chip);

/* The shared variables */

/* While this holds, the module must neither act on the cells nor change them. */
bool mcs51_holds_request(const Mcs51 *chip);
/* Asks for `released` when the present request ends, even if it writes nothing. */
void mcs51_await_release(Mcs51 *chip);
/* To be called whenever a cell comes to read differently, other than through write_cell or in `released`. */
void mcs51_cells_changed(Mcs51 *chip);

/* UARTs and pins */

typedef struct Mcs51Uart {
    uint32_t baud;
    uint16_t
        set_at;     /* the address of the instruction that last changed the divisor or enabled the receiver */
    bool receiving; /* the receiver is enabled */
    bool has_listened; /* it has been, since the restart */
    bool sending;      /* a byte is on its way out */
    size_t waiting;    /* bytes that have yet to arrive */
    uint64_t lost;     /* early bytes, since power-on */
} Mcs51Uart;

/* Queues bytes, each of which takes ten bit times at the program's rate. A byte does not set out until the
 * receiver is enabled and RI is clear. With `loses_early_bytes` it does, and is lost if it arrives too soon.
 */
void mcs51_receive(Mcs51 *chip, int uart, const uint8_t *bytes, size_t size);
Mcs51Uart mcs51_uart(const Mcs51 *chip, int uart);

/* Puts a level on a pin from outside. It counts while the pin's output is off, and starts high. */
void mcs51_set_pin(Mcs51 *chip, int port, int pin, bool high);
/* The levels on a port's eight pins. */
uint8_t mcs51_pins(const Mcs51 *chip, int port);

/* Looking inside, which changes no result */

typedef struct Mcs51Registers {
    uint16_t pc; /* out of date during a callback */
    uint16_t dptr;
    uint8_t a, b, psw, sp, r[8];
    int interrupt_depth; /* how many handlers are running */
    Clocks skipped;      /* spent in idle loops that were not executed */
} Mcs51Registers;

typedef enum Mcs51Space { MCS51_CODE, MCS51_IRAM, MCS51_SFR, MCS51_EXTENDED_SFR, MCS51_XRAM } Mcs51Space;

Mcs51Registers mcs51_registers(const Mcs51 *chip);
/* An address wraps round in its space. A port gives its latch. */
uint8_t mcs51_peek(Mcs51 *chip, Mcs51Space space, unsigned address);
