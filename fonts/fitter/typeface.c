#include "fonts/fitter/typeface.h"

#include "base/file.h"

#include <ft2build.h>
#include FT_FREETYPE_H
#include <stdlib.h>

struct Typeface {
    FT_Library library;
    FT_Face face;

    /* How it is set: for the last cell, or else to the caller's em. The other is 0x0. */
    Size cell, em;
    GlyphKind kind;
    int baseline, scale;
};

Typeface *typeface_open(const char *path, long index, Error *error)
{
    Typeface *typeface = xcalloc(1, sizeof *typeface);
    if (!FT_Init_FreeType(&typeface->library) &&
        !FT_New_Face(typeface->library, path, index, &typeface->face)) {
        if (!typeface->face->charmap &&
            typeface->face->num_charmaps) /* an old bitmap face gives only its ASCII */
            FT_Set_Charmap(typeface->face, typeface->face->charmaps[0]);
        return typeface;
    }
    if (!path_exists(path))
        error_set(error, "there is no file %s", path);
    else
        error_set(error,
                  index ? "%s has no face with that --index" : "%s is not a typeface that FreeType can open",
                  path);
    typeface_close(typeface);
    return NULL;
}

void typeface_close(Typeface *typeface)
{
    if (typeface)
        FT_Done_FreeType(typeface->library);
    free(typeface);
}

static bool load(FT_Face face, uint32_t character, FT_Int32 flags)
{
    bool is_unicode = face->charmap && face->charmap->encoding == FT_ENCODING_UNICODE;
    return (is_unicode || character < 0x80) && FT_Get_Char_Index(face, character) &&
           !FT_Load_Char(face, character, FT_LOAD_TARGET_MONO | flags);
}

static bool render(FT_Face face, uint32_t character)
{
    return load(face, character, FT_LOAD_RENDER);
}

static bool render_evenly(FT_Face face, uint32_t character)
{
    if (!load(face, character, FT_LOAD_FORCE_AUTOHINT | FT_LOAD_NO_BITMAP))
        return false;
    face->glyph->outline.flags &= ~FT_OUTLINE_IGNORE_DROPOUTS;
    face->glyph->outline.flags |= FT_OUTLINE_SMART_DROPOUTS; /* keeps hairlines unbroken */
    return !FT_Render_Glyph(face->glyph, FT_RENDER_MODE_MONO);
}

/* What the characters that decide a size take up, from the baseline. */
typedef struct Extent {
    int width, above, below;
} Extent;

static Extent measure(FT_Face face, GlyphKind kind, Size cell)
{
    static const uint32_t latin[] = U"0HNbgjpy|()", digits[] = U"0123456789", wide[] = U"\u56FD\u6C38\u9F0E";
    bool has_wide =
        kind == GLYPH_WIDE && cell.width * 3 > cell.height * 2 && FT_Get_Char_Index(face, wide[0]);
    Extent extent = {0};
    for (const uint32_t *character = has_wide                  ? wide
                                     : kind == GLYPH_BIG_DIGIT ? digits
                                                               : latin;
         *character; character++) {
        if (!render(face, *character))
            continue;
        FT_GlyphSlot slot = face->glyph;
        extent.width = max_int(extent.width, max_int((int)slot->bitmap.width, (int)(slot->advance.x / 64)));
        extent.above = max_int(extent.above, slot->bitmap_top);
        extent.below = max_int(extent.below, (int)slot->bitmap.rows - slot->bitmap_top);
    }
    return extent;
}

static int times_it_fits(Extent extent, Size cell)
{
    return min_int(cell.width / max_int(extent.width, 1),
                   cell.height / max_int(extent.above + extent.below, 1));
}

static Extent set_outline_size(Typeface *typeface)
{
    Extent extent = {0};
    Size cell = typeface->cell;
    typeface->scale = 1;
    for (int pixels = typeface->kind == GLYPH_BIG_DIGIT ? cell.height * 3 / 2 : cell.height; pixels;
         pixels--) {
        FT_Set_Pixel_Sizes(typeface->face, 0, (FT_UInt)pixels);
        extent = measure(typeface->face, typeface->kind, cell);
        if (times_it_fits(extent, cell))
            break;
    }
    return extent;
}

/* The strike that fills the cell best when enlarged a whole number of times, or else the first. */
static Extent set_strike(Typeface *typeface)
{
    int best = 0, best_height = 0;
    typeface->scale = 1;
    for (int strike = 0; strike < typeface->face->num_fixed_sizes; strike++) {
        FT_Select_Size(typeface->face, strike);
        Extent extent = measure(typeface->face, typeface->kind, typeface->cell);
        int scale = times_it_fits(extent, typeface->cell), height = (extent.above + extent.below) * scale;
        if (height && height >= best_height) {
            best = strike;
            best_height = height;
            typeface->scale = scale;
        }
    }
    FT_Select_Size(typeface->face, best);
    return measure(typeface->face, typeface->kind, typeface->cell);
}

static void set_cell(Typeface *typeface, GlyphKind kind, Size cell)
{
    typeface->cell = cell;
    typeface->em = (Size){0, 0};
    typeface->kind = kind;
    Extent extent = FT_IS_SCALABLE(typeface->face) ? set_outline_size(typeface) : set_strike(typeface);
    typeface->baseline = extent.above ? (cell.height + (extent.above - extent.below) * typeface->scale) / 2
                                      : cell.height * 7 / 8;
}

static bool has_ink(const FT_Bitmap *dots, int x, int y)
{
    const uint8_t *row = dots->buffer + (ptrdiff_t)y * dots->pitch;
    int bits = dots->pixel_mode == FT_PIXEL_MODE_MONO    ? 1
               : dots->pixel_mode == FT_PIXEL_MODE_GRAY2 ? 2
               : dots->pixel_mode == FT_PIXEL_MODE_GRAY4 ? 4
                                                         : 8;
    return row[x * bits / 8] >> (7 - x * bits % 8) & 1;
}

/* Keeps a glyph inside the cell where it can, and centres one that is too large. */
static int nudged(int position, int length, int room)
{
    return length > room ? (room - length) / 2 : clamp_int(position, 0, room - length);
}

static Fit copy_dots(const FT_Bitmap *dots, Point at, int scale, Glyph *glyph)
{
    Fit fit = FIT_WHOLE;
    for (int y = 0; y < (int)dots->rows * scale; y++) {
        for (int x = 0; x < (int)dots->width * scale; x++) {
            if (!has_ink(dots, x / scale, y / scale))
                continue;
            if (rect_has_point(rect_at((Point){0, 0}, glyph->size), (Point){at.x + x, at.y + y}))
                glyph_set(glyph, at.x + x, at.y + y);
            else
                fit = FIT_CUT;
        }
    }
    return fit;
}

Fit typeface_draw(Typeface *typeface, uint32_t character, GlyphKind kind, Size cell, Glyph *glyph)
{
    glyph_clear(glyph, cell);
    if (!size_equal(cell, typeface->cell) || kind != typeface->kind)
        set_cell(typeface, kind, cell);
    if (!render(typeface->face, character))
        return FIT_ABSENT;
    FT_GlyphSlot slot = typeface->face->glyph;
    int scale = typeface->scale;
    Size size = {(int)slot->bitmap.width * scale, (int)slot->bitmap.rows * scale};
    Point at = {nudged((cell.width - (int)(slot->advance.x / 64) * scale) / 2 + slot->bitmap_left * scale,
                       size.width, cell.width),
                nudged(typeface->baseline - slot->bitmap_top * scale, size.height, cell.height)};
    return copy_dots(&slot->bitmap, at, scale, glyph);
}

Fit typeface_draw_sized(Typeface *typeface, uint32_t character, Sizing sizing, Size cell, Glyph *glyph)
{
    glyph_clear(glyph, cell);
    if (!size_equal(sizing.em, typeface->em))
        FT_Set_Pixel_Sizes(typeface->face, (FT_UInt)sizing.em.width, (FT_UInt)sizing.em.height);
    typeface->em = sizing.em;
    typeface->cell = (Size){0, 0};
    if (!(sizing.evens_stems ? render_evenly : render)(typeface->face, character))
        return FIT_ABSENT;
    FT_GlyphSlot slot = typeface->face->glyph;
    int margin = max_int(0, cell.width - (int)(slot->advance.x / 64)) / 2;
    Size spare = {max_int(0, cell.width - (int)slot->bitmap.width),
                  max_int(0, cell.height - (int)slot->bitmap.rows)};
    Point at = {clamp_int(margin + slot->bitmap_left, 0, spare.width),
                clamp_int(sizing.baseline - slot->bitmap_top, 0, spare.height)};
    return copy_dots(&slot->bitmap, at, 1, glyph);
}
