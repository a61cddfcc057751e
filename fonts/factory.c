#include "fonts/factory.h"

#include "base/os/embed.h"

#define FACTORY_FONT(name, size, checksum)                                                                   \
    EMBED(name##_dots, VLCM_BAKED_DIR "/" #name ".hzk");                                                     \
    const FactoryFont factory_##name = {name##_dots, size, checksum}

#include "assets/fonts/index.inc"

#define SET(prefix)                                                                                          \
    {                                                                                                        \
        &prefix##_t5uic1, &prefix##_t5uic1_small_digits,                                                     \
        {                                                                                                    \
            [ASCII_TEN_SIZES] = &prefix##_ascii_ten_sizes, [ASCII_61_SIZES] = &prefix##_ascii_61_sizes       \
        }                                                                                                    \
    }

const FactorySet factory_sets[FONT_SETS] = {
    [FONTS_TERMINUS] = SET(factory), [FONTS_SONG] = SET(factory_song)};
