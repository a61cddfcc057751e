/* The inner loops: operations on rows of pixels. */
#pragma once

#include "base/os/compiler.h"
#include "render/geometry.h"
#include "render/pixel.h"

#include <stdbool.h>
#include <stddef.h>

typedef struct Rows {
    Pixel *first;
    size_t stride, width, count;
} Rows;

/* One bit a pixel, high bit leftmost, each row padded to whole bytes. */
typedef struct Bitmap {
    const uint8_t *bits;
    Size size;
    size_t stride;
} Bitmap;

/* The colours of a bitmap's set and clear bits, either of which may be left undrawn. */
typedef struct TwoTone {
    Pixel foreground, background;
    bool draw_foreground, draw_background;
} TwoTone;

/* A source has the target's size, and does not overlap it. */
typedef struct Spans {
    void (*fill)(Rows target, Pixel colour);
    void (*exclusive_or)(Rows target, Pixel colour);
    void (*copy)(Rows target, Rows source);
    void (*copy_keyed)(Rows target, Rows source, ColourKey key);
    /* The target shows the bitmap from `corner` on. */
    void (*expand)(const Rows *target, const Bitmap *bitmap, Point corner, const TwoTone *colours);
    /* Clears the unused byte, which decoders leave set, and cuts the colours to `depth`. */
    void (*reduce)(Pixel *target, const Pixel *source, size_t count, ColourDepth depth);
} Spans;

/* The fastest that this processor can run. All give the same pixels. */
extern const Spans *spans;
extern const Spans plain_spans, avx2_spans;

static inline bool bitmap_at(Bitmap bitmap, int x, int y)
{
    return bitmap.bits[(size_t)y * bitmap.stride + (size_t)(x >> 3)] >> (~x & 7) & 1;
}

/* Rows with no gap between them are one long row. */
static inline Rows rows_joined(Rows rows)
{
    return rows.width == rows.stride ? (Rows){rows.first, 0, rows.width * rows.count, 1} : rows;
}

static inline bool key_hides(ColourKey key, Pixel pixel)
{
    /* Subtract the channels side by side, with a guard bit above each to catch its borrow. */
    const uint32_t outer = 0xFF00FF, guards = 0x1000100, green = 0x00FF00;
    uint32_t above = ((pixel & outer) | guards) - (key.low & outer);
    uint32_t below = ((key.high & outer) | guards) - (pixel & outer);
    return ((above & below & guards) == guards) & ((pixel & green) >= (key.low & green)) &
           ((pixel & green) <= (key.high & green));
}
