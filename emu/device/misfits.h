/* Saying why a frame does not fit the command table. `command` is an opcode and its data. */
#pragma once

#include "device/commands.h"

void report_unknown_command(Device *device, Bytes command);
void report_other_models(Device *device, const Command *command);
void report_wrong_key(Device *device, Bytes command);
void report_wrong_length(Device *device, Match match, Bytes command);

/* missing_tails.c. Whether the data, which follows its opcode in memory, holds what must be the next frame.
 * What only may be one raises a note. */
bool report_swallowed_frame(Device *device, Match match, Bytes data);
