/* How handlers read a frame's data. Reading past the end gives zeros. */
#pragma once

#include "render/geometry.h"
#include "render/pixel.h"

typedef struct Bytes {
    const uint8_t *data;
    size_t size;
} Bytes;

typedef struct Reader {
    const uint8_t *next;
    size_t left;
} Reader;

static inline Bytes read_bytes(Reader *reader, size_t size)
{
    Bytes bytes = {reader->next, min_size(size, reader->left)};
    reader->next += bytes.size;
    reader->left -= bytes.size;
    return bytes;
}

static inline Bytes read_rest(Reader *reader)
{
    return read_bytes(reader, reader->left);
}

static inline uint32_t read_number(Reader *reader, size_t size)
{
    Bytes bytes = read_bytes(reader, size);
    return bytes.size == size ? big_endian(bytes.data, size) : 0;
}

static inline unsigned read_bits(Reader *reader)
{
    return read_number(reader, 1);
}

static inline int read_byte(Reader *reader)
{
    return (int)read_number(reader, 1);
}

static inline int read_word(Reader *reader)
{
    return (int)read_number(reader, 2);
}

static inline Pixel read_colour(Reader *reader)
{
    return pixel_from_rgb565(read_number(reader, 2));
}

static inline Point read_point(Reader *reader)
{
    int x = read_word(reader);
    return (Point){x, read_word(reader)};
}

static inline Size read_size(Reader *reader)
{
    Point both = read_point(reader);
    return (Size){both.x, both.y};
}

/* As sent: the corners may be reversed or off the screen. */
static inline Rect read_corners(Reader *reader)
{
    Point start = read_point(reader);
    Point end = read_point(reader);
    return (Rect){start.x, start.y, end.x, end.y};
}
