/* A font file has no header, so its length is all that tells its size and encoding. */
#pragma once

#include "fonts/encoding.h"
#include "render/geometry.h"

enum { SIZE_CODES = 0x1F };

/* The cells that 0x98's size codes stand for, in the 8-bit and UNICODE modes. */
extern const Size size_code_cells[SIZE_CODES];

/* Whether it is a whole font of square glyphs, and of which. */
bool recognise_font_length(size_t length, Encoding *encoding, int *side);
/* Whether it is that of a font for this slot, in some size and encoding. */
bool is_font_length(size_t length, int slot);
