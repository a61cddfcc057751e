#include "kernels/checks/bounds.h"

#include <string.h>

static void report_past_edge(Device *device, Rect area, const char *what, const char *outcome)
{
    Rect screen = screen_bounds(&device->screen);
    if (rect_contains(screen, area))
        return;
    if (rect_contains((Rect){0, 0, screen.xe + 1, screen.ye + 1}, area))
        report(device, D_ONE_PAST_EDGE, "%s ends one pixel past the edge; the last pixel is (%d,%d)", what,
               screen.xe, screen.ye);
    else
        report(device, D_OFF_SCREEN, "%s (%d,%d)-(%d,%d) %s the %dx%d screen, and is %s", what, area.xs,
               area.ys, area.xe, area.ye,
               rects_overlap(screen, area) ? "reaches past the edge of" : "lies outside", rect_width(screen),
               rect_height(screen),
               rects_overlap(screen, area) || strcmp(outcome, "clamped") == 0 ? outcome : "not drawn");
}

void check_on_screen(Device *device, Rect area, const char *what)
{
    if (!rect_is_empty(area))
        report_past_edge(device, area, what, "clipped");
}

static Rect sort_and_clamp(Device *device, Rect corners, bool is_any_order_usual)
{
    Rect area = rect_between(rect_corner(corners), (Point){corners.xe, corners.ye});
    if (rect_is_empty(corners)) {
        bool just_empty = rect_width(corners) >= 0 && rect_height(corners) >= 0;
        (is_any_order_usual ? report_as_note
                            : report)(device, just_empty ? D_EMPTY_RECTANGLE : D_REVERSED_CORNERS,
                                      "the corners (%d,%d) and (%d,%d) are reversed; they are sorted here, "
                                      "and a real module may draw something else",
                                      corners.xs, corners.ys, corners.xe, corners.ye);
    }
    report_past_edge(device, area, "the area", "clamped");
    Rect screen = screen_bounds(&device->screen);
    return (Rect){min_int(area.xs, screen.xe), min_int(area.ys, screen.ye), min_int(area.xe, screen.xe),
                  min_int(area.ye, screen.ye)};
}

Rect checked_area(Device *device, Rect corners)
{
    return sort_and_clamp(device, corners, false);
}

Rect read_area_in_any_order(Device *device, Reader *in)
{
    return sort_and_clamp(device, read_corners(in), true);
}

Rect read_area(Device *device, Reader *in)
{
    return checked_area(device, read_corners(in));
}

bool check_address(Device *device, size_t address, size_t size, size_t limit, const char *memory)
{
    if (address < limit && size <= limit - address)
        return true;
    report(device, D_BAD_ADDRESS,
           "0x%04zX to 0x%04zX is outside the %s, which ends at 0x%04zX; the frame is ignored", address,
           address + size - (size > 0), memory, limit - 1);
    return false;
}
