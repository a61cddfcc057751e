/* What the system variables are for. */
#include "kernels/dgus2/inspection/inspection.h"

static const struct {
    unsigned first, count;
    const char *name;
} names[] = {
    {0x0004, 2, "reset"},
    {0x0006, 2, "program update"},
    {0x0008, 4, "NOR database"},
    {0x000F, 1, "version"},
    {0x0010, 4, "date and time"},
    {0x0014, 1, "current page"},
    {0x0015, 1, "drawing status"},
    {0x0016, 4, "touch status"},
    {0x0031, 1, "current backlight"},
    {0x0032, 8, "analogue inputs"},
    {0x007A, 1, "panel width"},
    {0x007B, 1, "panel height"},
    {0x0080, 2, "system configuration"},
    {0x0082, 2, "backlight and standby"},
    {0x0084, 2, "page turn"},
    {0x0086, 2, "PWM period"},
    {0x0092, 1, "PWM high time"},
    {0x009C, 4, "setting the time"},
    {0x00A0, 2, "sound and buzzer"},
    {0x00AA, 6, "flash write"},
    {0x00B0, 36, "access to a touch control"},
    {0x00D4, 4, "simulated touch"},
    {0x00D8, 4, "pointer icon"},
    {0x00E0, 2, "memory check"},
    {0x00F0, 4, "music stream"},
    {0x00F4, 8, "handwriting"},
    {0x00FE, 2, "fast download"},
    {0x0300, 16, "curve status"},
    {0x0310, 112, "curve data"},
    {0x0F00, 2, "changed variable"},
};

const char *inspect_variable_name(unsigned address)
{
    for (size_t i = 0; address < FIRST_USER_WORD && i < COUNT(names); i++)
        if (address - names[i].first < names[i].count)
            return names[i].name;
    return NULL;
}
