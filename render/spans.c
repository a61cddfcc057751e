#include "render/spans.h"

void span_fill(Pixel *target, size_t count, Pixel colour)
{
    for (size_t i = 0; i < count; i++)
        target[i] = colour;
}

void span_xor(Pixel *target, size_t count, Pixel colour)
{
    for (size_t i = 0; i < count; i++)
        target[i] ^= colour;
}

void span_copy_keyed(Pixel *restrict target, const Pixel *restrict source, size_t count, ColourKey key)
{
    for (size_t i = 0; i < count; i++) {
        Pixel below = target[i];
        target[i] = key_hides(key, source[i]) ? below : source[i];
    }
}

void span_reduce(Pixel *pixels, size_t count, ColourDepth depth)
{
    if (depth == DEPTH_16)
        for (size_t i = 0; i < count; i++)
            pixels[i] = pixel_quantised(pixels[i]);
    else
        for (size_t i = 0; i < count; i++)
            pixels[i] &= WHITE;
}
