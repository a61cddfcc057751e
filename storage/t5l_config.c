#include "storage/t5l_config.h"

#include <string.h>

bool t5l_config_parse(const uint8_t *data, size_t size, T5lConfig *config, Error *error)
{
    uint8_t bytes[T5L_CONFIG_BYTES] = {0};
    if (size < 5 || (memcmp(data, "AIoT1", 5) != 0 && memcmp(data, "T5LC1", 5) != 0))
        return FAIL(error, "it begins with neither \"AIoT1\" nor \"T5LC1\"");
    if (size < T5L_PANEL_FIELDS)
        return FAIL(error, "it has %zu bytes, and the settings take 16", size);
    memcpy(bytes, data, min_size(size, sizeof bytes));

    *config = (T5lConfig){.is_aiot = bytes[0] == 'A', .system = bytes[5], .touch_divisor = bytes[9]};
    if (config->is_aiot) {
        config->formats_flash = word_at(bytes + 7) == 0x5AA5;
        config->baud = big_endian(bytes + 0x0C, 3);
        config->backlight = bytes[0x0F];
    } else {
        config->page_library = bytes[8];
        config->baud_divisor = big_endian(bytes + 0x0A, 2);
        config->baud = config->baud_divisor ? 3225600 / config->baud_divisor : 0;
        config->backlight = bytes[0x0C];
    }
    if (word_at(bytes + T5L_PANEL_FIELDS) == 0x5AA5 && word_at(bytes + 0x16) && word_at(bytes + 0x1B))
        config->panel = (Size){word_at(bytes + 0x16), word_at(bytes + 0x1B)};
    return true;
}

size_t t5l_jpeg_limit(Size panel)
{
    return (int64_t)panel.width * panel.height > 800L * 600 ? T5L2_JPEG_BYTES : T5L1_JPEG_BYTES;
}
