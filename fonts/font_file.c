#include "fonts/font_file.h"

#include "base/unicode.h"
#include "fonts/qr_tables.h"
#include "fonts/t5uic1_font.h"

#include <stdlib.h>
#include <string.h>

static void add_glyph(FontMaker *maker, size_t start, size_t index, uint32_t character, GlyphKind kind,
                      Size cell)
{
    Glyph glyph;
    size_t bytes = glyph_bytes(cell), offset = start + index * bytes;
    maker->draw(maker->context, character, kind, cell, &glyph);
    memcpy(buffer_pad_to(&maker->file, offset + bytes) + offset, glyph.bits, bytes);
}

static void add_ascii(FontMaker *maker, size_t start, Size cell)
{
    for (uint32_t character = ' '; character <= '~'; character++)
        add_glyph(maker, start, character, character, GLYPH_LATIN, cell);
    buffer_pad_to(&maker->file, start + ASCII_GLYPHS * glyph_bytes(cell));
}

static void add_encoding(FontMaker *maker, size_t start, Encoding encoding, Size cell)
{
    LIST(Code) codes = {0};
    for (unsigned code = ' '; code <= (encoding == ENCODING_8BIT ? UINT8_MAX : UINT16_MAX); code++)
        if (code != 0x7F && encoding_glyph_index(encoding, (Code)code) >= 0)
            LIST_ADD(codes, (Code)code);
    Buffer text = {0};
    encoding_append_utf8(encoding, codes.items, codes.count, &text);
    for (size_t i = 0, at = 0; i < codes.count; i++) {
        uint32_t character;
        at += utf8_decode(text.data + at, text.size - at, &character);
        if (character != REPLACEMENT_CHARACTER)
            add_glyph(maker, start, (size_t)encoding_glyph_index(encoding, codes.items[i]), character,
                      encoding == ENCODING_8BIT ? GLYPH_LATIN : GLYPH_WIDE, cell);
    }
    buffer_free(&text);
    free(codes.items);
}

void font_make_big_digits(FontMaker *maker, size_t start, Size cell)
{
    for (size_t i = 0; T5UIC1_BIG_DIGIT_ORDER[i]; i++)
        add_glyph(maker, start, i, (uint32_t)T5UIC1_BIG_DIGIT_ORDER[i], GLYPH_BIG_DIGIT, cell);
}

void font_make_t5uic1(FontMaker *maker)
{
    for (int size = 0; size < T5UIC1_ASCII_SIZES; size++)
        add_ascii(maker, t5uic1_ascii_start(size), t5uic1_ascii_cell(size));
    add_encoding(maker, T5UIC1_GB2312, ENCODING_GB2312, T5UIC1_CHINESE_CELL);
    font_make_big_digits(maker, T5UIC1_BIG_DIGITS, T5UIC1_LARGE_DIGIT_CELL);
    write_qr_tables(buffer_pad_to(&maker->file, T5UIC1_FONT_BYTES));
}

void font_make_ascii(FontMaker *maker, AsciiLayout layout)
{
    AsciiBlock block;
    for (size_t i = 0; ascii_block_at(layout, i, &block); i++)
        add_ascii(maker, block.start, block.cell);
}

size_t plain_font_glyphs(Encoding encoding)
{
    static const size_t counts[] = {
        [ENCODING_8BIT] = 256,   [ENCODING_GB2312] = 8836, [ENCODING_GBK] = 23940,
        [ENCODING_BIG5] = 13973, [ENCODING_SJIS] = 11340,  [ENCODING_UNICODE] = 65536};
    return counts[encoding];
}

void font_make_plain(FontMaker *maker, Encoding encoding, Size cell)
{
    add_encoding(maker, 0, encoding, cell);
    buffer_pad_to(&maker->file, plain_font_glyphs(encoding) * glyph_bytes(cell));
}
