/* The drawing commands that only the classic kernels have. */
#include "kernels/checks/bounds.h"
#include "kernels/classic/classic.h"
#include "render/circles.h"
#include "render/flood.h"

void classic_set_text_box(Device *device, Reader *in)
{
    shared(device)->text_box = read_area(device, in);
}

void classic_clear_text_box(Device *device, Reader *in)
{
    (void)in;
    shared(device)->text_box = NO_RECT;
}

void classic_clear(Device *device, Reader *in)
{
    shared_clear(device, in);
    classic_spoil_buffer(device);
}

static void plot(Device *device, Point at, Pixel colour)
{
    canvas_mark(device_canvas(device), rect_between(at, at), (Ink){.colour = colour});
}

void classic_video_memory(Device *device, Reader *in)
{
    size_t address = read_number(in, 3), width = (size_t)device->display.panel.width;
    if (!check_address(device, address, in->left / 2, width * (size_t)device->display.panel.height,
                       "video memory"))
        return;
    if (in->left % 2)
        report(device, D_LONG_FRAME, "the last pixel has one byte of its two, and is ignored");
    for (; in->left >= 2; address++) {
        Point at = point_turned((Point){(int)(address % width), (int)(address / width)},
                                device->display.panel, device->screen.quarter_turns & 1);
        canvas_fill(device_canvas(device), rect_between(at, at), read_colour(in));
    }
}

void classic_curve_column(Device *device, Reader *in)
{
    int x = read_word(in), top = read_word(in);
    Rect column = rect_between((Point){x, top}, (Point){x, read_word(in)}), reach = column;
    canvas_fill(device_canvas(device), column, read_colour(in));
    while (in->left) {
        Point at = {x, read_word(in)};
        plot(device, at, read_colour(in));
        reach = rect_union(reach, rect_between(at, at));
    }
    check_on_screen(device, reach, "the column");
}

static int read_radius(Device *device, Reader *in, size_t size)
{
    int radius = (int)read_number(in, size);
    if (!radius)
        report_as_note(device, D_OUT_OF_RANGE,
                       "the radius is 0, and the manual's least is 1; a real module may not draw the dot "
                       "that shows here");
    return radius;
}

void classic_circles(Device *device, Reader *in)
{
    while (in->left) {
        int type = read_byte(in);
        Point centre = read_point(in);
        draw_palette_circle(device, type, centre, read_radius(device, in, 1));
    }
}

void classic_arc(Device *device, Reader *in)
{
    Point centre = read_point(in);
    int radius = read_radius(device, in, 2), start = read_word(in);
    draw_arc(device_canvas(device), centre, radius, start, read_word(in),
             (Ink){.colour = shared(device)->foreground});
}

void classic_flood(Device *device, Reader *in)
{
    Point seed = read_point(in);
    Rect screen = screen_bounds(&device->screen);
    if (!rect_has_point(screen, seed)) {
        report(device, D_OFF_SCREEN, "(%d,%d) lies outside the screen, so nothing is filled", seed.x, seed.y);
        return;
    }
    Pixel old = *surface_at(device_canvas(device)->surface, seed.x, seed.y);
    if (flood_fill(device_canvas(device), screen, seed, key_around(old, 0), read_colour(in)))
        report(device, D_CONCAVE_FILL,
               "the area around (%d,%d) is not convex, and the manual promises no other; it is filled whole "
               "here, but give each convex part a point of its own",
               seed.x, seed.y);
}

void classic_bitmap(Device *device, Reader *in)
{
    Pixel colours[2];
    colours[0] = read_colour(in);
    colours[1] = read_colour(in);
    Rect area = read_corners(in);
    Point at = read_point(in);
    Bytes bits = read_rest(in);
    if (!rect_has_point(area, at)) {
        report(device, D_OUT_OF_RANGE, "the start (%d,%d) is outside the area, so the frame is ignored", at.x,
               at.y);
        return;
    }
    check_on_screen(device, area, "the area");
    size_t drawn = 0;
    for (; drawn < bits.size * 8 && at.y <= area.ye; drawn++) {
        canvas_fill(device_canvas(device), rect_between(at, at),
                    colours[bit(bits.data[drawn / 8], 7 - drawn % 8)]);
        at = at.x < area.xe ? (Point){at.x + 1, at.y} : (Point){area.xs, at.y + 1};
    }
    if (bits.size > divide_up(drawn, 8))
        report_as_note(device, D_LONG_FRAME,
                       "the area is full after %zu bits of %zu, and the rest is ignored; the host may pad "
                       "its rows, which vlcm does not expect",
                       drawn, bits.size * 8);
}

static void move_areas(Device *device, Reader *in, int direction, const Pixel *fill)
{
    const int longest_promised = 15;
    if (device->screen.quarter_turns & 1) {
        report(device, D_OUT_OF_RANGE,
               "the module cannot move areas while the display is turned by 90 degrees, so the frame is "
               "ignored");
        return;
    }
    while (in->left) {
        Rect area = read_area(device, in);
        int distance = read_byte(in);
        if (distance > longest_promised)
            report(device, D_OUT_OF_RANGE,
                   "the distance is %d, and the manual promises only 15; it is moved all the same", distance);
        page_scroll(device->screen.back, area, direction * distance, 0, fill);
    }
}

void classic_rotate_left(Device *device, Reader *in)
{
    move_areas(device, in, -1, NULL);
}

void classic_rotate_right(Device *device, Reader *in)
{
    move_areas(device, in, 1, NULL);
}

void classic_shift_left(Device *device, Reader *in)
{
    move_areas(device, in, -1, &shared(device)->background);
}

void classic_shift_right(Device *device, Reader *in)
{
    move_areas(device, in, 1, &shared(device)->background);
}
