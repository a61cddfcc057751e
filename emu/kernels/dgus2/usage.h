/* Which words the card's controls use, and what that tells about a host's writes. */
#pragma once

#include "kernels/dgus2/dgus2.h"
#include "storage/dgus/uses.h"

/* After a host's write, which lies within the variables. */
void usage_check_write(Device *device, unsigned address, Bytes data);
/* The host reads these words back, or has them stored or played, so they need no control. */
void usage_note_read(Device *device, Words words);
/* That happens by itself a second after the write, since the host may yet read it back. */
void usage_report_unseen_writes(Device *device);
bool usage_has_control_at(Device *device, unsigned address);
/* As the power goes. */
void usage_forget(Device *device);

/* The displays and then the touch controls. NULL past the last. */
const DgusRecord *usage_record_at(const Device *device, size_t index);
/* The variables that a record uses now, with its descriptor as RAM has it. */
void usage_list_variables(const Device *device, const DgusRecord *record, DgusUses *uses);
