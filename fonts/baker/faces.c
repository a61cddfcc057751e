#include "fonts/baker/faces.h"

bool faces_open(Faces *faces, char *const paths[4], Error *error)
{
    FT_Face *members[] = {&faces->latin, &faces->latin_bold, &faces->song, &faces->fallback};
    if (FT_Init_FreeType(&faces->library))
        return FAIL(error, "cannot start FreeType");
    for (size_t i = 0; i < COUNT(members); i++)
        if (FT_New_Face(faces->library, paths[i], 0, members[i]))
            return FAIL(error, "cannot open the typeface %s", paths[i]);
    return true;
}

void faces_close(Faces *faces)
{
    FT_Done_FreeType(faces->library);
}

/* Renders at the face's current size. The result has no dots where the face lacks the character. */
static Bitmap render(FT_Face face, uint32_t character)
{
    if (!FT_Get_Char_Index(face, character) ||
        FT_Load_Char(face, character, FT_LOAD_RENDER | FT_LOAD_TARGET_MONO))
        return (Bitmap){0};
    const FT_Bitmap *dots = &face->glyph->bitmap;
    return (Bitmap){dots->buffer, {(int)dots->width, (int)dots->rows}, (size_t)dots->pitch};
}

static void place(Glyph *glyph, Bitmap dots, Point at, int scale)
{
    Rect area = rect_at(at, (Size){dots.size.width * scale, dots.size.height * scale});
    area = rect_intersection(area, rect_at((Point){0, 0}, glyph->size));
    for (int y = area.ys; y <= area.ye; y++)
        for (int x = area.xs; x <= area.xe; x++)
            if (bitmap_at(dots, (x - at.x) / scale, (y - at.y) / scale))
                glyph_set(glyph, x, y);
}

/* No strike is smaller than 6x12. That one loses its blank rows, and the rows and columns that say least are
 * merged with their neighbours. */
static void squeeze_smallest_strike(FT_Face face, uint32_t character, Size cell, Glyph *glyph)
{
    static const int eight_rows[12] = {0, 0, 0, 1, 2, 3, 4, 4, 5, 6, 7, 7},
                     four_columns[6] = {0, 1, 1, 1, 2, 3};
    FT_Select_Size(face, 0);
    Bitmap dots = render(face, character);
    glyph_clear(glyph, cell);
    /* Row 6 would close the gap above the dot of these two. */
    int dropped_row = character == '!' || character == '?' ? 6 : -1;
    for (int y = 0; y < min_int(dots.size.height, 12); y++)
        for (int x = 0; x < min_int(dots.size.width, 6); x++)
            if (y != dropped_row && bitmap_at(dots, x, y))
                glyph_set(glyph, cell.width < 6 ? four_columns[x] : x + (cell.width - 6) / 2,
                          eight_rows[y] + (cell.height - 8) / 2);
}

void bake_from_strike(FT_Face face, uint32_t character, Size cell, Glyph *glyph)
{
    if (cell.height < 12) {
        squeeze_smallest_strike(face, character, cell, glyph);
        return;
    }
    int best = 0, best_scale = 1, best_height = 0;
    for (int strike = 0; strike < face->num_fixed_sizes; strike++) {
        FT_Select_Size(face, strike);
        Size size = render(face, 'M').size;
        int scale = size.width ? min_int(cell.width / size.width, cell.height / size.height) : 0;
        /* Strikes come smallest first, so a tie goes to the one with the finer dots. */
        if (scale && size.height * scale >= best_height) {
            best = strike;
            best_scale = scale;
            best_height = size.height * scale;
        }
    }
    FT_Select_Size(face, best);
    Bitmap dots = render(face, character);
    glyph_clear(glyph, cell);
    place(glyph, dots,
          (Point){(cell.width - dots.size.width * best_scale) / 2,
                  (cell.height - dots.size.height * best_scale) / 2},
          best_scale);
}

void bake_chinese(const Faces *faces, uint32_t character, int side, Glyph *glyph)
{
    FT_Face face = FT_Get_Char_Index(faces->song, character) ? faces->song : faces->fallback;
    if (face->size->metrics.y_ppem != side)
        FT_Set_Pixel_Sizes(face, 0, (FT_UInt)side);
    glyph_clear(glyph, (Size){side, side});
    Bitmap dots = render(face, character);
    if (!dots.size.width)
        return;
    /* Greek and Cyrillic are narrow in these faces, and belong in the middle of the square. */
    int margin = max_int(0, side - (int)(face->glyph->advance.x / 64)) / 2;
    int baseline = side - (side + 4) / 8;
    Point at = {clamp_int(margin + face->glyph->bitmap_left, 0, max_int(0, side - dots.size.width)),
                clamp_int(baseline - face->glyph->bitmap_top, 0, max_int(0, side - dots.size.height))};
    place(glyph, dots, at, 1);
}
