#include "storage/memory.h"

#include "base/numbers.h"

#include <stdlib.h>
#include <string.h>

enum { GROUP_PAGES = 256 };

/* A page shows its own bytes if it has any; otherwise a preset, unless it was erased; otherwise blanks. */
typedef struct PageGroup {
    uint8_t *bytes[GROUP_PAGES];
    bool changed[GROUP_PAGES];
} PageGroup;

typedef struct Preset {
    size_t address, size;
    const uint8_t *data;
} Preset;

struct Memory {
    size_t size;
    uint8_t blank;
    MemoryObserver *observer;
    void *context;
    LIST(Preset) presets;
    size_t group_count;
    PageGroup *groups[];
};

Memory *memory_create(size_t size, uint8_t blank, MemoryObserver *observer, void *context)
{
    size_t group_count = divide_up(size, (size_t)GROUP_PAGES * MEMORY_PAGE);
    Memory *memory = xcalloc(1, sizeof *memory + group_count * sizeof(PageGroup *));
    *memory = (Memory){
        .size = size, .blank = blank, .observer = observer, .context = context, .group_count = group_count};
    return memory;
}

void memory_destroy(Memory *memory)
{
    if (!memory)
        return;
    for (size_t group = 0; group < memory->group_count; group++) {
        for (size_t page = 0; memory->groups[group] && page < GROUP_PAGES; page++)
            free(memory->groups[group]->bytes[page]);
        free(memory->groups[group]);
    }
    free(memory->presets.items);
    free(memory);
}

size_t memory_size(const Memory *memory)
{
    return memory->size;
}

void memory_preset(Memory *memory, size_t address, const uint8_t *data, size_t size)
{
    LIST_ADD(memory->presets, (Preset){address, size, data});
}

static size_t group_of(size_t address)
{
    return address / MEMORY_PAGE / GROUP_PAGES;
}

static size_t page_of(size_t address)
{
    return address / MEMORY_PAGE % GROUP_PAGES;
}

/* How much of the range lies in its first page. */
static size_t first_piece(size_t address, size_t size)
{
    return min_size(size, MEMORY_PAGE - address % MEMORY_PAGE);
}

bool memory_was_changed(const Memory *memory, size_t address)
{
    const PageGroup *group = address < memory->size ? memory->groups[group_of(address)] : NULL;
    return group && group->changed[page_of(address)];
}

/* The stored bytes at an address, and in *size how many of the wanted ones there are. NULL means blanks. */
static const uint8_t *stored_at(const Memory *memory, size_t address, size_t *size)
{
    *size = first_piece(address, *size);
    if (memory_was_changed(memory, address)) {
        const uint8_t *page = memory->groups[group_of(address)]->bytes[page_of(address)];
        return page ? page + address % MEMORY_PAGE : NULL;
    }
    for (size_t i = 0; i < memory->presets.count; i++) {
        const Preset *preset = &memory->presets.items[i];
        if (address >= preset->address && address - preset->address < preset->size) {
            *size = min_size(*size, preset->size - (address - preset->address));
            return preset->data + (address - preset->address);
        }
    }
    return NULL;
}

void memory_read(const Memory *memory, size_t address, void *out, size_t size)
{
    for (size_t done = 0, piece; done < size; done += piece) {
        piece = size - done;
        const uint8_t *stored = stored_at(memory, address + done, &piece);
        if (stored)
            memcpy((uint8_t *)out + done, stored, piece);
        else
            memset((uint8_t *)out + done, memory->blank, piece);
    }
}

bool memory_is_blank(const Memory *memory, size_t address, size_t size)
{
    for (size_t done = 0, piece; done < size; done += piece) {
        piece = size - done;
        const uint8_t *stored = stored_at(memory, address + done, &piece);
        if (stored && !all_bytes_are(stored, piece, memory->blank))
            return false;
    }
    return true;
}

static void replace_page(Memory *memory, size_t address, uint8_t *bytes)
{
    PageGroup **group = &memory->groups[group_of(address)];
    if (!*group)
        *group = xcalloc(1, sizeof **group);
    free((*group)->bytes[page_of(address)]);
    (*group)->bytes[page_of(address)] = bytes;
    (*group)->changed[page_of(address)] = true;
}

static uint8_t *writable_at(Memory *memory, size_t address)
{
    const PageGroup *group = memory->groups[group_of(address)];
    uint8_t *page = group ? group->bytes[page_of(address)] : NULL;
    if (!page) {
        page = xmalloc(MEMORY_PAGE);
        memory_read(memory, address - address % MEMORY_PAGE, page, MEMORY_PAGE);
        replace_page(memory, address, page);
    }
    return page + address % MEMORY_PAGE;
}

/* Erases where `data` is NULL. */
static void change(Memory *memory, size_t address, const uint8_t *data, size_t size)
{
    size = address < memory->size ? min_size(size, memory->size - address) : 0;
    for (size_t done = 0, piece; done < size; done += piece) {
        piece = first_piece(address + done, size - done);
        if (data)
            memcpy(writable_at(memory, address + done), data + done, piece);
        else if (memory_is_blank(memory, address + done, piece))
            continue;
        else if (piece == MEMORY_PAGE)
            replace_page(memory, address + done, NULL);
        else
            memset(writable_at(memory, address + done), memory->blank, piece);
    }
    if (size && memory->observer)
        memory->observer(memory->context, memory, address, size);
}

void memory_write(Memory *memory, size_t address, const void *data, size_t size)
{
    change(memory, address, data, size);
}

void memory_erase(Memory *memory, size_t address, size_t size)
{
    change(memory, address, NULL, size);
}
