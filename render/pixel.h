/* The one pixel format, 0x00RRGGBB, and 16-bit colour within it. */
#pragma once

#include <stdint.h>

typedef uint32_t Pixel;

enum { BLACK = 0x000000, WHITE = 0xFFFFFF };

/* Drops the low bits of each channel and repeats the high ones in their place. That keeps white white, and
 * lets XOR and inversion give what they would in 16 bits. */
static inline Pixel pixel_quantised(Pixel pixel)
{
    return (pixel & 0xF8FCF8) | (pixel >> 5 & 0x070007) | (pixel >> 6 & 0x000300);
}

static inline Pixel pixel_from_rgb565(unsigned colour)
{
    return pixel_quantised((colour & 0xF800) << 8 | (colour & 0x07E0) << 5 | (colour & 0x001F) << 3);
}

static inline unsigned pixel_to_rgb565(Pixel pixel)
{
    return (pixel >> 8 & 0xF800) | (pixel >> 5 & 0x07E0) | (pixel >> 3 & 0x001F);
}

typedef enum ColourDepth { DEPTH_16, DEPTH_24 } ColourDepth;

/* The colours that a keyed copy leaves out: those with every channel between the two. */
typedef struct ColourKey {
    Pixel low, high;
} ColourKey;

static inline ColourKey key_around(Pixel colour, int margin)
{
    ColourKey key = {0, 0};
    for (int shift = 0; shift < 24; shift += 8) {
        int channel = (int)(colour >> shift & 0xFF);
        key.low |= (Pixel)(channel > margin ? channel - margin : 0) << shift;
        key.high |= (Pixel)(channel + margin < 0xFF ? channel + margin : 0xFF) << shift;
    }
    return key;
}
