#include "render/shapes.h"

#include <stdlib.h>

static int64_t floor_divide(int64_t value, int64_t divisor)
{
    return value / divisor - (value % divisor < 0);
}

static Point flipped(Point point)
{
    return (Point){point.y, point.x};
}

static Rect flipped_rect(Rect rect)
{
    return (Rect){rect.ys, rect.xs, rect.ye, rect.xe};
}

void draw_thick_line(const Canvas *canvas, Point from, Point to, Pixel colour, int pen)
{
    /* A steep line is worked out with its axes exchanged, so that x is always the longer one. */
    bool steep = abs(to.y - from.y) > abs(to.x - from.x);
    Rect clip = steep ? flipped_rect(canvas->clip) : canvas->clip;
    Point a = steep ? flipped(from) : from;
    Point b = steep ? flipped(to) : to;
    Point left = a.x <= b.x ? a : b;
    Point right = a.x <= b.x ? b : a;

    int64_t run = 2 * (int64_t)max_int(1, right.x - left.x);
    int64_t rise = 2 * (int64_t)(right.y - left.y);
    int first = max_int(left.x, clip.xs - pen + 1);
    int last = min_int(right.x, clip.xe);
    int64_t position = rise * (first - left.x) + run / 2;
    int y = left.y + (int)floor_divide(position, run);
    int64_t remainder = position - floor_divide(position, run) * run;

    for (int x = first, start = first; x <= last; x++) {
        remainder += rise;
        int step = remainder >= run ? 1 : remainder < 0 ? -1 : 0;
        if (step || x == last) {
            Rect piece = {start, y, x + pen - 1, y + pen - 1};
            canvas_mark(canvas, steep ? flipped_rect(piece) : piece, (Ink){.colour = colour});
            start = x + 1;
            y += step;
            remainder -= step * run;
        }
    }
}

void draw_line(const Canvas *canvas, Point from, Point to, Pixel colour)
{
    draw_thick_line(canvas, from, to, colour, 1);
}

void draw_thick_outline(const Canvas *canvas, Rect rect, Pixel colour, int pen)
{
    Ink ink = {.colour = colour};
    int extra = pen - 1;
    canvas_mark(canvas, (Rect){rect.xs, rect.ys, rect.xe + extra, rect.ys + extra}, ink);
    canvas_mark(canvas, (Rect){rect.xs, rect.ye, rect.xe + extra, rect.ye + extra}, ink);
    canvas_mark(canvas, (Rect){rect.xs, rect.ys, rect.xs + extra, rect.ye + extra}, ink);
    canvas_mark(canvas, (Rect){rect.xe, rect.ys, rect.xe + extra, rect.ye + extra}, ink);
}

void draw_outline(const Canvas *canvas, Rect rect, Pixel colour)
{
    draw_thick_outline(canvas, rect, colour, 1);
}
