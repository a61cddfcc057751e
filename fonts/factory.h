/* The fonts that a module has when it leaves the factory. fonts/baker made them, and
 * assets/fonts keeps them. */
#pragma once

#include <stddef.h>
#include <stdint.h>

typedef struct FactoryFont {
    const uint8_t *data;
    size_t size;
    /* Goldens record it. It is the CRC-32 with the box's glyphs blank, as they are in the goldens of 0.1. */
    uint32_t checksum;
} FactoryFont;

extern const FactoryFont factory_t5uic1;
/* 44x80 digits. The font file has room for one size of big digits only, and holds the 64x120 ones. */
extern const FactoryFont factory_t5uic1_small_digits;

/* Font 0 of the classic kernels, and of the T5L ones. */
extern const FactoryFont factory_ascii_ten_sizes, factory_ascii_61_sizes;
extern const FactoryFont factory_gbk_12, factory_gbk_16, factory_gb2312_24, factory_gb2312_32;
