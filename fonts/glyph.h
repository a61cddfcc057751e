/* One character's dots, in the layout that every DWIN font file uses. */
#pragma once

#include "render/canvas.h"

/* DGUS II gives a cell's sides in a byte each, so a glyph has room for more than the other kernels ask for.
 */
enum { MAX_GLYPH_SIDE = 200, MAX_GLYPH_BYTES = 256 * 256 / 8 };

typedef struct Glyph {
    Size size;
    uint8_t bits[MAX_GLYPH_BYTES];
} Glyph;

static inline size_t glyph_bytes(Size cell)
{
    return bitmap_stride(cell.width) * (size_t)cell.height;
}

static inline Bitmap glyph_bitmap(const Glyph *glyph)
{
    return (Bitmap){glyph->bits, glyph->size, bitmap_stride(glyph->size.width)};
}

void glyph_clear(Glyph *glyph, Size size);
void glyph_set(Glyph *glyph, int x, int y);
bool bitmap_is_all(const Bitmap *bitmap, uint8_t byte);
bool glyph_is_blank(const Glyph *glyph);
/* By nearest neighbour. */
void glyph_scale(Glyph *glyph, Size size);
/* The first and the last column that have ink. False if none has. */
bool glyph_inked_columns(const Glyph *glyph, int *first, int *last);
/* For proportional text: drops the blank columns on both sides, and leaves a small gap on the right. */
void glyph_trim(Glyph *glyph);
/* Moves it to the middle of a cell of another size. */
void glyph_centre(Glyph *glyph, Size cell);
