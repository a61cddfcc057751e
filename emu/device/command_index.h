/* Finds a frame's row in the kernel's command table. */
#pragma once

#include "device/kernel.h"
#include "device/layout.h"

typedef struct CommandIndex {
    uint8_t first_row[256]; /* by opcode, counted from 1; 0 for none */
    uint8_t next_row[256];
    Layout **layouts; /* parsed when first needed */
} CommandIndex;

struct Match {
    const Command *command; /* NULL for an unknown opcode */
    const Layout *layout;
    Fit fit;
};

void commands_start(CommandIndex *index, const Kernel *kernel);
void commands_free(CommandIndex *index, const Kernel *kernel);

const Layout *commands_layout(Device *device, size_t row);

/* `command` is an opcode and its data. */
Match commands_match(Device *device, Bytes command);
bool commands_fit_exactly(Device *device, Bytes command);

static inline Bytes command_data(Bytes command)
{
    return (Bytes){command.data + 1, command.size - 1};
}
