#include "kernels/slots/flash_listing.h"

#include <stdio.h>
#include <stdlib.h>

static size_t start_of(const FlashListing *listing, int slot)
{
    return listing->slot_start ? listing->slot_start(slot) : (size_t)slot * listing->slot_bytes;
}

static void add_free_slots(FlashListing *listing, int end)
{
    if (listing->next_slot < end)
        listing->visit(listing->user, &(vlcm_stored){.area = listing->area,
                                                     .first_slot = listing->next_slot,
                                                     .last_slot = end - 1,
                                                     .size = start_of(listing, end) -
                                                             start_of(listing, listing->next_slot)});
}

static void add_numbered(FlashListing *listing, int slot, const char *name, vlcm_stored stored)
{
    char numbered[48];
    snprintf(numbered, sizeof numbered, "%d%s", slot, name);
    add_free_slots(listing, slot);
    stored.area = listing->area;
    stored.name = numbered;
    stored.first_slot = slot;
    listing->next_slot = stored.last_slot + 1;
    listing->visit(listing->user, &stored);
}

static uint8_t *copy_out(const Memory *memory, size_t start, size_t size)
{
    uint8_t *data = xmalloc(size);
    memory_read(memory, start, data, size);
    return data;
}

void listing_begin_area(FlashListing *listing, const char *area, int slot_count,
                        size_t (*slot_start)(int slot), size_t slot_bytes)
{
    listing->area = area;
    listing->slot_count = slot_count;
    listing->next_slot = 0;
    listing->slot_start = slot_start;
    listing->slot_bytes = slot_bytes;
}

void listing_add_slot(FlashListing *listing, int slot, const char *name, const Memory *memory, size_t size)
{
    size_t start = start_of(listing, slot);
    vlcm_stored stored = {.last_slot = slot,
                          .size = min_size(size, start_of(listing, listing->slot_count) - start),
                          .from_factory = !memory_was_changed(memory, start)};
    while (start_of(listing, stored.last_slot + 1) < start + stored.size)
        stored.last_slot++;
    uint8_t *data = copy_out(memory, start, stored.size);
    stored.data = data;
    add_numbered(listing, slot, name, stored);
    free(data);
}

void listing_add_converted(FlashListing *listing, int slot, const char *name, Bytes file)
{
    add_numbered(listing, slot, name, (vlcm_stored){.last_slot = slot, .data = file.data, .size = file.size});
}

void listing_end_area(FlashListing *listing)
{
    add_free_slots(listing, listing->slot_count);
}

void listing_add_file(FlashListing *listing, const char *name, Bytes file)
{
    listing->visit(listing->user, &(vlcm_stored){.name = name, .data = file.data, .size = file.size});
}

void listing_add_memory(FlashListing *listing, const char *name, const Memory *memory, size_t start,
                        size_t size)
{
    size = size_without_erased_end(memory, start, size);
    uint8_t *data = copy_out(memory, start, size);
    if (size)
        listing_add_file(listing, name, (Bytes){data, size});
    free(data);
}

size_t size_without_erased_end(const Memory *memory, size_t start, size_t size)
{
    for (size_t step = 256 * KIB; step; step /= 8)
        while (size >= step && memory_is_blank(memory, start + size - step, step))
            size -= step;
    return size;
}
