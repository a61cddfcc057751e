/* The letters of the set `song`, which are drawn anew at each size. */
#include "fonts/baker/faces.h"

/* Small outlines come out as blots, so small cells take bitmaps that a designer drew. */
static void draw_small_song(const Faces *faces, uint32_t character, Size cell, Glyph *glyph)
{
    static const int uming_strikes[] = {
        [12] = 11, [14] = 12, [16] = 15, [18] = 16}; /* by the cell's height */
    if (cell.height < 12) {
        typeface_draw(faces->of[cell.width < 5 ? FACE_FIXED_4X6 : FACE_FIXED_5X8], character, GLYPH_LATIN,
                      cell, glyph);
        return;
    }
    int strike = uming_strikes[cell.height];
    Sizing sizing = {.em = {strike, strike}, .baseline = (cell.height * 13 + 8) / 16};
    typeface_draw_sized(faces->of[FACE_UMING], character, sizing, cell, glyph);
    /* These strikes set their narrow letters to the left. */
    glyph_trim(glyph);
    glyph_centre(glyph, cell);
}

static void mark_piece(Bitmap dots, int x, int y, Glyph *marks)
{
    if (!rect_has_point(rect_at((Point){0, 0}, dots.size), (Point){x, y}) || !bitmap_at(dots, x, y) ||
        bitmap_at(glyph_bitmap(marks), x, y))
        return;
    glyph_set(marks, x, y);
    for (int i = 0; i < 9; i++)
        mark_piece(dots, x - 1 + i % 3, y - 1 + i / 3, marks);
}

/* The groups of dots that touch: 1 for an s, and 2 for an i. */
static int count_pieces(Typeface *face, uint32_t character, Sizing sizing)
{
    Glyph glyph, marks;
    typeface_draw_sized(face, character, sizing, (Size){MAX_GLYPH_SIDE, MAX_GLYPH_SIDE}, &glyph);
    glyph_clear(&marks, glyph.size);
    int pieces = 0;
    for (int y = 0; y < glyph.size.height; y++) {
        for (int x = 0; x < glyph.size.width; x++) {
            pieces += bitmap_at(glyph_bitmap(&glyph), x, y) && !bitmap_at(glyph_bitmap(&marks), x, y);
            mark_piece(glyph_bitmap(&glyph), x, y, &marks);
        }
    }
    return pieces;
}

/* A glyph that is too large is drawn narrower or lower, and so is one in which a hairline breaks. The
 * cell's last column parts it from the next. */
static void draw_outline_whole(Typeface *face, uint32_t character, Sizing sizing, Size cell, Glyph *glyph)
{
    Size room = {cell.width - 1, cell.height};
    int pieces = count_pieces(face, character, (Sizing){.em = {100, 100}});
    while (typeface_draw_sized(face, character, sizing, (Size){room.width, MAX_GLYPH_SIDE}, glyph) ==
               FIT_CUT ||
           (sizing.em.width > cell.width && count_pieces(face, character, sizing) > pieces))
        sizing.em.width--;
    while (typeface_draw_sized(face, character, sizing, room, glyph) == FIT_CUT)
        sizing.em.height--;
    glyph_centre(glyph, cell);
}

/* As on a real module, capitals take two thirds of the cell's height, and stems are one dot wide up to 13x26.
 */
static void draw_large_song(const Faces *faces, uint32_t character, GlyphKind kind, Size cell, Glyph *glyph)
{
    bool is_light = cell.width <= 13 && character != '*'; /* UMing's is too small to have arms */
    Sizing sizing = {{2 * cell.width, cell.height}, cell.height * 13 / 16, .evens_stems = true};
    if (kind == GLYPH_BIG_DIGIT)
        sizing.baseline = cell.height * 7 / 8;
    else if (is_light)
        sizing.baseline = cell.height * 15 / 16; /* UMing's letters stand above its baseline */
    else
        sizing.em.height = cell.height * 7 / 8;
    if (is_light && character == '0') /* or it would be the same as O */
        sizing.em.width -= 2;
    draw_outline_whole(faces->of[is_light ? FACE_UMING : FACE_MINCHO], character, sizing, cell, glyph);
}

void draw_song(void *context, uint32_t character, GlyphKind kind, Size cell, Glyph *glyph)
{
    if (kind == GLYPH_WIDE)
        draw_chinese(context, character, cell, glyph);
    else if (cell.height <= 18)
        draw_small_song(context, character, cell, glyph);
    else
        draw_large_song(context, character, kind, cell, glyph);
}
