/* Turns characters of the free typefaces into glyphs, with FreeType. */
#pragma once

#include "base/error.h"
#include "fonts/glyph.h"

#include <ft2build.h>
#include FT_FREETYPE_H

typedef struct Faces {
    FT_Library library;
    FT_Face latin, latin_bold; /* Terminus */
    FT_Face song;              /* AR PL UMing */
    FT_Face fallback;          /* WenQuanYi Micro Hei */
} Faces;

/* `paths` are in the order of the members above. */
bool faces_open(Faces *faces, char *const paths[4], Error *error);
void faces_close(Faces *faces);

/* From the bitmap strike that fills the cell best when enlarged a whole number of times. */
void bake_from_strike(FT_Face face, uint32_t character, Size cell, Glyph *glyph);
/* From the Song face, or the fallback where that lacks the character. */
void bake_chinese(const Faces *faces, uint32_t character, int side, Glyph *glyph);
