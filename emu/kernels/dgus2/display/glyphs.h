/* Characters as DGUS II sets them: which font each comes from, and how wide it is. */
#pragma once

#include "kernels/dgus2/dgus2.h"
#include "kernels/lettering/slot_fonts.h"

typedef struct Lettering {
    Encoding encoding;
    Typeface narrow, wide; /* of ASCII, and of two-byte characters; the same where one font has all */
    bool is_trimmed;
    int gap;
    Pixel colour;
} Lettering;

/* ASCII at a fixed pitch, in cells twice as high as wide. Colours are RGB565. */
Lettering lettering_of_width(int font, int width, int colour);
/* That of a text control, at a fixed pitch. ASCII is half as wide as `size` is high. */
Lettering lettering_of_text(int encoding, int font, int second_font, Size size, int colour);

typedef struct Letter {
    Typeface face;
    Code code;
    int skipped; /* blank columns that are cut off on the left */
    Size size;   /* what remains of its cell */
    bool has_ink;
} Letter;

Letter letter_of(const Device *device, const Lettering *lettering, Code code);
/* Says why it is blank or garbage, if it is. */
void letter_check(Device *device, Reporter *say, const Lettering *lettering, const Letter *letter);
/* `at` is the corner of its whole cell. */
void glyph_draw(const Device *device, const Canvas *canvas, Point at, Typeface face, Code code, Pixel colour);

/* For text that is being typed: one line, which counts as visible text. Drawing stays within the canvas's
 * clip and raises no diagnostic. The width leaves out the last gap. */
int glyphs_width(const Device *device, const Lettering *lettering, Bytes text);
void glyphs_draw(const Device *device, Page *page, const Canvas *canvas, const Lettering *lettering, Point at,
                 Bytes text);
