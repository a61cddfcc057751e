#include "storage/t5uic1_formats.h"

#include <string.h>

bool t5uic1_config_parse(const uint8_t *data, size_t size, T5uic1Config *config, Error *error)
{
    if (size < 4 || memcmp(data, "T5C1", 4) != 0)
        return FAIL(error, "it does not begin with 54 35 43 31 (\"T5C1\")");
    if (size < 10)
        return FAIL(error, "it has %zu bytes, and the settings take 10", size);
    *config = (T5uic1Config){
        .fast_cpu = bit(data[4], 7),
        .start_dark = bit(data[4], 6),
        .crc = bit(data[4], 5),
        .direction = data[4] & 3,
        .panel_code = data[5],
        .calibrates_clock = word_at(data + 6) == 0x5AA5,
        .baud_divisor = big_endian(data + 8, 2),
        .panel_enabled = size > 10 && data[10] == 0x5A,
    };
    return true;
}

Size t5uic1_panel_size(int panel_code)
{
    static const Size sizes[] = {{480, 272}, {240, 320}, {320, 240}, {240, 320}, {320, 480},
                                 {240, 320}, {320, 480}, {240, 320}, {240, 320}};
    return (size_t)panel_code < COUNT(sizes) ? sizes[panel_code] : (Size){0, 0};
}

unsigned t5uic1_baud(unsigned divisor)
{
    return divisor >= 1 && divisor <= 1023 ? 7833600 / divisor : 0;
}

bool t5uic1_icon_parse(const uint8_t entry[T5UIC1_ICON_ENTRY_BYTES], T5uic1Icon *icon)
{
    const size_t flash_bytes = (size_t)T5UIC1_SLOTS * T5UIC1_SLOT_BYTES;
    *icon = (T5uic1Icon){
        {word_at(entry), word_at(entry + 2)}, big_endian(entry + 4, 4), big_endian(entry + 8, 3)};
    return icon->size.width && icon->size.height && icon->length && icon->length < flash_bytes &&
           icon->offset >= T5UIC1_DIRECTORY_BYTES && icon->offset < 2 * flash_bytes;
}

bool t5uic1_is_directory(const uint8_t directory[T5UIC1_DIRECTORY_BYTES])
{
    bool has_icons = false;
    for (size_t at = 0; at < T5UIC1_DIRECTORY_BYTES; at += T5UIC1_ICON_ENTRY_BYTES) {
        T5uic1Icon icon;
        if (t5uic1_icon_parse(directory + at, &icon))
            has_icons = true;
        else if (!all_bytes_are(directory + at, 4, 0))
            return false;
    }
    return has_icons;
}
