#include "storage/memory.h"

#include "base/numbers.h"

#include <stdlib.h>
#include <string.h>

enum { GROUP_PAGES = 256, CACHED_PAGES = 64 };
/* How many written pages are held before they go to disk. */
enum { MAX_HELD_PAGES = 2048 };

typedef enum PageState { PAGE_UNTOUCHED, PAGE_ERASED, PAGE_HELD, PAGE_IN_FILE } PageState;

typedef struct PageGroup {
    uint8_t *bytes[GROUP_PAGES]; /* of those that are held */
    uint8_t states[GROUP_PAGES];
    bool unsaved[GROUP_PAGES];
} PageGroup;

typedef struct Preset {
    size_t address, size;
    const uint8_t *data;
} Preset;

typedef struct CachedPage {
    size_t number; /* counted from 1; 0 for none */
    uint8_t bytes[MEMORY_PAGE];
} CachedPage;

struct Memory {
    size_t size;
    uint8_t blank;
    MemoryObserver *observer;
    void *context;
    LIST(Preset) presets;

    FlashFile *file, *scratch; /* the file may be the scratch one, which is ours */
    const char *name;
    CachedPage *cache; /* of pages read from the file */
    LIST(size_t) unsaved;
    size_t next_spill;

    size_t group_count;
    PageGroup *groups[];
};

Memory *memory_create(size_t size, uint8_t blank, MemoryObserver *observer, void *context)
{
    size_t group_count = divide_up(size, (size_t)GROUP_PAGES * MEMORY_PAGE);
    Memory *memory = xcalloc(1, sizeof *memory + group_count * sizeof(PageGroup *));
    *memory = (Memory){.size = size,
                       .blank = blank,
                       .observer = observer,
                       .context = context,
                       .name = "",
                       .next_spill = MAX_HELD_PAGES,
                       .group_count = group_count};
    return memory;
}

static void forget_pages(Memory *memory)
{
    for (size_t group = 0; group < memory->group_count; group++) {
        for (size_t page = 0; memory->groups[group] && page < GROUP_PAGES; page++)
            free(memory->groups[group]->bytes[page]);
        free(memory->groups[group]);
        memory->groups[group] = NULL;
    }
    free(memory->cache);
    memory->cache = NULL;
    memory->unsaved.count = 0;
}

void memory_destroy(Memory *memory)
{
    if (!memory)
        return;
    forget_pages(memory);
    flash_file_close(memory->scratch);
    free(memory->unsaved.items);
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

static PageState state_of(const Memory *memory, size_t page)
{
    const PageGroup *group =
        page < divide_up(memory->size, MEMORY_PAGE) ? memory->groups[page / GROUP_PAGES] : NULL;
    return group ? group->states[page % GROUP_PAGES] : PAGE_UNTOUCHED;
}

static uint8_t *held_bytes(const Memory *memory, size_t page)
{
    return memory->groups[page / GROUP_PAGES]->bytes[page % GROUP_PAGES];
}

static void set_page(Memory *memory, size_t page, PageState state, uint8_t *bytes, bool unsaved)
{
    PageGroup **group = &memory->groups[page / GROUP_PAGES];
    size_t index = page % GROUP_PAGES;
    if (!*group)
        *group = xcalloc(1, sizeof **group);
    if (unsaved && !(*group)->unsaved[index])
        LIST_ADD(memory->unsaved, page);
    free((*group)->bytes[index]);
    (*group)->bytes[index] = bytes;
    (*group)->states[index] = (uint8_t)state;
    (*group)->unsaved[index] = unsaved;
    if (state == PAGE_IN_FILE && !memory->cache)
        memory->cache = xcalloc(CACHED_PAGES, sizeof *memory->cache);
    if (memory->cache && memory->cache[page % CACHED_PAGES].number == page + 1)
        memory->cache[page % CACHED_PAGES].number = 0;
}

static void on_listed_page(void *context, size_t page, bool is_erased)
{
    Memory *memory = context;
    if (page < divide_up(memory->size, MEMORY_PAGE))
        set_page(memory, page, is_erased ? PAGE_ERASED : PAGE_IN_FILE, NULL, false);
}

void memory_attach(Memory *memory, FlashFile *file, const char *name)
{
    forget_pages(memory);
    memory->file = file;
    memory->name = name;
    flash_file_list(file, name, on_listed_page, memory);
}

void memory_save(Memory *memory)
{
    for (size_t i = 0; i < memory->unsaved.count; i++)
        flash_file_write(memory->file, memory->name, memory->unsaved.items[i],
                         held_bytes(memory, memory->unsaved.items[i]));
    if (memory->scratch && !flash_file_commit(memory->scratch, NULL))
        return; /* no room on disk, so they stay held */
    for (size_t i = 0; i < memory->unsaved.count; i++) {
        size_t page = memory->unsaved.items[i];
        set_page(memory, page, held_bytes(memory, page) ? PAGE_IN_FILE : PAGE_ERASED, NULL, false);
    }
    memory->unsaved.count = 0;
}

static void spill_if_large(Memory *memory)
{
    if (memory->unsaved.count < memory->next_spill)
        return;
    if (!memory->file)
        memory->file = memory->scratch = flash_file_scratch();
    if (memory->file)
        memory_save(memory);
    memory->next_spill = MAX_HELD_PAGES + 2 * memory->unsaved.count;
}

bool memory_was_changed(const Memory *memory, size_t address)
{
    return state_of(memory, address / MEMORY_PAGE) != PAGE_UNTOUCHED;
}

/* How much of the range lies in its first page. */
static size_t first_piece(size_t address, size_t size)
{
    return min_size(size, MEMORY_PAGE - address % MEMORY_PAGE);
}

static const uint8_t *page_from_file(const Memory *memory, size_t page)
{
    CachedPage *cached = &memory->cache[page % CACHED_PAGES];
    if (cached->number != page + 1)
        cached->number = flash_file_read(memory->file, memory->name, page, cached->bytes) ? page + 1 : 0;
    return cached->number ? cached->bytes : NULL;
}

/* The stored bytes at an address, and in *size how many of the wanted ones there are. NULL means blanks. */
static inline const uint8_t *stored_at(const Memory *memory, size_t address, size_t *size)
{
    size_t page = address / MEMORY_PAGE;
    PageState state = state_of(memory, page);
    *size = first_piece(address, *size);
    if (state != PAGE_UNTOUCHED) {
        const uint8_t *bytes =
            state == PAGE_IN_FILE ? page_from_file(memory, page) : held_bytes(memory, page);
        return bytes ? bytes + address % MEMORY_PAGE : NULL;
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
        if (stored) /* gcc makes a memcpy of at most a page into an instruction that is slow to start */
            memmove((uint8_t *)out + done, stored, piece);
        else
            memset((uint8_t *)out + done, memory->blank, piece);
    }
}

const uint8_t *memory_view(const Memory *memory, size_t address, size_t size, uint8_t *spare)
{
    size_t piece = size;
    const uint8_t *stored = stored_at(memory, address, &piece);
    if (stored && piece == size)
        return stored;
    memory_read(memory, address, spare, size);
    return spare;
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

/* The caller is about to overwrite `size` bytes there. */
static uint8_t *writable_at(Memory *memory, size_t address, size_t size)
{
    size_t page = address / MEMORY_PAGE;
    if (state_of(memory, page) != PAGE_HELD) {
        uint8_t *bytes = xmalloc(MEMORY_PAGE);
        if (size < MEMORY_PAGE)
            memory_read(memory, page * MEMORY_PAGE, bytes, MEMORY_PAGE);
        set_page(memory, page, PAGE_HELD, bytes, true);
    }
    return held_bytes(memory, page) + address % MEMORY_PAGE;
}

/* Erases where `data` is NULL. */
static void change(Memory *memory, size_t address, const uint8_t *data, size_t size)
{
    size = address < memory->size ? min_size(size, memory->size - address) : 0;
    for (size_t done = 0, piece; done < size; done += piece) {
        size_t at = address + done;
        piece = first_piece(at, size - done);
        if (data)
            memcpy(writable_at(memory, at, piece), data + done, piece);
        else if (state_of(memory, at / MEMORY_PAGE) != PAGE_IN_FILE && memory_is_blank(memory, at, piece))
            continue;
        else if (piece == MEMORY_PAGE)
            set_page(memory, at / MEMORY_PAGE, PAGE_ERASED, NULL, true);
        else
            memset(writable_at(memory, at, piece), memory->blank, piece);
        spill_if_large(memory);
    }
    if (size && memory->observer)
        memory->observer(memory->context, memory, address, size);
}

void memory_write(Memory *memory, size_t address, const void *data, size_t size)
{
    if (size)
        change(memory, address, data, size);
}

void memory_erase(Memory *memory, size_t address, size_t size)
{
    change(memory, address, NULL, size);
}

size_t memory_program(Memory *memory, size_t address, const uint8_t *data, size_t size)
{
    size_t first_spoiled = size;
    uint8_t *bytes = xmalloc(size);
    memory_read(memory, address, bytes, size);
    for (size_t i = size; i--;) {
        bytes[i] &= data[i];
        first_spoiled = bytes[i] == data[i] ? first_spoiled : i;
    }
    memory_write(memory, address, bytes, size);
    free(bytes);
    return first_spoiled;
}

void memory_copy(Memory *target, size_t to, const Memory *source, size_t from, size_t size)
{
    uint8_t bytes[MEMORY_PAGE];
    for (size_t done = 0, piece; done < size; done += piece) {
        piece = first_piece(to + done, size - done);
        bool blank = target->blank == source->blank && memory_is_blank(source, from + done, piece);
        if (!blank)
            memory_read(source, from + done, bytes, piece);
        change(target, to + done, blank ? NULL : bytes, piece);
    }
}
