#include "fonts/factory.h"

#include "base/embed.h"

#define FACTORY_FONT(name, size, checksum)                                                                   \
    EMBED(name##_dots, VLCM_BAKED_DIR "/" #name ".hzk");                                                     \
    const FactoryFont factory_##name = {name##_dots, size, checksum}

#include "assets/fonts/index.inc"
