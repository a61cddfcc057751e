/* A user's program on the T5L's 8051, and the module around it. The kernel stands for the other processor,
 * the GUI core, and the two share the variables.
 *
 * The GUI core does nothing while the program holds a request for them: its timers, and the input that it
 * would act on, wait for the release. */
#pragma once

#include "device/device.h"
#include "mcs51/chip.h"

/* What a kernel gives the program. */
typedef struct GuiCore {
    uint32_t clock_rate; /* the 8051's, in hertz */
    unsigned cells;      /* how many of them the kernel keeps; the rest are the program's own */
    bool shares_port;    /* the kernel's handler keeps UART2 until the program enables its receiver */

    void (*read_cell)(Device *device, unsigned cell, uint8_t bytes[4]);
    /* As in Mcs51Module. It only stores, and calls program_calls_gui if there is something to act on. */
    bool (*write_cell)(Device *device, unsigned cell, const uint8_t bytes[4], unsigned enables);
    /* Soon after program_calls_gui. */
    void (*act)(Device *device);
    /* Every 20 ms: draws what the program wrote, and renews the variables that change by themselves. */
    void (*cycle)(Device *device);
} GuiCore;

/* Copies the enabled bytes, and returns whether that changed the cell. */
static inline bool program_merge_cell(uint8_t cell[4], const uint8_t bytes[4], unsigned enables)
{
    uint32_t before = big_endian(cell, 4);
    for (unsigned i = 0; i < 4; i++)
        cell[i] = bit(enables, 3 - i) ? bytes[i] : cell[i];
    return big_endian(cell, 4) != before;
}

/* Input for the GUI core. */
typedef enum InputKind { INPUT_TOUCH, INPUT_VARIABLES, INPUT_BYTES } InputKind;

typedef struct Input {
    InputKind kind;
    Point at;
    bool down;
    unsigned address;
    Bytes bytes;
} Input;

/* state.c */
bool program_runs(const Device *device);
/* NULL unless it runs. */
Mcs51 *program_chip(const Device *device);
void program_calls_gui(Device *device);
/* As the watchdog does it: a program keeps its XRAM and the upper half of the cells. */
void program_restart_module(Device *device);
/* Something outside has changed that the program may answer. */
void program_note_input(Device *device);
/* The program has had time to answer its input. True without one. */
bool program_is_idle(const Device *device);

/* life.c. The first two are for each power-on, and for after new code is stored. */
void program_power_on(Device *device, const GuiCore *gui);
void program_take_new_code(Device *device);
void program_discard(Device *device);
void program_set_pin(Device *device, int port, int pin, bool high);

/* schedule.c. Every model's time passes through these, with or without a program. */
void program_run_until(Device *device, Time end);
Time program_next_due(const Device *device);

/* inputs.c */
/* Gives it to the GUI core now, or keeps a copy until the release. */
void program_give_input(Device *device, Input input);
/* Lays the writes that are still waiting over what the variables hold. */
void program_show_waiting_writes(const Device *device, unsigned address, uint8_t *bytes, size_t size);

/* serial.c */
void program_receive_aux(Device *device, Bytes bytes);
size_t program_bytes_on_the_way(const Device *device);
/* Tells the listener of the bytes that are still being gathered into events. */
void program_end_bursts(Device *device);

/* explain.c */
/* A map that the user gives counts over any that a card has. It is read again with each card's program. */
bool program_read_map(Device *device, const char *path, Error *error);
/* `file` is the new program, or NULL if it came from elsewhere. */
void program_find_map(Device *device, const Card *card, const CardFile *file);
/* NULL if no map tells. */
const char *program_function_at(const Device *device, unsigned address);
/* For code that has just been stored: says so if it will not run. */
void program_check_code(Device *device);
