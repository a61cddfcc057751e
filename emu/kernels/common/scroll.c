#include "kernels/common/scroll.h"

#include "kernels/common/bounds.h"

void scroll_area(Device *device, Reader *in)
{
    static const Point directions[] = {{-1, 0}, {1, 0}, {0, -1}, {0, 1}};
    unsigned mode = read_bits(in);
    int distance = read_word(in);
    Pixel fill = read_colour(in);
    if ((mode & 0x0F) >= COUNT(directions)) {
        report(device, D_OUT_OF_RANGE, "the direction is %u and must be 0 to 3, so the frame is ignored",
               mode & 0x0F);
        return;
    }
    int limit = max_int(device->panel.width, device->panel.height) / 2;
    if (distance > limit)
        report(device, D_OUT_OF_RANGE,
               "the distance is %d, and the manual promises only %d; it is moved all the same", distance,
               limit);
    Point step = directions[mode & 0x0F];
    page_scroll(device->screen.back, read_area(device, in), step.x * distance, step.y * distance,
                bit(mode, 7) ? &fill : NULL);
}
