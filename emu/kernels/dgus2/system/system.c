#include "kernels/dgus2/system/system.h"

#include "kernels/dgus2/touch/touch.h"

void system_power_on(Device *device)
{
    (void)device;
}

void system_power_off(Device *device)
{
    (void)device;
}

void system_before_read(Device *device, Words words)
{
    (void)device;
    (void)words;
}

void system_draw_over(Device *device, const Canvas *canvas)
{
    (void)device;
    (void)canvas;
}

void system_feel(Device *device, TouchPhase phase, Point at)
{
    touching_feel(device, phase, at);
}

bool system_act(Device *device)
{
    dgus(device)->variables.written_to_system.count = 0;
    if (dgus_word(device, 0x84) == 0x5A01) {
        dgus_turn_page(device, (int)dgus_word(device, 0x85));
        dgus_store_word(device, 0x84, 0x0001);
    }
    return true;
}
