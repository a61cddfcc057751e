#include "kernels/command_set/scroll.h"

#include "kernels/checks/bounds.h"

bool read_scroll(Device *device, Reader *in, Scroll *scroll)
{
    static const Point directions[] = {{-1, 0}, {1, 0}, {0, -1}, {0, 1}};
    unsigned mode = read_bits(in);
    if ((mode & 0x0F) >= COUNT(directions)) {
        report(device, D_OUT_OF_RANGE, "the direction is %u and must be 0 to 3, so the frame is ignored",
               mode & 0x0F);
        return false;
    }
    *scroll = (Scroll){.step = directions[mode & 0x0F], .distance = read_word(in), .fills = bit(mode, 7)};
    scroll->fill = read_colour(in);
    return true;
}

void run_scroll(Device *device, Scroll scroll, Rect area)
{
    page_scroll(device->screen.back, area, scroll.step.x * scroll.distance, scroll.step.y * scroll.distance,
                scroll.fills ? &scroll.fill : NULL);
}

void scroll_area(Device *device, Reader *in)
{
    Scroll scroll;
    if (!read_scroll(device, in, &scroll))
        return;
    int limit = max_int(device->display.panel.width, device->display.panel.height) / 2;
    if (scroll.distance > limit)
        report(device, D_OUT_OF_RANGE,
               "the distance is %d, and the manual promises only %d; it is moved all the same",
               scroll.distance, limit);
    run_scroll(device, scroll, read_area(device, in));
}
