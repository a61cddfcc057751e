#include "kernels/dgus2/touch/touch.h"

void touching_start(Device *device)
{
    (void)device;
}

void touching_stop(Device *device)
{
    (void)device;
}

void touching_feel(Device *device, TouchPhase phase, Point at)
{
    (void)device;
    (void)phase;
    (void)at;
}

bool touching_simulate_key(Device *device, TouchPhase phase, unsigned x, unsigned y)
{
    (void)device;
    (void)phase;
    return (x >> 8 == 0xAA && y >> 8 == 0xA5) || x >> 8 == 0xFF;
}

void touching_follow_page(Device *device)
{
    (void)device;
}

void touching_switch(Device *device, const DgusRecord *record, bool is_on)
{
    (void)device;
    (void)record;
    (void)is_on;
}

void touching_draw_under(Device *device, Page *page, const Canvas *canvas)
{
    (void)device;
    (void)page;
    (void)canvas;
}

void touching_draw_over(Device *device, Page *page, const Canvas *canvas)
{
    (void)device;
    (void)page;
    (void)canvas;
}

bool touching_live_control(const Device *device, size_t index, const DgusRecord **record, Rect *box)
{
    (void)device;
    (void)index;
    (void)record;
    (void)box;
    return false;
}
