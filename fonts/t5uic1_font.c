#include "fonts/t5uic1_font.h"

#include "fonts/glyph.h"

Size t5uic1_ascii_cell(int size_code)
{
    static const int widths[T5UIC1_ASCII_SIZES] = {6, 8, 10, 12, 14, 16, 20, 24, 28, 32};
    return (Size){widths[size_code], widths[size_code] * 2};
}

size_t t5uic1_ascii_start(int size_code)
{
    size_t start = 0;
    for (int smaller = 0; smaller < size_code; smaller++)
        start += 128 * glyph_bytes(t5uic1_ascii_cell(smaller));
    return start;
}
