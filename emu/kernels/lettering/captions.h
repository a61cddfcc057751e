/* Text that the emulator adds of its own, in Terminus whatever the set: placeholders and notices. */
#pragma once

#include "device/device.h"

/* ASCII in any cell, from the factory font that fits it best. */
void factory_ascii_glyph(FontSet set, Size cell, Code code, Glyph *glyph);

/* In the middle of the canvas's clip, in the largest of a few sizes that fits. */
void draw_caption(Page *page, const char *text, Pixel colour);

#define PLACEHOLDER_ICON ((Size){36, 36})

/* A labelled box to stand for a missing picture, or NULL unless the user asked for those. It belongs to the
 * device, and lasts until the next one. */
Surface *placeholder(Device *device, Size size, const char *format, ...) PRINTF_LIKE(3);
