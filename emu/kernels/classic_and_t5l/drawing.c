/* Points, lines, charts, rectangles and circles in the palette's colours. */
#include "kernels/checks/bounds.h"
#include "kernels/classic_and_t5l/shared.h"
#include "render/circles.h"
#include "render/shapes.h"

static const Ink inversion = {WHITE, .exclusive_or = true};

void shared_clear(Device *device, Reader *in)
{
    (void)in;
    canvas_fill(device_canvas(device), screen_bounds(&device->screen), shared(device)->background);
}

static void draw_points(Device *device, Reader *in, Pixel colour)
{
    Rect reach = NO_RECT;
    while (in->left) {
        Point at = read_point(in);
        canvas_mark(device_canvas(device), rect_at(at, (Size){shared(device)->pen, shared(device)->pen}),
                    (Ink){.colour = colour});
        reach = rect_union(reach, rect_between(at, at));
    }
    check_on_screen(device, reach, "the drawing");
}

void shared_background_points(Device *device, Reader *in)
{
    draw_points(device, in, shared(device)->background);
}

void shared_foreground_points(Device *device, Reader *in)
{
    draw_points(device, in, shared(device)->foreground);
}

Polyline polyline_begin(Pixel colour)
{
    return (Polyline){.colour = colour, .reach = NO_RECT};
}

void polyline_to(Device *device, Polyline *line, Point to)
{
    Point from = rect_is_empty(line->reach) ? to : line->last;
    draw_thick_line(device_canvas(device), from, to, line->colour, shared(device)->pen);
    line->reach = rect_union(line->reach, rect_between(from, to));
    line->last = to;
}

void polyline_end(Device *device, const Polyline *line)
{
    check_on_screen(device, line->reach, "the line");
}

static void draw_lines(Device *device, Reader *in, Pixel colour)
{
    Polyline line = polyline_begin(colour);
    while (in->left)
        polyline_to(device, &line, read_point(in));
    polyline_end(device, &line);
}

void shared_background_lines(Device *device, Reader *in)
{
    draw_lines(device, in, shared(device)->background);
}

void shared_foreground_lines(Device *device, Reader *in)
{
    draw_lines(device, in, shared(device)->foreground);
}

void shared_spectrum(Device *device, Reader *in)
{
    Point foot = read_point(in);
    int top = read_byte(in);
    size_t height_bytes = top ? 1 : 2;
    if (!top && in->left < 4) {
        report(device, D_SHORT_FRAME,
               "a maximum of 0 announces a 16-bit maximum and heights, which are missing");
        return;
    }
    top = top ? top : read_word(in);
    int x = foot.x, tallest = 0;
    for (; in->left >= height_bytes; x++) {
        int height = (int)read_number(in, height_bytes);
        tallest = max_int(tallest, height);
        canvas_fill(device_canvas(device), (Rect){x, foot.y - top, x, foot.y - height - 1},
                    shared(device)->background);
        canvas_fill(device_canvas(device), (Rect){x, foot.y - height, x, foot.y}, shared(device)->foreground);
    }
    if (tallest > top)
        report(device, D_OUT_OF_RANGE,
               "a height of %d passes the maximum of %d, so the next update will not erase its top", tallest,
               top);
    if (in->left)
        report(device, D_LONG_FRAME, "the last height has one byte of its two, and is ignored");
    check_on_screen(device, (Rect){foot.x, foot.y - max_int(top, tallest), x - 1, foot.y}, "the spectrum");
}

void shared_line_chart(Device *device, Reader *in)
{
    Polyline line = polyline_begin(shared(device)->foreground);
    int x = read_word(in);
    for (int step = read_byte(in); in->left; x += step)
        polyline_to(device, &line, (Point){x, read_word(in)});
    polyline_end(device, &line);
}

static int read_offset(Reader *in)
{
    int sign_and_magnitude = read_byte(in);
    return sign_and_magnitude & 0x80 ? -(sign_and_magnitude & 0x7F) : sign_and_magnitude;
}

void shared_offset_lines(Device *device, Reader *in)
{
    Polyline line = polyline_begin(shared(device)->foreground);
    polyline_to(device, &line, read_point(in));
    while (in->left) {
        int x = line.last.x + read_offset(in);
        polyline_to(device, &line, (Point){x, line.last.y + read_offset(in)});
    }
    polyline_end(device, &line);
}

static void draw_outlines(Device *device, Reader *in, Pixel colour)
{
    while (in->left)
        draw_thick_outline(device_canvas(device), read_area(device, in), colour, shared(device)->pen);
}

void shared_foreground_outlines(Device *device, Reader *in)
{
    draw_outlines(device, in, shared(device)->foreground);
}

void shared_background_outlines(Device *device, Reader *in)
{
    draw_outlines(device, in, shared(device)->background);
}

void shared_background_fills(Device *device, Reader *in)
{
    while (in->left)
        canvas_fill(device_canvas(device), read_area(device, in), shared(device)->background);
}

void shared_foreground_fills(Device *device, Reader *in)
{
    while (in->left)
        canvas_fill(device_canvas(device), read_area(device, in), shared(device)->foreground);
}

void shared_inversions(Device *device, Reader *in)
{
    while (in->left)
        canvas_mark(device_canvas(device), read_area(device, in), inversion);
}

void draw_palette_circle(Device *device, int type, Point centre, int radius)
{
    Ink ink = type & 1 ? (Ink){.colour = shared(device)->foreground} : inversion;
    check_on_screen(device,
                    (Rect){centre.x - radius, centre.y - radius, centre.x + radius, centre.y + radius},
                    "the circle");
    if (type & 2)
        draw_disc(device_canvas(device), centre, radius, ink);
    else
        draw_ring(device_canvas(device), centre, radius, ink);
}
