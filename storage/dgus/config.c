#include "storage/dgus/config.h"

#include <string.h>

enum { SET_BUZZER_AT = 0x27, BEEP_TIME_AT = 0x2D };

DgusConfig dgus_usual_config(void)
{
    return (DgusConfig){.system = DGUS_LOADS_VARIABLES | DGUS_UPLOADS | DGUS_TOUCH_SOUND,
                        .sound_library = 16,
                        .page_library = 32,
                        .touch_divisor = 40,
                        .baud = 115200,
                        .baud_divisor = 28,
                        .backlight = 100,
                        .standby_backlight = 10,
                        .standby_after_ms = 10000,
                        .beep_ms = 100};
}

bool dgus_config_parse(const uint8_t *data, size_t size, DgusConfig *config, Error *error)
{
    T5lConfig shared;
    if (size < 5 || memcmp(data, "T5LC1", 5) != 0)
        return FAIL(error, "it does not begin with \"T5LC1\"");
    if (!t5l_config_parse(data, size, &shared, error))
        return false;
    bool sets_buzzer = size > BEEP_TIME_AT && data[SET_BUZZER_AT] == 0x5A;
    *config = (DgusConfig){.system = shared.system,
                           .sound_library = data[7],
                           .page_library = shared.page_library,
                           .touch_divisor = shared.touch_divisor,
                           .baud = shared.baud,
                           .baud_divisor = shared.baud_divisor,
                           .backlight = shared.backlight,
                           .standby_backlight = data[0x0D],
                           .standby_after_ms = 10 * big_endian(data + 0x0E, 2),
                           .beep_ms = sets_buzzer ? 10U * data[BEEP_TIME_AT] : dgus_usual_config().beep_ms,
                           .panel = shared.panel};
    return true;
}

static bool check(const char *setting, unsigned value, unsigned low, unsigned high, Error *error)
{
    return (value >= low && value <= high) ||
           FAIL(error, "%s, is %u and should be %u to %u", setting, value, low, high);
}

bool dgus_config_check(const DgusConfig *config, Error *error)
{
    return check("the word at 0x0A, which divides 3225600 to give the baud rate", config->baud_divisor, 1,
                 0x3FF, error) &&
           check("byte 0x08, the slot of the pages", (unsigned)config->page_library, 16, 63, error) &&
           check("byte 0x07, the slot of the sounds", (unsigned)config->sound_library, 0, 63, error) &&
           check("byte 0x09, the divisor of the touch rate", config->touch_divisor, 1, 255, error) &&
           check("byte 0x0C, the backlight", (unsigned)config->backlight, 0, 100, error) &&
           check("byte 0x0D, the backlight in standby", (unsigned)config->standby_backlight, 0, 100, error);
}
