/* T5LCFG*.CFG, in its two layouts. */
#pragma once

#include "base/error.h"
#include "render/geometry.h"

enum { T5L_CONFIG_BYTES = 128, T5L_PANEL_FIELDS = 0x10, T5L_PANEL_FIELD_BYTES = 0x10 };

/* Bits of the system byte. */
enum {
    T5L_CRC = 0x80,
    T5L_KEY_CODES = 0x40,
    T5L_NO_REPEAT = 0x20,
    T5L_RESTORE_TEXT = 0x10,
    T5L_NO_PRESS = 0x08,
    T5L_TURNS = 0x03
};

typedef struct T5lConfig {
    bool is_aiot;
    unsigned system;
    bool formats_flash;
    int page_library;       /* 0 where the layout has none */
    unsigned touch_divisor; /* of 400 Hz */
    unsigned baud;
    unsigned baud_divisor; /* 0 where the layout has none */
    int backlight;
    Size panel; /* 0x0 unless it is marked valid */
} T5lConfig;

bool t5l_config_parse(const uint8_t *data, size_t size, T5lConfig *config, Error *error);

/* The largest JPEG that each chip decodes. */
enum { T5L1_JPEG_BYTES = 252 * 1024, T5L2_JPEG_BYTES = 764 * 1024 };

/* That of the least chip that can drive the panel. A T5L1 stops at 800x600. */
size_t t5l_jpeg_limit(Size panel);
