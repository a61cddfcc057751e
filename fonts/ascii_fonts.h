/* The two layouts of font 0 on the classic and T5L kernels. Each holds codes 0 to 127 in several sizes. */
#pragma once

#include "fonts/glyph.h"

typedef enum AsciiLayout {
    ASCII_TEN_SIZES, /* DWINASC.HZK */
    ASCII_61_SIZES,  /* 0_DWIN_ASC.HZK */
    ASCII_LAYOUTS
} AsciiLayout;

enum { ASCII_GLYPHS = 128, ASCII_TEN_SIZES_BYTES = 0x1F000, ASCII_61_SIZES_BYTES = 3082752 };

typedef struct AsciiBlock {
    Size cell;
    size_t start;
} AsciiBlock;

/* False past the last. */
bool ascii_block_at(AsciiLayout layout, size_t index, AsciiBlock *block);
bool ascii_block_for(AsciiLayout layout, Size cell, AsciiBlock *block);
/* The files have no header, so only their length tells them apart. */
AsciiLayout ascii_layout_of(size_t file_size);
