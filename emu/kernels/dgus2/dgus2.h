/* DGUS II. The host only writes variables; the card's controls show them, and change them at a touch.
 *
 * Whatever happens, a write only stores words and notes where. dgus_settle then lets the system variables
 * act, and draws again what has changed. */
#pragma once

#include "kernels/program/program.h"
#include "kernels/t5l_chip/chip.h"
#include "storage/dgus/config.h"
#include "storage/dgus/files.h"

#define DGUS_CYCLE (20 * MILLISECOND)
enum { FIRST_USER_WORD = 0x1000, REGISTER_PAGES = 9, REGISTERS_A_PAGE = 256 };
/* The system variables that are also used outside system/. */
enum { VARIABLE_CURRENT_PAGE = 0x0014, VARIABLE_CURVE_STATES = 0x0300, VARIABLE_LAST_UPLOAD = 0x0F00 };

typedef struct Words {
    unsigned first, count;
} Words;

typedef LIST(Words) WordList;

static inline bool words_overlap(Words a, Words b)
{
    return a.first < b.first + b.count && b.first < a.first + a.count;
}

/* Some of the words below FIRST_USER_WORD. A zeroed one is empty. */
typedef struct SystemWords {
    bool has_any;
    uint8_t bits[FIRST_USER_WORD / 8];
} SystemWords;

typedef struct Variables {
    uint8_t bytes[2 * DGUS_WORDS];
    SystemWords written_to_system; /* whether or not that changed them */
    WordList written;              /* since the last drawing */
} Variables;

/* Each belongs to its folder. */
typedef struct Drawing Drawing;
typedef struct Touching Touching;
typedef struct System System;
typedef struct Usage Usage;
typedef struct Reach Reach;

typedef struct Dgus {
    DgusConfig config;
    DgusFile displays, touches;
    Variables variables;
    uint8_t registers[REGISTER_PAGES][REGISTERS_A_PAGE];
    uint64_t page_turns; /* rises even if the page is the same */
    Time page_shown_at;
    bool owes_answer; /* to an 0x82 */
    Timer restart;

    Drawing *drawing;
    Touching *touching;
    System *system;
    Usage *usage;
    Reach *reaches; /* inspection/ makes them when it first needs them */
} Dgus;

static inline Dgus *dgus(const Device *device)
{
    return device->state;
}

/* For the end of a timer's action that has written or damaged anything. The kernel does it after a frame and
 * after a touch. */
static inline void dgus_settle(Device *device)
{
    device->kernel->after_command(device);
}

/* variables.c. Past the last word, reading gives zeros and writing does nothing. */
static inline unsigned dgus_word(const Device *device, unsigned address)
{
    return address < DGUS_WORDS ? (unsigned)word_at(dgus(device)->variables.bytes + 2 * address) : 0;
}

/* As many of `size` bytes as there are from that word on. */
Bytes dgus_bytes(const Device *device, unsigned address, size_t size);
/* As a host's write. An odd last byte sets a high byte only. */
void dgus_write(Device *device, unsigned address, Bytes data);
void dgus_write_word(Device *device, unsigned address, unsigned value);
/* The module's own write, which triggers no system variable. */
void dgus_store(Device *device, unsigned address, Bytes data);
void dgus_store_word(Device *device, unsigned address, unsigned value);
/* Sends `82 4F 4B` if that is owed. */
void dgus_answer_write(Device *device);
/* How many data bytes fit a frame that has three more between its opcode and them. */
size_t dgus_room_in_answer(const Device *device);
/* Sends `83 address count data`, as a read is answered, with as many of the words as a frame holds. */
void dgus_send_words(Device *device, unsigned address, unsigned count);
/* What a touch control does after its write, unless it is silent. */
void dgus_upload(Device *device, unsigned address, unsigned count);

/* pages.c. A missing picture is NULL, with a note: working cards name some. Pictures belong to the cache. */
const Surface *dgus_page_picture(Device *device, int page);
const Surface *dgus_icon(Device *device, int library, int number);
/* False, and nothing changes, if the library lacks its picture. */
bool dgus_turn_page(Device *device, int page);

/* commands.c */
Handler dgus_write_registers, dgus_read_registers, dgus_write_variables, dgus_read_variables;

/* wire/framing.c */
extern const Framing dgus_framing;

/* gui_core.c */
extern const GuiCore dgus_gui_core;

/* inspection/ */
extern const Inspection dgus_inspection;

/* card.c */
const Model *dgus_recognise_card(const Card *card);
bool dgus_load_card(Device *device, const Card *card, Error *error);
DgusConfig dgus_stored_config(const Device *device);
/* At power-on: the 13, 14 and 22 files, and the descriptors. */
void dgus_read_flash(Device *device);
