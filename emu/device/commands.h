/* Checks a frame against its row in the kernel's command table, and runs it. */
#pragma once

#include "device/command_index.h"

/* `command` is an opcode and its data. */
void commands_run(Device *device, Bytes command);
/* The same, where commands_match has already found the row. */
void commands_run_match(Device *device, const Match *match, Bytes command);
