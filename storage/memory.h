/* One of a module's memories, flash or RAM. It costs only the pages that were written. */
#pragma once

#include "base/alloc.h"

#include <stdbool.h>
#include <stdint.h>

enum { MEMORY_PAGE = 4096 };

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
void memory_write(Memory *memory, size_t address, const void *data, size_t size);
void memory_erase(Memory *memory, size_t address, size_t size);

bool memory_is_blank(const Memory *memory, size_t address, size_t size);
