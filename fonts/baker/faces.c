#include "fonts/baker/faces.h"

bool faces_open(Faces *faces, char *const paths[FACE_COUNT], Error *error)
{
    for (size_t i = 0; i < FACE_COUNT; i++)
        if (!(faces->of[i] = typeface_open(paths[i], 0, error)))
            return false;
    return true;
}

void faces_close(Faces *faces)
{
    for (size_t i = 0; i < FACE_COUNT; i++)
        typeface_close(faces->of[i]);
}

void draw_chinese(const Faces *faces, uint32_t character, Size cell, Glyph *glyph)
{
    Sizing sizing = {.em = cell, .baseline = cell.height - (cell.height + 4) / 8};
    if (typeface_draw_sized(faces->of[FACE_UMING], character, sizing, cell, glyph) == FIT_ABSENT)
        typeface_draw_sized(faces->of[FACE_MICROHEI], character, sizing, cell, glyph);
}

/* No strike is smaller than 6x12. That one loses its blank rows, and the rows and columns that say least are
 * merged with their neighbours. */
static void squeeze_smallest_strike(Typeface *face, uint32_t character, Size cell, Glyph *glyph)
{
    static const int eight_rows[12] = {0, 0, 0, 1, 2, 3, 4, 4, 5, 6, 7, 7},
                     four_columns[6] = {0, 1, 1, 1, 2, 3};
    Glyph strike;
    typeface_draw(face, character, GLYPH_LATIN, (Size){6, 12}, &strike);
    glyph_clear(glyph, cell);
    /* Row 6 would close the gap above the dot of these two. */
    int dropped_row = character == '!' || character == '?' ? 6 : -1;
    for (int y = 0; y < 12; y++)
        for (int x = 0; x < 6; x++)
            if (y != dropped_row && bitmap_at(glyph_bitmap(&strike), x, y))
                glyph_set(glyph, cell.width < 6 ? four_columns[x] : x + (cell.width - 6) / 2,
                          eight_rows[y] + (cell.height - 8) / 2);
}

void draw_terminus(void *context, uint32_t character, GlyphKind kind, Size cell, Glyph *glyph)
{
    const Faces *faces = context;
    Typeface *face = faces->of[kind == GLYPH_BIG_DIGIT ? FACE_TERMINUS_BOLD : FACE_TERMINUS];
    if (kind == GLYPH_WIDE)
        draw_chinese(faces, character, cell, glyph);
    else if (cell.height < 12)
        squeeze_smallest_strike(face, character, cell, glyph);
    else
        typeface_draw(face, character, kind, cell, glyph);
}
