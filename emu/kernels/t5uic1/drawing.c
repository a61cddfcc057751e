/* Points, lines, rectangles and bitmaps. */
#include "kernels/checks/bounds.h"
#include "kernels/t5uic1/t5uic1.h"
#include "render/shapes.h"

void t5uic1_clear(Device *device, Reader *in)
{
    canvas_fill(device_canvas(device), screen_bounds(&device->screen), read_colour(in));
}

void t5uic1_points(Device *device, Reader *in)
{
    Ink ink = {.colour = read_colour(in)};
    Size block;
    block.width = read_byte(in);
    block.height = read_byte(in);
    Rect reach = NO_RECT;
    while (in->left) {
        Rect area = rect_at(read_point(in), block);
        canvas_mark(device_canvas(device), area, ink);
        reach = rect_union(reach, area);
    }
    check_on_screen(device, reach, "the drawing");
}

void t5uic1_lines(Device *device, Reader *in)
{
    Pixel colour = read_colour(in);
    Point from = read_point(in);
    Rect reach = NO_RECT;
    do {
        Point to = in->left ? read_point(in) : from;
        draw_line(device_canvas(device), from, to, colour);
        reach = rect_union(reach, rect_between(from, to));
        from = to;
    } while (in->left);
    check_on_screen(device, reach, "the line");
}

void t5uic1_rectangle(Device *device, Reader *in)
{
    enum { OUTLINE, FILL };
    int mode = read_byte(in);
    Pixel colour = read_colour(in);
    Rect area = read_area_in_any_order(device, in);
    if (mode == OUTLINE)
        draw_outline(device_canvas(device), area, colour);
    else if (mode == FILL)
        canvas_fill(device_canvas(device), area, colour);
    else
        canvas_mark(device_canvas(device), area, (Ink){colour, .exclusive_or = true});
}

void t5uic1_bitmap(Device *device, Reader *in)
{
    t5uic1_check_kernel_is_v22(device);
    Point at = read_point(in);
    int width = read_word(in);
    TwoTone colours = {.draw_foreground = true, .draw_background = true};
    colours.foreground = read_colour(in);
    colours.background = read_colour(in);
    Bytes rows = read_rest(in);

    size_t stride = 1 + (size_t)(width - 1) / 8; /* the layout has ruled out a width of 0 */
    if (rows.size % stride)
        report(device, rows.size < stride ? D_SHORT_FRAME : D_LONG_FRAME,
               "a row of %d pixels takes %zu bytes, and the last has %zu; that row is ignored", width, stride,
               rows.size % stride);
    Bitmap bitmap = {rows.data, {width, (int)(rows.size / stride)}, stride};
    check_on_screen(device, rect_at(at, bitmap.size), "the bitmap");
    canvas_bitmap(device_canvas(device), at, bitmap, colours);
}
