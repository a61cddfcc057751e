/* Taking stock of flash: the way back from memories to the files of a card. */
#pragma once

#include "device/device.h"

struct Stock {
    Device *device;
    vlcm_stored_visitor *visit;
    void *user;

    /* The numbered area that is being listed. */
    const char *area;
    int slot_count, next_slot;
    size_t (*slot_start)(int slot); /* NULL where all slots have slot_bytes */
    size_t slot_bytes;
};

void stock_begin_area(Stock *stock, const char *area, int slot_count, size_t (*slot_start)(int slot),
                      size_t slot_bytes);
/* Moves next_slot past the file. `name` follows the slot's number in the file's name. */
void stock_add_slot(Stock *stock, int slot, const char *name, const Memory *memory, size_t size);
void stock_add_converted(Stock *stock, int slot, const char *name, Bytes file);
void stock_end_area(Stock *stock);

/* What has no slot. Of a memory, the erased end is left off, and nothing is added if that is all. */
void stock_add_file(Stock *stock, const char *name, Bytes file);
void stock_add_memory(Stock *stock, const char *name, const Memory *memory, size_t start, size_t size);

size_t size_without_erased_end(const Memory *memory, size_t start, size_t size);
