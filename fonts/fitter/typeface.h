/* Fits the characters of any face that FreeType opens into cells. It serves `vlcm font` and the baker of
 * the factory fonts, and is no part of the library. */
#pragma once

#include "base/error.h"
#include "fonts/font_file.h"

typedef struct Typeface Typeface;

Typeface *typeface_open(const char *path, long index, Error *error);
void typeface_close(Typeface *typeface); /* takes NULL */

typedef enum Fit { FIT_ABSENT, FIT_WHOLE, FIT_CUT } Fit;

/* At the largest size at which characters of that kind fit the cell. */
Fit typeface_draw(Typeface *typeface, uint32_t character, GlyphKind kind, Size cell, Glyph *glyph);

/* A size of the caller's choosing. */
typedef struct Sizing {
    Size em;          /* in dots */
    int baseline;     /* the number of rows above it */
    bool evens_stems; /* with FreeType's own hinter, in place of the face's hints and bitmaps */
} Sizing;

/* A glyph that is too large keeps its top left corner. */
Fit typeface_draw_sized(Typeface *typeface, uint32_t character, Sizing sizing, Size cell, Glyph *glyph);
