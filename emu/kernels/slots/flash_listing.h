/* The way back from memories to the files of a card. */
#pragma once

#include "device/device.h"

struct FlashListing {
    Device *device;
    vlcm_stored_visitor *visit;
    void *user;
    const char *(*name_by_slot)(const Device *device, int slot); /* may be NULL, or give NULL */

    /* The numbered area that is being listed. */
    const char *area;
    int slot_count, next_slot;
    size_t (*slot_start)(int slot); /* NULL where all slots have slot_bytes */
    size_t slot_bytes;
};

void listing_begin_area(FlashListing *listing, const char *area, int slot_count,
                        size_t (*slot_start)(int slot), size_t slot_bytes);
/* Moves next_slot past the file. `name` follows the slot's number in the file's name. */
void listing_add_slot(FlashListing *listing, int slot, const char *name, const Memory *memory, size_t size);
void listing_add_converted(FlashListing *listing, int slot, const char *name, Bytes file);
void listing_end_area(FlashListing *listing);

/* What has no slot. Of a memory, the erased end is left off, and nothing is added if that is all. */
void listing_add_file(FlashListing *listing, const char *name, Bytes file);
void listing_add_memory(FlashListing *listing, const char *name, const Memory *memory, size_t start,
                        size_t size);

size_t size_without_erased_end(const Memory *memory, size_t start, size_t size);
