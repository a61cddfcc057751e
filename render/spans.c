#include "render/spans.h"

#include <string.h>

static void fill(Rows target, Pixel colour)
{
    for (; target.count--; target.first += target.stride)
        for (size_t i = 0; i < target.width; i++)
            target.first[i] = colour;
}

static void exclusive_or(Rows target, Pixel colour)
{
    for (; target.count--; target.first += target.stride)
        for (size_t i = 0; i < target.width; i++)
            target.first[i] ^= colour;
}

static void copy(Rows target, Rows source)
{
    for (; target.count--; target.first += target.stride, source.first += source.stride)
        memcpy(target.first, source.first, target.width * sizeof(Pixel));
}

static void copy_keyed(Rows target, Rows source, ColourKey key)
{
    for (; target.count--; target.first += target.stride, source.first += source.stride) {
        for (size_t i = 0; i < target.width; i++) {
            Pixel below = target.first[i];
            target.first[i] = key_hides(key, source.first[i]) ? below : source.first[i];
        }
    }
}

static void expand(const Rows *target, const Bitmap *bitmap, Point corner, const TwoTone *colours)
{
    for (size_t y = 0; y < target->count; y++) {
        Pixel *row = target->first + y * target->stride;
        for (size_t x = 0; x < target->width; x++) {
            bool is_set = bitmap_at(*bitmap, corner.x + (int)x, corner.y + (int)y);
            if (is_set ? colours->draw_foreground : colours->draw_background)
                row[x] = is_set ? colours->foreground : colours->background;
        }
    }
}

static void reduce(Pixel *target, const Pixel *source, size_t count, ColourDepth depth)
{
    if (depth == DEPTH_16)
        for (size_t i = 0; i < count; i++)
            target[i] = pixel_quantised(source[i]);
    else
        for (size_t i = 0; i < count; i++)
            target[i] = source[i] & WHITE;
}

const Spans plain_spans = {fill, exclusive_or, copy, copy_keyed, expand, reduce};
const Spans *spans = &plain_spans;

#ifdef MAY_HAVE_AVX2
RUNS_AT_START static void choose_spans(void)
{
    if (processor_has_avx2())
        spans = &avx2_spans;
}
#endif
