/* The fonts that a module has when it leaves the factory. fonts/baker makes them during the build. */
#pragma once

#include <stddef.h>
#include <stdint.h>

typedef struct FactoryFont {
    const uint8_t *data;
    size_t size;
    uint32_t checksum;
} FactoryFont;

extern const FactoryFont factory_t5uic1;
/* 44x80 digits. The font file has room for one size of big digits only, and holds the 64x120 ones. */
extern const FactoryFont factory_t5uic1_small_digits;
