/* Fits the characters of any face that FreeType opens into cells. */
#pragma once

#include "base/error.h"
#include "fonts/font_file.h"

typedef struct Typeface Typeface;

Typeface *typeface_open(const char *path, long index, Error *error);
void typeface_close(Typeface *typeface); /* takes NULL */

typedef enum Fit { FIT_ABSENT, FIT_WHOLE, FIT_CUT } Fit;

Fit typeface_draw(Typeface *typeface, uint32_t character, GlyphKind kind, Size cell, Glyph *glyph);
