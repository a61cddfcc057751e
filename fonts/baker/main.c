/* Runs during the build: bakes each factory font, and writes the C file that links them in. */
#include "base/file.h"
#include "base/unicode.h"
#include "fonts/ascii_fonts.h"
#include "fonts/baker/faces.h"
#include "fonts/baker/qr_tables.h"
#include "fonts/encoding.h"
#include "fonts/t5uic1_font.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <zlib.h>

/* Makes the font at least `size` bytes long, and returns its start. */
static uint8_t *grow_to(Buffer *font, size_t size)
{
    size_t added = size > font->size ? size - font->size : 0;
    memset(buffer_extend(font, added), 0, added);
    return font->data;
}

static void store(Buffer *font, size_t start, size_t index, const Glyph *glyph)
{
    size_t bytes = glyph_bytes(glyph->size);
    memcpy(grow_to(font, start + (index + 1) * bytes) + start + index * bytes, glyph->bits, bytes);
}

static void store_ascii(const Faces *faces, Buffer *font, size_t start, Size cell)
{
    Glyph glyph;
    for (uint32_t character = ' '; character <= '~'; character++) {
        bake_from_strike(faces->latin, character, cell, &glyph);
        store(font, start, character, &glyph);
    }
    grow_to(font, start + 128 * glyph_bytes(cell));
}

static void store_chinese(const Faces *faces, Buffer *font, size_t start, Encoding encoding, int side)
{
    LIST(Code) codes = {0};
    for (unsigned code = 0x8000; code <= 0xFFFF; code++)
        if (encoding_glyph_index(encoding, (Code)code) >= 0)
            LIST_ADD(codes, (Code)code);
    Buffer text = {0};
    encoding_append_utf8(encoding, codes.items, codes.count, &text);

    Glyph glyph;
    for (size_t i = 0, at = 0; i < codes.count; i++) {
        uint32_t character;
        at += utf8_decode(text.data + at, text.size - at, &character);
        if (character == REPLACEMENT_CHARACTER)
            continue;
        bake_chinese(faces, character, side, &glyph);
        store(font, start, (size_t)encoding_glyph_index(encoding, codes.items[i]), &glyph);
    }
    buffer_free(&text);
    free(codes.items);
}

static void store_big_digits(const Faces *faces, Buffer *font, size_t start, Size cell)
{
    Glyph glyph;
    for (size_t i = 0; T5UIC1_BIG_DIGIT_ORDER[i]; i++) {
        bake_from_strike(faces->latin_bold, (uint32_t)T5UIC1_BIG_DIGIT_ORDER[i], cell, &glyph);
        store(font, start, i, &glyph);
    }
}

static void bake_t5uic1(const Faces *faces, Buffer *font)
{
    for (int size = 0; size < T5UIC1_ASCII_SIZES; size++)
        store_ascii(faces, font, t5uic1_ascii_start(size), t5uic1_ascii_cell(size));
    store_chinese(faces, font, T5UIC1_GB2312, ENCODING_GB2312, T5UIC1_CHINESE_CELL.width);
    store_big_digits(faces, font, T5UIC1_BIG_DIGITS, T5UIC1_LARGE_DIGIT_CELL);
    write_qr_tables(grow_to(font, T5UIC1_FONT_BYTES));
}

static void bake_t5uic1_small_digits(const Faces *faces, Buffer *font)
{
    store_big_digits(faces, font, 0, T5UIC1_SMALL_DIGIT_CELL);
}

static void store_ascii_blocks(const Faces *faces, Buffer *font, AsciiLayout layout)
{
    AsciiBlock block;
    for (size_t i = 0; ascii_block_at(layout, i, &block); i++)
        store_ascii(faces, font, block.start, block.cell);
}

static void bake_ten_sizes(const Faces *faces, Buffer *font)
{
    store_ascii_blocks(faces, font, ASCII_TEN_SIZES);
}

static void bake_61_sizes(const Faces *faces, Buffer *font)
{
    store_ascii_blocks(faces, font, ASCII_61_SIZES);
}

static const struct {
    const char *name;
    void (*bake)(const Faces *faces, Buffer *font); /* NULL for a plain Chinese font of these: */
    Encoding encoding;
    int side;
    size_t glyphs; /* GB2312 goes without its empty last rows, so that 32x32 fits a slot of 1 MB */
} recipes[] = {
    {.name = "t5uic1", .bake = bake_t5uic1},
    {.name = "t5uic1_small_digits", .bake = bake_t5uic1_small_digits},
    {.name = "ascii_ten_sizes", .bake = bake_ten_sizes},
    {.name = "ascii_61_sizes", .bake = bake_61_sizes},
    {"gbk_12", NULL, ENCODING_GBK, 12, 23940},
    {"gbk_16", NULL, ENCODING_GBK, 16, 23940},
    {"gb2312_24", NULL, ENCODING_GB2312, 24, T5UIC1_GB2312_GLYPHS},
    {"gb2312_32", NULL, ENCODING_GB2312, 32, T5UIC1_GB2312_GLYPHS},
};

static bool bake_all(const Faces *faces, const char *folder, Error *error)
{
    Buffer source = {0};
    buffer_puts(&source, "#include \"base/embed.h\"\n#include \"fonts/factory.h\"\n");
    bool written = true;
    for (size_t i = 0; written && i < COUNT(recipes); i++) {
        const char *name = recipes[i].name;
        Buffer font = {0};
        if (recipes[i].bake)
            recipes[i].bake(faces, &font);
        else
            store_chinese(faces, &font, 0, recipes[i].encoding, recipes[i].side);
        grow_to(&font, recipes[i].glyphs * glyph_bytes((Size){recipes[i].side, recipes[i].side}));
        char *path = xformat("%s/%s.hzk", folder, name);
        written = file_replace(path, font.data, font.size, error);
        buffer_printf(&source, "EMBED(%s_dots, \"%s\");\n", name, path);
        buffer_printf(&source, "const FactoryFont factory_%s = {%s_dots, %zu, 0x%08lXU};\n", name, name,
                      font.size, crc32(0, font.data, (uInt)font.size));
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
        count == 6 && faces_open(&faces, arguments + 2, &error) &&
        (convert_charset("GBK", "UTF-8", "\xB0\xA1", 2, &probe) || FAIL(&error, "iconv lacks GBK")) &&
        bake_all(&faces, arguments[1], &error);
    if (!baked)
        fprintf(stderr, "%s\n", error.message);
    buffer_free(&probe);
    faces_close(&faces);
    return !baked;
}
