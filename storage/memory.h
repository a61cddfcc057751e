/* One of a module's memories, flash or RAM. It costs only the pages that were written, and past 8 MB
 * those go to disk: to the flash file, or else to a temporary one. */
#pragma once

#include "storage/flash_file.h"

typedef struct Memory Memory;

/* Told of each change, after it is made. */
typedef void MemoryObserver(void *context, const Memory *memory, size_t address, size_t size);

/* `blank` is what unwritten and erased bytes read as. */
Memory *memory_create(size_t size, uint8_t blank, MemoryObserver *observer, void *context);
void memory_destroy(Memory *memory);
size_t memory_size(const Memory *memory);

/* Shows `data` at a page's start until something is written there. It is not copied. */
void memory_preset(Memory *memory, size_t address, const uint8_t *data, size_t size);
bool memory_was_changed(const Memory *memory, size_t address);

/* Past the end, reading gives blank bytes and writing does nothing. */
void memory_read(const Memory *memory, size_t address, void *out, size_t size);
/* The bytes where they lie, or else read into `spare`. They last until a write, or a read far from them. */
const uint8_t *memory_view(const Memory *memory, size_t address, size_t size, uint8_t *spare);
void memory_write(Memory *memory, size_t address, const void *data, size_t size);
void memory_erase(Memory *memory, size_t address, size_t size);

bool memory_is_blank(const Memory *memory, size_t address, size_t size);

/* Writes as NAND flash does, which can only clear bits. Returns the index of the first byte that came out
 * wrong, or `size`. */
size_t memory_program(Memory *memory, size_t address, const uint8_t *data, size_t size);
/* From the lowest address up. */
void memory_copy(Memory *target, size_t to, const Memory *source, size_t from, size_t size);

/* From now on the contents are what the file has under that name. */
void memory_attach(Memory *memory, FlashFile *file, const char *name);
/* Hands the changed pages to the attached file, for the caller to commit. */
void memory_save(Memory *memory);
