#include "fonts/t5uic1_font.h"

Size t5uic1_ascii_cell(int size_code)
{
    static const int widths[T5UIC1_ASCII_SIZES] = {6, 8, 10, 12, 14, 16, 20, 24, 28, 32};
    return (Size){widths[size_code], widths[size_code] * 2};
}

size_t t5uic1_ascii_start(int size_code)
{
    static const size_t starts[T5UIC1_ASCII_SIZES] = {0x0,    0x600,  0xE00,  0x2200, 0x3A00,
                                                      0x5600, 0x7600, 0xB200, 0xFA00, 0x16A00};
    return starts[size_code];
}
