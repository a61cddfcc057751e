/* Saying why a frame does not fit the command table. `command` is an opcode and its data. */
#pragma once

#include "device/command_index.h"

void report_unknown_command(Device *device, Bytes command);
void report_other_models(Device *device, const Command *command);
void report_wrong_key(Device *device, Bytes command);
void report_wrong_length(Device *device, Match match, Bytes command);
