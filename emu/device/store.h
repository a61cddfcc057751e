/* A module's memories, and the flash file that keeps those that outlast a run. */
#pragma once

#include "device/clock.h"
#include "fonts/factory.h"
#include "storage/picture_cache.h"

enum { MAX_MEMORIES = 6 };

typedef struct Store {
    Memory *memories[MAX_MEMORIES]; /* as in the kernel's plan */
    Memory *settings;
    FlashFile *flash_file;
    bool is_unsaved;
    PictureCache pictures; /* decoded from the memories */
    uint32_t factory_fonts_checksum;
} Store;

/* What is known of the cards that were loaded. */
typedef struct CardNotes {
    bool is_vetted[256];    /* slots whose faults were reported as the card was loaded */
    bool is_displaced[256]; /* slots that a library took from a picture */
    size_t ignored_files;   /* of the card that is being loaded */
    size_t misnamed_files;  /* among those */
} CardNotes;

void store_start(Device *device);
void store_free(Store *store);
/* For a kernel's `manufacture`: a font that is in flash before any card is loaded. */
void store_preset_font(Store *store, size_t memory, size_t address, const FactoryFont *font);
/* Takes over the file, and what is in it. */
bool store_use_flash_file(Device *device, FlashFile *file, Error *error);
void store_clear_ram(Device *device);

/* Brings the flash file up to date. If that fails, flash goes back to what the file has. */
bool store_try_saving(Device *device, Error *error);
/* The same, with a diagnostic in place of the error. */
bool store_save(Device *device);
