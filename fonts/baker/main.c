/* For `./dev fonts`: bakes the factory fonts into a folder for each archive, and writes their index. */
#include "base/file.h"
#include "base/unicode.h"
#include "fonts/baker/faces.h"
#include "fonts/box_glyphs.h"
#include "fonts/font_file.h"
#include "fonts/t5uic1_font.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <zlib.h>

static void bake_small_digits(FontMaker *maker)
{
    font_make_big_digits(maker, 0, T5UIC1_SMALL_DIGIT_CELL);
}

static void bake_ten_sizes(FontMaker *maker)
{
    font_make_ascii(maker, ASCII_TEN_SIZES);
}

static void bake_61_sizes(FontMaker *maker)
{
    font_make_ascii(maker, ASCII_61_SIZES);
}

static void add_box(Buffer *font, AsciiBlock block)
{
    Glyph glyph;
    size_t bytes = glyph_bytes(block.cell);
    for (Code code = FIRST_BOX_CODE; draw_box_glyph(code, block.cell, &glyph); code++)
        memcpy(font->data + block.start + code * bytes, glyph.bits, bytes);
}

static void add_t5uic1_boxes(Buffer *font)
{
    for (int size = 0; size < T5UIC1_ASCII_SIZES; size++)
        add_box(font, (AsciiBlock){t5uic1_ascii_cell(size), t5uic1_ascii_start(size)});
}

static void add_font_0_boxes(Buffer *font)
{
    AsciiBlock block;
    for (size_t i = 0; ascii_block_at(ascii_layout_of(font->size), i, &block); i++)
        add_box(font, block);
}

/* What each set has of its own. */
static const struct {
    const char *name;
    void (*bake)(FontMaker *maker);
    void (*add_boxes)(Buffer *font);
} latin_fonts[] = {
    {"t5uic1", font_make_t5uic1, add_t5uic1_boxes},
    {"t5uic1_small_digits", bake_small_digits, NULL},
    {"ascii_ten_sizes", bake_ten_sizes, add_font_0_boxes},
    {"ascii_61_sizes", bake_61_sizes, add_font_0_boxes},
};

static const struct {
    const char *name;
    Encoding encoding;
    int side;
} chinese_fonts[] = {
    {"gbk_12", ENCODING_GBK, 12},
    {"gbk_16", ENCODING_GBK, 16},
    {"gb2312_24", ENCODING_GB2312, 24},
    {"gb2312_32", ENCODING_GB2312, 32},
};

typedef struct Bakery {
    Faces faces;
    const char *folder;
    Buffer index;
} Bakery;

/* Frees the font. */
static bool save(Bakery *bakery, const char *archive, const char *name, Buffer *font,
                 void (*add_boxes)(Buffer *font), Error *error)
{
    buffer_printf(&bakery->index, "FACTORY_FONT(%s, %zu, 0x%08lXU);\n", name, font->size,
                  crc32(0, font->data, (uInt)font->size));
    if (add_boxes)
        add_boxes(font);
    char *path = xformat("%s/%s/%s.hzk", bakery->folder, archive, name);
    bool written = file_replace(path, font->data, font->size, error);
    free(path);
    buffer_free(font);
    return written;
}

static bool bake_set(Bakery *bakery, const char *set, const char *prefix, GlyphDrawer *draw, Error *error)
{
    bool written = true;
    for (size_t i = 0; written && i < COUNT(latin_fonts); i++) {
        FontMaker maker = {draw, &bakery->faces, {0}};
        latin_fonts[i].bake(&maker);
        char *name = xformat("%s%s", prefix, latin_fonts[i].name);
        written = save(bakery, set, name, &maker.file, latin_fonts[i].add_boxes, error);
        free(name);
    }
    return written;
}

static bool bake_chinese(Bakery *bakery, Error *error)
{
    bool written = true;
    for (size_t i = 0; written && i < COUNT(chinese_fonts); i++) {
        FontMaker maker = {draw_terminus, &bakery->faces, {0}};
        Size cell = {chinese_fonts[i].side, chinese_fonts[i].side};
        font_make_plain(&maker, chinese_fonts[i].encoding, cell);
        /* Without its empty last rows, 32x32 fits a slot of 1 MB. */
        if (chinese_fonts[i].encoding == ENCODING_GB2312)
            maker.file.size = T5UIC1_GB2312_GLYPHS * glyph_bytes(cell);
        written = save(bakery, "chinese", chinese_fonts[i].name, &maker.file, NULL, error);
    }
    return written;
}

static bool bake_all(Bakery *bakery, Error *error)
{
    buffer_puts(&bakery->index,
                "/* Written by `./dev fonts`: the name, length and checksum of each font. */\n");
    char *path = path_join(bakery->folder, "index.inc");
    bool written = bake_chinese(bakery, error) && bake_set(bakery, "terminus", "", draw_terminus, error) &&
                   bake_set(bakery, "song", "song_", draw_song, error) &&
                   file_replace(path, bakery->index.data, bakery->index.size, error);
    free(path);
    buffer_free(&bakery->index);
    return written;
}

int main(int count, char **arguments)
{
    Error error = {
        "usage: vlcm-baker OUTPUT-FOLDER TERMINUS TERMINUS-BOLD UMING MICROHEI MINCHO FIXED-5X8 FIXED-4X6"};
    Bakery bakery = {.folder = arguments[1]};
    Buffer probe = {0};
    bool baked =
        count == 2 + FACE_COUNT && faces_open(&bakery.faces, arguments + 2, &error) &&
        (convert_charset("GBK", "UTF-8", "\xB0\xA1", 2, &probe) || FAIL(&error, "iconv lacks GBK")) &&
        bake_all(&bakery, &error);
    if (!baked)
        fprintf(stderr, "%s\n", error.message);
    buffer_free(&probe);
    faces_close(&bakery.faces);
    return !baked;
}
