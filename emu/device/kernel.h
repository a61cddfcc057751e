/* What a kernel gives the device: its models, its command table, and a few hooks. */
#pragma once

#include "device/clock.h"
#include "device/reader.h"
#include "fonts/encoding.h"
#include "fonts/factory.h"
#include "storage/card.h"

typedef struct Kernel Kernel;

typedef struct Model {
    const char *name;
    const char *summary;
    const Kernel *kernel;
    unsigned mask; /* its bit in the rows of the command table */
    Size panel;
} Model;

/* How long the hardware takes, in microseconds. */
typedef struct Cost {
    double fixed, per_pixel;
} Cost;

/* `in` starts after the layout's fixed bytes. It is long enough, and its numbers are within range. */
typedef void Handler(Device *device, Reader *in);

typedef struct Command {
    uint8_t opcode;
    unsigned models;
    const char *name;
    const char *layout; /* see layout.h */
    Handler *run;       /* NULL for a frame that only the module sends */
    Cost cost;
    const char *summary;
} Command;

typedef struct MemoryPlan {
    const char *name;
    size_t size;
    bool is_ram; /* it starts as zeros at each power-on; flash reads FF where it is erased */
} MemoryPlan;

struct Kernel {
    const char *name;
    const Model *models;
    size_t model_count;
    const Command *commands;
    size_t command_count;
    const MemoryPlan *memories;
    size_t memory_count;
    size_t max_data; /* bytes in a frame, between opcode and checksum */
    Encoding encoding;
    size_t state_size; /* zeroed at each power-on */

    /* The model that a card's configuration file is for, or NULL. */
    const Model *(*recognise_card)(const Card *card);
    /* Puts the factory's fonts into flash, with device_preset_font. */
    void (*manufacture)(Device *device);
    /* False only if a file cannot be read; what is wrong inside the files raises diagnostics. */
    bool (*load_card)(Device *device, const Card *card, Error *error);
    void (*power_on)(Device *device);

    /* The rest may be NULL. */
    void (*power_off)(Device *device);
    void (*aux_received)(Device *device, Bytes bytes);
    void (*touched)(Device *device, Point at, bool down);
};
