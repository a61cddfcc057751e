#include "fonts/glyph.h"

#include <string.h>

void glyph_clear(Glyph *glyph, Size size)
{
    glyph->size = size;
    memset(glyph->bits, 0, glyph_bytes(size));
}

void glyph_set(Glyph *glyph, int x, int y)
{
    glyph->bits[(size_t)y * bitmap_stride(glyph->size.width) + (size_t)(x >> 3)] |=
        (uint8_t)(0x80 >> (x & 7));
}

/* Comparing each byte with the next lets memcmp take many at a time. */
bool bitmap_is_all(const Bitmap *bitmap, uint8_t byte)
{
    size_t bytes = bitmap->stride * (size_t)bitmap->size.height;
    return !bytes || (bitmap->bits[0] == byte && memcmp(bitmap->bits, bitmap->bits + 1, bytes - 1) == 0);
}

bool glyph_is_blank(const Glyph *glyph)
{
    Bitmap dots = glyph_bitmap(glyph);
    return bitmap_is_all(&dots, 0);
}

/* Moves the dots to `spare`, so that the glyph can be drawn anew from them. */
static Bitmap set_aside(const Glyph *glyph, Glyph *spare)
{
    spare->size = glyph->size;
    memcpy(spare->bits, glyph->bits, glyph_bytes(glyph->size));
    return glyph_bitmap(spare);
}

void glyph_scale(Glyph *glyph, Size size)
{
    if (size_equal(glyph->size, size))
        return;
    Glyph spare;
    Bitmap old = set_aside(glyph, &spare);
    glyph_clear(glyph, size);
    for (int y = 0; y < size.height; y++)
        for (int x = 0; x < size.width; x++)
            if (bitmap_at(old, x * old.size.width / size.width, y * old.size.height / size.height))
                glyph_set(glyph, x, y);
}

static bool column_is_blank(Bitmap bitmap, int x)
{
    for (int y = 0; y < bitmap.size.height; y++)
        if (bitmap_at(bitmap, x, y))
            return false;
    return true;
}

bool glyph_inked_columns(const Glyph *glyph, int *first, int *last)
{
    *first = 0;
    *last = glyph->size.width - 1;
    while (*first <= *last && column_is_blank(glyph_bitmap(glyph), *first))
        ++*first;
    while (*last > *first && column_is_blank(glyph_bitmap(glyph), *last))
        --*last;
    return *first <= *last;
}

void glyph_trim(Glyph *glyph)
{
    Glyph spare;
    Bitmap old = set_aside(glyph, &spare);
    int first, last;
    bool has_ink = glyph_inked_columns(glyph, &first, &last);
    int gap = max_int(1, old.size.width / 8);
    int width = has_ink ? min_int(last - first + 1 + gap, MAX_GLYPH_SIDE) : old.size.width / 2;
    glyph_clear(glyph, (Size){width, old.size.height});
    for (int y = 0; y < old.size.height; y++)
        for (int x = first; x <= last; x++)
            if (bitmap_at(old, x, y))
                glyph_set(glyph, x - first, y);
}

void glyph_centre(Glyph *glyph, Size cell)
{
    if (size_equal(glyph->size, cell))
        return;
    Glyph spare;
    Bitmap old = set_aside(glyph, &spare);
    Point at = {(cell.width - old.size.width) / 2, (cell.height - old.size.height) / 2};
    Rect area = rect_intersection(rect_at(at, old.size), rect_at((Point){0, 0}, cell));
    glyph_clear(glyph, cell);
    for (int y = area.ys; y <= area.ye; y++)
        for (int x = area.xs; x <= area.xe; x++)
            if (bitmap_at(old, x - at.x, y - at.y))
                glyph_set(glyph, x, y);
}
