/* Copying a card's files into slots of flash, as every kernel does at power-on. */
#pragma once

#include "device/device.h"

typedef struct Placement {
    const CardFile *file;
    size_t start, end;
} Placement;

/* One card's worth of files going into one memory. free(placed.items) ends it. */
typedef struct Download {
    Memory *memory;
    LIST(Placement) placed;
} Download;

/* Erases from `start` to the end of the file's last slot of `slot_bytes`, and writes it. A file that is too
 * long runs on into the next slots. Says so when it overwrites another file, or passes the end. */
void download_file(Device *device, Download *download, const CardFile *file, Bytes contents, size_t start,
                   size_t slot_bytes);

/* For a file that the kernel does not take. `rule` says what it does take. */
void report_ignored_file(Device *device, const CardFile *file, const char *rule);
