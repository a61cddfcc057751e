#include "render/circles.h"

#include <math.h>
#include <stdlib.h>

static int square_root(int64_t value)
{
    return value < 0 ? -1 : (int)sqrt((double)value);
}

/* How far a row of the disc reaches from the middle, or -1 past the radius. It gives the pixels of the
 * midpoint algorithm, but for any row directly, so rows off the screen cost nothing. */
static int half_width(int radius, int row)
{
    if (row > radius)
        return -1;
    int64_t rest = (int64_t)radius * radius - (int64_t)row * row;
    int rounded = (square_root(4 * rest) + 1) / 2;
    return rounded >= row ? rounded : square_root(rest + row - 1);
}

typedef struct Sector {
    Point start, end;
    int sweep;
} Sector;

static bool is_clockwise_of(Point from, Point to)
{
    return (int64_t)from.x * to.y - (int64_t)from.y * to.x >= 0;
}

static bool sector_has(const Sector *sector, Point point)
{
    bool after_start = is_clockwise_of(sector->start, point),
         before_end = is_clockwise_of(point, sector->end);
    if (sector->sweep > HALF_DEGREES / 2)
        return after_start || before_end;
    bool opposite =
        !sector->sweep && (int64_t)sector->start.x * point.x + (int64_t)sector->start.y * point.y < 0;
    return after_start && before_end && !opposite;
}

static void draw_run(const Canvas *canvas, Point centre, Rect run, const Sector *sector, Ink ink, int pen)
{
    run.xs = max_int(run.xs, canvas->clip.xs - pen + 1);
    run.xe = min_int(run.xe, canvas->clip.xe);
    if (!sector && run.xs <= run.xe)
        canvas_mark(canvas, (Rect){run.xs, run.ys, run.xe + pen - 1, run.ys + pen - 1}, ink);
    for (int x = run.xs; sector && x <= run.xe; x++)
        if (sector_has(sector, (Point){x - centre.x, run.ys - centre.y}))
            canvas_mark(canvas, rect_at((Point){x, run.ys}, (Size){pen, pen}), ink);
}

static void draw_rows(const Canvas *canvas, Point centre, int radius, bool filled, const Sector *sector,
                      Ink ink, int pen)
{
    int last = min_int(centre.y + radius, canvas->clip.ye);
    for (int y = max_int(centre.y - radius, canvas->clip.ys - pen + 1); y <= last; y++) {
        int row = abs(y - centre.y), outer = half_width(radius, row);
        int inner = filled ? 0 : min_int(outer, half_width(radius, row + 1) + 1);
        if (filled && !ink.exclusive_or) {
            canvas_fill(canvas, (Rect){centre.x - outer, y, centre.x + outer, y}, ink.colour);
            continue;
        }
        draw_run(canvas, centre, (Rect){centre.x - outer, y, centre.x - inner, y}, sector, ink, pen);
        draw_run(canvas, centre, (Rect){centre.x + max_int(inner, 1), y, centre.x + outer, y}, sector, ink,
                 pen);
    }
}

void draw_ring(const Canvas *canvas, Point centre, int radius, Ink ink)
{
    draw_rows(canvas, centre, radius, false, NULL, ink, 1);
}

void draw_disc(const Canvas *canvas, Point centre, int radius, Ink ink)
{
    draw_rows(canvas, centre, radius, true, NULL, ink, 1);
}

static void draw_sector(const Canvas *canvas, Point centre, int radius, int start, int end, Ink ink, int pen)
{
    Sector sector = {direction_of(start), direction_of(end),
                     end >= start ? end - start : end - start + HALF_DEGREES};
    draw_rows(canvas, centre, radius, false, sector.sweep == HALF_DEGREES ? NULL : &sector, ink, pen);
}

void draw_arc(const Canvas *canvas, Point centre, int radius, int start, int end, Ink ink)
{
    draw_sector(canvas, centre, radius, start, end, ink, 1);
}

void draw_thick_arc(const Canvas *canvas, Point centre, int radius, int start, int end, Pixel colour, int pen)
{
    draw_sector(canvas, centre, radius, start, end, (Ink){.colour = colour}, pen);
}

Point direction_of(int half_degrees)
{
    double angle = half_degrees * 2 * M_PI / HALF_DEGREES;
    return (Point){(int)lround(cos(angle) * SINE_ONE), (int)lround(sin(angle) * SINE_ONE)};
}
