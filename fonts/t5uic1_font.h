/* The layout of 0T5UIC1.HZK. */
#pragma once

#include "render/geometry.h"

enum {
    T5UIC1_ASCII_SIZES = 10,
    T5UIC1_QR_LOGARITHMS = 0x1E900, /* in place of the last glyph of the largest size */
    T5UIC1_QR_POWERS = 0x1EA00,
    T5UIC1_QR_TEMPLATE = 0x1EB00,
    T5UIC1_QR_VERSION = 7,
    T5UIC1_GB2312 = 0x20000,
    T5UIC1_GB2312_GLYPHS = 87 * 94,
    T5UIC1_BIG_DIGITS = 0x27400, /* inside rows that GB2312 leaves unused */
    T5UIC1_FONT_BYTES = T5UIC1_GB2312 + T5UIC1_GB2312_GLYPHS * 32,
};

#define T5UIC1_QR_MAGIC "\x5A\xA5\x00\x2D"
#define T5UIC1_BIG_DIGIT_ORDER "0123456789.-+ "
#define T5UIC1_CHINESE_CELL ((Size){16, 16})
#define T5UIC1_LARGE_DIGIT_CELL ((Size){64, 120})
#define T5UIC1_SMALL_DIGIT_CELL ((Size){44, 80})

Size t5uic1_ascii_cell(int size_code);
size_t t5uic1_ascii_start(int size_code);
