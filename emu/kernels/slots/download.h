/* Copying a card's files into slots of flash, as every kernel does at power-on. */
#pragma once

#include "device/device.h"
#include "storage/packing.h"

typedef struct Placement {
    const CardFile *file;
    size_t start, end;
} Placement;

/* One card's worth of files going into one memory. free(placed.items) ends it. */
typedef struct Download {
    Memory *memory;
    int slot_count;
    size_t (*slot_start)(int slot);
    LIST(Placement) placed;
} Download;

/* Erases the slots that the file will take, from its number on, and returns where it goes. A long file runs
 * on into the next slots. Says so when it overwrites another file, or passes the end. */
size_t download_place(Device *device, Download *download, const CardFile *file, size_t size);

/* Makes a numbered folder into the library that it stands for. False, after saying why, if that fails. */
bool pack_folder(Device *device, const CardFile *folder, LibraryFormat format, Buffer *library);
void report_folder_as_library(Device *device);

void report_same_number(Device *device, const CardFile *lost);
/* For a file that the kernel does not take. `rule` says what it does take. */
void report_ignored_file(Device *device, const CardFile *file, const char *rule);
/* HMIConfig.bin. What to say of it depends on the rest of the card, so report_ignored_file leaves that to
 * load_card. */
bool is_editors_touch_file(const CardFile *file);
