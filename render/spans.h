/* The inner loops: operations on one run of pixels. */
#pragma once

#include "render/pixel.h"

#include <stdbool.h>
#include <stddef.h>

void span_fill(Pixel *target, size_t count, Pixel colour);
void span_xor(Pixel *target, size_t count, Pixel colour);
void span_copy_keyed(Pixel *restrict target, const Pixel *restrict source, size_t count, ColourKey key);
/* Clears the unused byte, which decoders leave set, and cuts the colours to `depth`. */
void span_reduce(Pixel *pixels, size_t count, ColourDepth depth);

static inline bool key_hides(ColourKey key, Pixel pixel)
{
    /* Subtract the channels side by side, with a guard bit above each to catch its borrow. */
    const uint32_t outer = 0xFF00FF, guards = 0x1000100, green = 0x00FF00;
    uint32_t above = ((pixel & outer) | guards) - (key.low & outer);
    uint32_t below = ((key.high & outer) | guards) - (pixel & outer);
    return ((above & below & guards) == guards) & ((pixel & green) >= (key.low & green)) &
           ((pixel & green) <= (key.high & green));
}
