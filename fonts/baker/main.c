/* Runs during the build: bakes each factory font, and writes the C file that links them in. */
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

static const struct {
    const char *name;
    void (*bake)(FontMaker *maker); /* NULL for a plain Chinese font of these: */
    Encoding encoding;
    int side;
    void (*add_boxes)(Buffer *font);
} recipes[] = {
    {.name = "t5uic1", .bake = font_make_t5uic1, .add_boxes = add_t5uic1_boxes},
    {.name = "t5uic1_small_digits", .bake = bake_small_digits},
    {.name = "ascii_ten_sizes", .bake = bake_ten_sizes, .add_boxes = add_font_0_boxes},
    {.name = "ascii_61_sizes", .bake = bake_61_sizes, .add_boxes = add_font_0_boxes},
    {.name = "gbk_12", .encoding = ENCODING_GBK, .side = 12},
    {.name = "gbk_16", .encoding = ENCODING_GBK, .side = 16},
    {.name = "gb2312_24", .encoding = ENCODING_GB2312, .side = 24},
    {.name = "gb2312_32", .encoding = ENCODING_GB2312, .side = 32},
};

static Buffer bake(Faces *faces, size_t index)
{
    FontMaker maker = {draw_terminus, faces, {0}};
    Size cell = {recipes[index].side, recipes[index].side};
    if (recipes[index].bake)
        recipes[index].bake(&maker);
    else
        font_make_plain(&maker, recipes[index].encoding, cell);
    if (recipes[index].encoding ==
        ENCODING_GB2312) /* without its empty last rows, 32x32 fits a slot of 1 MB */
        maker.file.size = T5UIC1_GB2312_GLYPHS * glyph_bytes(cell);
    return maker.file;
}

static bool bake_all(Faces *faces, const char *folder, Error *error)
{
    Buffer source = {0};
    buffer_puts(&source, "#include \"base/embed.h\"\n#include \"fonts/factory.h\"\n");
    bool written = true;
    for (size_t i = 0; written && i < COUNT(recipes); i++) {
        const char *name = recipes[i].name;
        Buffer font = bake(faces, i);
        unsigned long checksum = crc32(0, font.data, (uInt)font.size);
        if (recipes[i].add_boxes)
            recipes[i].add_boxes(&font);
        char *path = xformat("%s/%s.hzk", folder, name);
        written = file_replace(path, font.data, font.size, error);
        buffer_printf(&source, "EMBED(%s_dots, \"%s\");\n", name, path);
        buffer_printf(&source, "const FactoryFont factory_%s = {%s_dots, %zu, 0x%08lXU};\n", name, name,
                      font.size, checksum);
        free(path);
        buffer_free(&font);
    }
    char *path = path_join(folder, "factory.c");
    written = written && file_replace(path, source.data, source.size, error);
    free(path);
    buffer_free(&source);
    return written;
}

int main(int count, char **arguments)
{
    Error error = {"usage: vlcm-baker OUTPUT-FOLDER TERMINUS TERMINUS-BOLD UMING MICROHEI"};
    Faces faces = {0};
    Buffer probe = {0};
    bool baked =
        count == 2 + FACE_COUNT && faces_open(&faces, arguments + 2, &error) &&
        (convert_charset("GBK", "UTF-8", "\xB0\xA1", 2, &probe) || FAIL(&error, "iconv lacks GBK")) &&
        bake_all(&faces, arguments[1], &error);
    if (!baked)
        fprintf(stderr, "%s\n", error.message);
    buffer_free(&probe);
    faces_close(&faces);
    return !baked;
}
