/* Flash as numbered slots, in which a long file runs on into the next ones. */
#pragma once

#include "fonts/ascii_fonts.h"
#include "kernels/slots/download.h"

/* The memory that holds the slots comes first in the kernel's plan. */
enum { SLOT_MEMORY };

/* The slots of 0x6E, 0x54, 0x6F and 0x55, in that order. */
enum { STANDARD_FONTS = 4 };

struct SlotPlan {
    int slot_count;
    size_t (*slot_start)(int slot);
    int standard_fonts[STANDARD_FONTS];
    AsciiLayout factory_font_0;
    int touch_slot;
    /* May be NULL. Whether ASCII is drawn in the factory's letters, whatever slot 0 holds. */
    bool (*bypasses_font_0)(const Device *device);
};

static inline const SlotPlan *slot_plan(const Device *device)
{
    return device->kernel->slot_plan(device);
}

/* A kernel's `manufacture`. */
void slots_manufacture(Device *device);
/* Of the file that starts in a slot; 0 if none does. */
size_t slot_file_length(const Device *device, int slot);
/* The same up to where another file begins, which has overwritten the rest. */
size_t slot_intact_length(const Device *device, int slot);
/* The slot whose file lies in this one, or NO_NUMBER. */
int slot_owner(const Device *device, int slot);
/* Records that a file now starts there, and that none starts in the slots that it runs into. */
void slot_note_file(Device *device, int slot, size_t length);
/* A command has written to the slot, so what was known of its file no longer holds. */
void slot_note_raw_write(Device *device, int slot);
/* download_place, with the checks that fonts call for. */
size_t slots_place_file(Device *device, Download *download, const CardFile *file, size_t length);

/* slot_listing.c. `name_of` gives NULL for a file of no special kind. */
void slots_list(FlashListing *listing,
                const char *(*name_of)(const Memory *memory, size_t start, size_t size));
