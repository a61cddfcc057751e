/* The T5UIC1's configuration file and icon libraries. */
#pragma once

#include "base/error.h"
#include "render/geometry.h"

enum { T5UIC1_CONFIG_BYTES = 16, T5UIC1_SLOTS = 16, T5UIC1_SLOT_BYTES = 32768 };

typedef struct T5uic1Config {
    bool fast_cpu; /* 400 MHz, not 250 */
    bool start_dark;
    bool crc;
    int direction;
    int panel_code;
    bool panel_enabled;
    bool calibrates_clock;
    unsigned baud_divisor;
} T5uic1Config;

bool t5uic1_config_parse(const uint8_t *data, size_t size, T5uic1Config *config, Error *error);
/* 0x0 for a code that the manual does not list. */
Size t5uic1_panel_size(int panel_code);
/* 0 for a divisor outside the manual's range. */
unsigned t5uic1_baud(unsigned divisor);

enum { T5UIC1_ICONS = 256, T5UIC1_ICON_ENTRY_BYTES = 16, T5UIC1_DIRECTORY_BYTES = 4096 };

typedef struct T5uic1Icon {
    Size size;
    size_t offset, length; /* of its JPEG, from the start of the library */
} T5uic1Icon;

/* False for an unused entry, and for bytes that cannot be an entry. */
bool t5uic1_icon_parse(const uint8_t entry[T5UIC1_ICON_ENTRY_BYTES], T5uic1Icon *icon);
/* A library has no magic number, so this asks that there are icons and that all other entries are zero. */
bool t5uic1_is_directory(const uint8_t directory[T5UIC1_DIRECTORY_BYTES]);
