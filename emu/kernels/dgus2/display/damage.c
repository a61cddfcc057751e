#include "kernels/dgus2/display/display.h"

void drawing_damage(Device *device, Rect area)
{
    (void)device;
    (void)area;
}
