/* Lays glyphs out as each of the modules' font files has them. */
#pragma once

#include "fonts/ascii_fonts.h"
#include "fonts/encoding.h"

typedef enum GlyphKind {
    GLYPH_LATIN,
    GLYPH_BIG_DIGIT,
    GLYPH_WIDE /* of a font in a two-byte encoding */
} GlyphKind;

/* Makes the glyph of a Unicode character, blank if there is none. */
typedef void GlyphDrawer(void *context, uint32_t character, GlyphKind kind, Size cell, Glyph *glyph);

typedef struct FontMaker {
    GlyphDrawer *draw;
    void *context;
    Buffer file;
} FontMaker;

void font_make_t5uic1(FontMaker *maker);
void font_make_big_digits(FontMaker *maker, size_t start, Size cell);
void font_make_ascii(FontMaker *maker, AsciiLayout layout);
/* One size, with a glyph for every code of the encoding. */
void font_make_plain(FontMaker *maker, Encoding encoding, Size cell);
size_t plain_font_glyphs(Encoding encoding);
