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

static void expand(Rows target, Bitmap bitmap, Point corner, TwoTone colours)
{
    for (int y = corner.y; target.count--; target.first += target.stride, y++) {
        for (size_t i = 0; i < target.width; i++) {
            bool is_set = bitmap_at(bitmap, corner.x + (int)i, y);
            if (is_set ? colours.draw_foreground : colours.draw_background)
                target.first[i] = is_set ? colours.foreground : colours.background;
        }
    }
}

static void reduce(Pixel *pixels, size_t count, ColourDepth depth)
{
    if (depth == DEPTH_16)
        for (size_t i = 0; i < count; i++)
            pixels[i] = pixel_quantised(pixels[i]);
    else
        for (size_t i = 0; i < count; i++)
            pixels[i] &= WHITE;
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
