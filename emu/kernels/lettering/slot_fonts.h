/* Glyphs from the fonts in the slots, and what to say when a font is not what a command takes it for. */
#pragma once

#include "kernels/lettering/lettering.h"

typedef struct Typeface {
    Encoding encoding;
    int slot;
    Size cell; /* in a two-byte encoding, ASCII is half as wide and comes from font 0 */
} Typeface;

bool typeface_load_glyph(const Device *device, Typeface face, Code code, Glyph *glyph);
bool font_slot_is_empty(const Device *device, int slot);
/* Says why typeface_load_glyph found nothing, or why what it found is garbage. */
void typeface_judge_glyph(Device *device, Reporter *say, Typeface face, Code code, bool found);
void typeface_check_glyph(Device *device, Typeface face, Code code, bool found);
