#include "fonts/font_lengths.h"

#include "fonts/font_file.h"

const Size size_code_cells[SIZE_CODES] = {
    {8, 8},     {6, 12},  {8, 16},  {12, 24},  {16, 32},   {20, 40},   {24, 48}, {28, 56},
    {32, 64},   {12, 12}, {16, 16}, {24, 24},  {32, 32},   {40, 40},   {48, 48}, {56, 56},
    {64, 64},   {40, 80}, {48, 96}, {56, 112}, {64, 128},  {80, 80},   {96, 96}, {112, 112},
    {128, 128}, {6, 8},   {8, 10},  {8, 12},   {100, 200}, {200, 200}, {64, 48},
};

bool recognise_font_length(size_t length, Encoding *encoding, int *side)
{
    const size_t gb2312_without_empty_rows = 8178;
    static const int sides[] = {12, 16, 20, 24, 32, 40, 48, 56, 64, 80, 96, 112, 128};
    for (size_t i = 0; i < COUNT(sides); i++) {
        size_t bytes = glyph_bytes((Size){sides[i], sides[i]});
        for (*encoding = ENCODING_GB2312, *side = sides[i]; *encoding <= ENCODING_BIG5; ++*encoding)
            if (length == bytes * plain_font_glyphs(*encoding) ||
                (*encoding == ENCODING_GB2312 && length == bytes * gb2312_without_empty_rows))
                return true;
    }
    return false;
}

bool is_font_length(size_t length, int slot)
{
    Encoding encoding;
    int side;
    if (slot == 0)
        return length == ASCII_61_SIZES_BYTES || (length >= ASCII_TEN_SIZES_BYTES && length <= 128 * KIB);
    if (recognise_font_length(length, &encoding, &side))
        return true;
    /* Otherwise it is whole glyphs of some size, and in whole blocks of codes. */
    for (int size_code = 0; size_code < SIZE_CODES; size_code++) {
        size_t bytes = glyph_bytes(size_code_cells[size_code]), count = length / bytes;
        if (count && length % bytes == 0 &&
            (count <= 256 || count % 128 == 0 || count % 94 == 0 || count % 189 == 0))
            return true;
    }
    return false;
}
