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
    int backlight;
    Size panel; /* 0x0 unless it is marked valid */
} T5lConfig;

bool t5l_config_parse(const uint8_t *data, size_t size, T5lConfig *config, Error *error);

/* In bytes. It depends on the chip, of which the smaller drives panels up to 1280x800. */
size_t t5l_jpeg_limit(Size panel);
