#include "base/buffer.h"

#include <stdlib.h>
#include <string.h>

void buffer_free(Buffer *buffer)
{
    free(buffer->data);
    *buffer = (Buffer){0};
}

uint8_t *buffer_extend(Buffer *buffer, size_t size)
{
    buffer->data = reserve_items(buffer->data, &buffer->capacity, buffer->size + size + 1, 1);
    buffer->size += size;
    return buffer->data + buffer->size - size;
}

uint8_t *buffer_pad_to(Buffer *buffer, size_t size)
{
    size_t added = size > buffer->size ? size - buffer->size : 0;
    memset(buffer_extend(buffer, added), 0, added);
    return buffer->data;
}

void buffer_append(Buffer *buffer, const void *data, size_t size)
{
    if (size)
        memcpy(buffer_extend(buffer, size), data, size);
}

void buffer_byte(Buffer *buffer, unsigned value)
{
    *buffer_extend(buffer, 1) = (uint8_t)value;
}

void buffer_word(Buffer *buffer, unsigned value)
{
    buffer_byte(buffer, value >> 8);
    buffer_byte(buffer, value);
}

void buffer_puts(Buffer *buffer, const char *text)
{
    buffer_append(buffer, text, strlen(text));
}

void buffer_printf(Buffer *buffer, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    char *text = xvformat(format, arguments);
    va_end(arguments);
    buffer_puts(buffer, text);
    free(text);
}

void buffer_hex(Buffer *buffer, const uint8_t *data, size_t size)
{
    static const uint8_t digits[] = "0123456789ABCDEF";
    for (size_t i = 0; i < size; i++) {
        if (i)
            buffer_byte(buffer, ' ');
        buffer_byte(buffer, digits[data[i] >> 4]);
        buffer_byte(buffer, digits[data[i] & 15]);
    }
}

void buffer_drop_front(Buffer *buffer, size_t size)
{
    if (!size)
        return;
    buffer->size -= size;
    memmove(buffer->data, buffer->data + size, buffer->size);
}

size_t buffer_take(Buffer *buffer, void *out, size_t size)
{
    if (size > buffer->size)
        size = buffer->size;
    if (size)
        memcpy(out, buffer->data, size);
    buffer_drop_front(buffer, size);
    return size;
}

char *buffer_text(Buffer *buffer)
{
    *buffer_extend(buffer, 0) = 0;
    return (char *)buffer->data;
}
