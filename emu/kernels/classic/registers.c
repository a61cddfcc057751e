/* R0 to RF, which CONFIG.TXT and some commands set. */
#include "kernels/classic/classic.h"

unsigned classic_register(const Device *device, unsigned number)
{
    static const uint32_t factory[CONFIG_REGISTERS] = {
        [R_BAUD] = 0x07, [R_PARA2] = 0xFF, [R_BRIGHT] = 0x3F, [R_LIT_TIME] = 20};
    return settings_read(device, SETTING_REGISTERS + number, factory[number]) & 0xFF;
}
