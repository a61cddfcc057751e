#include "fonts/ascii_fonts.h"

#include "base/alloc.h"

enum { NARROWEST = 4, WIDEST = 64 };

static const AsciiBlock ten_sizes[] = {
    {{8, 8}, 0x0},      {{8, 12}, 0x800},   {{6, 12}, 0x1400},  {{8, 16}, 0x1A00},   {{12, 24}, 0x2200},
    {{16, 32}, 0x3A00}, {{20, 40}, 0x5A00}, {{24, 48}, 0x9600}, {{28, 56}, 0x10000}, {{32, 64}, 0x17000},
};

bool ascii_block_at(AsciiLayout layout, size_t index, AsciiBlock *block)
{
    if (layout == ASCII_TEN_SIZES) {
        *block = ten_sizes[index % COUNT(ten_sizes)];
        return index < COUNT(ten_sizes);
    }
    *block = (AsciiBlock){{NARROWEST, 2 * NARROWEST}, 0};
    for (; index && block->cell.width <= WIDEST; index--)
        *block = (AsciiBlock){{block->cell.width + 1, block->cell.height + 2},
                              block->start + ASCII_GLYPHS * glyph_bytes(block->cell)};
    return block->cell.width <= WIDEST;
}

bool ascii_block_for(AsciiLayout layout, Size cell, AsciiBlock *block)
{
    if (layout == ASCII_61_SIZES)
        return cell.width >= NARROWEST && ascii_block_at(layout, (size_t)(cell.width - NARROWEST), block) &&
               size_equal(block->cell, cell);
    for (size_t i = 0; ascii_block_at(layout, i, block); i++)
        if (size_equal(block->cell, cell))
            return true;
    return false;
}

AsciiLayout ascii_layout_of(size_t file_size)
{
    return file_size > 128 * KIB ? ASCII_61_SIZES : ASCII_TEN_SIZES;
}
