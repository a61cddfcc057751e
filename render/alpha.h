/* The modules have no alpha, so every picture file's is taken out in the same way. */
#pragma once

#include "render/pixel.h"

static inline Pixel pixel_over_black(Pixel colour, unsigned alpha)
{
    if (alpha == 255)
        return colour;
    unsigned red = colour >> 16, green = colour >> 8 & 0xFF, blue = colour & 0xFF;
    return (red * alpha / 255) << 16 | (green * alpha / 255) << 8 | blue * alpha / 255;
}
