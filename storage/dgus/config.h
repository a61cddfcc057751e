/* T5LCFG*.CFG as DGUS II reads it. `ta` has the same magic, and gives byte 5 other meanings. */
#pragma once

#include "storage/t5l_config.h"

/* Bits of the system byte. */
enum {
    DGUS_CRC = 0x80,
    DGUS_MUSIC = 0x40, /* in place of the buzzer */
    DGUS_LOADS_VARIABLES = 0x20,
    DGUS_UPLOADS = 0x10,
    DGUS_TOUCH_SOUND = 0x08,
    DGUS_STANDBY = 0x04,
    DGUS_TURNS = 0x03
};

typedef struct DgusConfig {
    unsigned system;
    int sound_library, page_library;
    unsigned touch_divisor; /* of 400 Hz */
    unsigned baud, baud_divisor;
    int backlight, standby_backlight; /* of 100 */
    unsigned standby_after_ms;
    unsigned beep_ms; /* at a touch */
    Size panel;       /* before rotation; 0x0 unless it is marked valid */
} DgusConfig;

/* That of a card without the file. */
DgusConfig dgus_usual_config(void);
/* Gives the values as they are stored, in range or not. */
bool dgus_config_parse(const uint8_t *data, size_t size, DgusConfig *config, Error *error);
/* False if a setting is outside the manual's range. The error names the first. */
bool dgus_config_check(const DgusConfig *config, Error *error);
