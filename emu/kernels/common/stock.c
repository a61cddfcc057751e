#include "kernels/common/stock.h"

#include <stdio.h>
#include <stdlib.h>

static size_t start_of(const Stock *stock, int slot)
{
    return stock->slot_start ? stock->slot_start(slot) : (size_t)slot * stock->slot_bytes;
}

static void add_free_slots(Stock *stock, int end)
{
    if (stock->next_slot < end)
        stock->visit(stock->user,
                     &(vlcm_stored){.area = stock->area,
                                    .first_slot = stock->next_slot,
                                    .last_slot = end - 1,
                                    .size = start_of(stock, end) - start_of(stock, stock->next_slot)});
}

static void add_numbered(Stock *stock, int slot, const char *name, vlcm_stored stored)
{
    char numbered[48];
    snprintf(numbered, sizeof numbered, "%d%s", slot, name);
    add_free_slots(stock, slot);
    stored.area = stock->area;
    stored.name = numbered;
    stored.first_slot = slot;
    stock->next_slot = stored.last_slot + 1;
    stock->visit(stock->user, &stored);
}

static uint8_t *copy_out(const Memory *memory, size_t start, size_t size)
{
    uint8_t *data = xmalloc(size);
    memory_read(memory, start, data, size);
    return data;
}

void stock_begin_area(Stock *stock, const char *area, int slot_count, size_t (*slot_start)(int slot),
                      size_t slot_bytes)
{
    *stock = (Stock){stock->device, stock->visit, stock->user, area, slot_count, 0, slot_start, slot_bytes};
}

void stock_add_slot(Stock *stock, int slot, const char *name, const Memory *memory, size_t size)
{
    size_t start = start_of(stock, slot);
    vlcm_stored stored = {.last_slot = slot,
                          .size = min_size(size, start_of(stock, stock->slot_count) - start),
                          .from_factory = !memory_was_changed(memory, start)};
    while (start_of(stock, stored.last_slot + 1) < start + stored.size)
        stored.last_slot++;
    uint8_t *data = copy_out(memory, start, stored.size);
    stored.data = data;
    add_numbered(stock, slot, name, stored);
    free(data);
}

void stock_add_converted(Stock *stock, int slot, const char *name, Bytes file)
{
    add_numbered(stock, slot, name, (vlcm_stored){.last_slot = slot, .data = file.data, .size = file.size});
}

void stock_end_area(Stock *stock)
{
    add_free_slots(stock, stock->slot_count);
}

void stock_add_file(Stock *stock, const char *name, Bytes file)
{
    stock->visit(stock->user, &(vlcm_stored){.name = name, .data = file.data, .size = file.size});
}

void stock_add_memory(Stock *stock, const char *name, const Memory *memory, size_t start, size_t size)
{
    size = size_without_erased_end(memory, start, size);
    uint8_t *data = copy_out(memory, start, size);
    if (size)
        stock_add_file(stock, name, (Bytes){data, size});
    free(data);
}

size_t size_without_erased_end(const Memory *memory, size_t start, size_t size)
{
    for (size_t step = 256 * KIB; step; step /= 8)
        while (size >= step && memory_is_blank(memory, start + size - step, step))
            size -= step;
    return size;
}
