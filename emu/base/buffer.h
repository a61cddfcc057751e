/* A growing run of bytes, also used to build text. A zeroed one is empty. */
#pragma once

#include "base/alloc.h"

#include <stdint.h>

typedef struct Buffer {
    uint8_t *data;
    size_t size, capacity;
} Buffer;

void buffer_free(Buffer *buffer);

/* Grows the buffer and returns the new, unset bytes. */
uint8_t *buffer_extend(Buffer *buffer, size_t size);
/* Adds zeros until it has at least `size` bytes, and returns its start. */
uint8_t *buffer_pad_to(Buffer *buffer, size_t size);
void buffer_append(Buffer *buffer, const void *data, size_t size);
void buffer_byte(Buffer *buffer, unsigned value);
void buffer_word(Buffer *buffer, unsigned value); /* big-endian */
void buffer_puts(Buffer *buffer, const char *text);
void buffer_printf(Buffer *buffer, const char *format, ...) PRINTF_LIKE(2);
void buffer_hex(Buffer *buffer, const uint8_t *data, size_t size); /* "AA 00 4F" */

void buffer_drop_front(Buffer *buffer, size_t size);
/* Moves up to `size` bytes out of the front, and returns how many. */
size_t buffer_take(Buffer *buffer, void *out, size_t size);

/* The contents with a closing NUL, which `size` does not count. */
char *buffer_text(Buffer *buffer);
