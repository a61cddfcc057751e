/* The fonts that a module has when it leaves the factory. fonts/baker made them, and assets/fonts keeps
 * them. */
#pragma once

#include "fonts/ascii_fonts.h"
#include "fonts/font_set.h"

typedef struct FactoryFont {
    const uint8_t *data;
    size_t size;
    /* Goldens record it. It is the CRC-32 with the box's glyphs blank, as they are in the goldens of 0.1. */
    uint32_t checksum;
} FactoryFont;

typedef struct FactorySet {
    const FactoryFont *t5uic1;
    /* 44x80 digits. The font file has room for one size of big digits only, and holds the 64x120 ones. */
    const FactoryFont *t5uic1_small_digits;
    const FactoryFont *font_0[ASCII_LAYOUTS];
} FactorySet;

extern const FactorySet factory_sets[FONT_SETS];

/* Every set has the same Chinese. */
extern const FactoryFont factory_gbk_12, factory_gbk_16, factory_gb2312_24, factory_gb2312_32;
/* Terminus, for lettering that belongs to no device. */
extern const FactoryFont factory_ascii_ten_sizes;
