/* Numbers that outlast a power cycle. Each is four big-endian bytes in the memory "settings", at four times
 * its value below; that is part of the flash file's format, so none may move. FFFFFFFF means unset. */
#pragma once

#include "device/clock.h"

typedef enum Setting {
    SETTING_RTC_OFFSET = 0,      /* seconds ahead, modulo a century */
    SETTING_PANEL = 1,           /* width, then height, if the user chose them */
    SETTING_REGISTERS = 0x10,    /* sixteen: R0 to RF of a classic CONFIG.TXT */
    SETTING_KEY_CODES = 0x40,    /* sixty-four */
    SETTING_FILE_LENGTHS = 0x100 /* one for each slot: the length of the file that starts there */
} Setting;

uint32_t settings_read(const Device *device, unsigned setting, uint32_t fallback);
void settings_write(Device *device, unsigned setting, uint32_t value);
