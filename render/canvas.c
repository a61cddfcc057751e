#include "render/canvas.h"

#include <string.h>

Canvas canvas_on(Surface *surface)
{
    return (Canvas){.surface = surface, .clip = surface_bounds(surface)};
}

bool canvas_claim(const Canvas *canvas, Paint *paint)
{
    paint->area = rect_intersection(paint->area, canvas->clip);
    if (rect_is_empty(paint->area))
        return false;
    if (canvas->observer)
        canvas->observer(canvas->context, paint);
    return true;
}

void canvas_fill(const Canvas *canvas, Rect area, Pixel colour)
{
    Paint paint = {.area = area, .coverage = COVERS_ALL};
    if (canvas_claim(canvas, &paint))
        surface_fill(canvas->surface, paint.area, colour);
}

void canvas_mark(const Canvas *canvas, Rect area, Ink ink)
{
    Paint paint = {.area = area, .coverage = COVERS_LITTLE};
    if (!canvas_claim(canvas, &paint))
        return;
    if (!ink.exclusive_or) {
        surface_fill(canvas->surface, paint.area, ink.colour);
        return;
    }
    spans->exclusive_or(surface_rows(canvas->surface, paint.area), ink.colour);
}

static Paint paint_from(Point at, const Surface *source, Rect area, Coverage coverage)
{
    Point origin = {at.x - area.xs, at.y - area.ys};
    Rect present = rect_intersection(area, surface_bounds(source));
    return (Paint){.area = rect_moved(present, origin.x, origin.y),
                   .coverage = coverage,
                   .source = source,
                   .origin = origin};
}

void canvas_copy(const Canvas *canvas, Point at, const Surface *source, Rect area)
{
    Paint paint = paint_from(at, source, area, COVERS_ALL);
    if (canvas_claim(canvas, &paint))
        surface_copy(canvas->surface, rect_corner(paint.area), source,
                     rect_moved(paint.area, -paint.origin.x, -paint.origin.y));
}

void canvas_copy_keyed(const Canvas *canvas, Point at, const Surface *source, Rect area, ColourKey key)
{
    Paint paint = paint_from(at, source, area, COVERS_KEYED);
    paint.key = key;
    if (!canvas_claim(canvas, &paint))
        return;
    spans->copy_keyed(surface_rows(canvas->surface, paint.area),
                      surface_rows(source, rect_moved(paint.area, -paint.origin.x, -paint.origin.y)), key);
}

static Pixel mixed(Pixel over, unsigned own, Pixel under, unsigned ground)
{
    Pixel mix = 0;
    for (int shift = 0; shift < 24; shift += 8) {
        unsigned channel = ((over >> shift & 0xFF) * own + (under >> shift & 0xFF) * ground) / 256;
        mix |= (channel < 0xFF ? channel : 0xFF) << shift;
    }
    return mix;
}

void canvas_mix(const Canvas *canvas, Point at, const Surface *source, Rect area, const ColourKey *key,
                unsigned own, unsigned ground)
{
    Paint paint = paint_from(at, source, area, ground ? COVERS_LITTLE : key ? COVERS_KEYED : COVERS_ALL);
    paint.key = key ? *key : paint.key;
    if (!canvas_claim(canvas, &paint))
        return;
    for (int y = paint.area.ys; y <= paint.area.ye; y++) {
        const Pixel *over = surface_at(source, paint.area.xs - paint.origin.x, y - paint.origin.y);
        Pixel *under = surface_at(canvas->surface, paint.area.xs, y);
        for (int i = 0; i < rect_width(paint.area); i++)
            if (!key || !key_hides(*key, over[i]))
                under[i] = mixed(over[i], own, under[i], ground);
    }
}

void canvas_dim(const Canvas *canvas, Rect area, unsigned percent)
{
    Paint paint = {.area = area, .coverage = percent ? COVERS_LITTLE : COVERS_ALL};
    if (!canvas_claim(canvas, &paint))
        return;
    Pixel dimmed[256];
    for (unsigned channel = 0; channel < 256; channel++)
        dimmed[channel] = channel * percent / 100;
    for (int y = paint.area.ys; y <= paint.area.ye; y++) {
        Pixel *pixel = surface_at(canvas->surface, paint.area.xs, y), *end = pixel + rect_width(paint.area);
        for (; pixel < end; pixel++)
            *pixel =
                dimmed[*pixel >> 16 & 0xFF] << 16 | dimmed[*pixel >> 8 & 0xFF] << 8 | dimmed[*pixel & 0xFF];
    }
}

void canvas_bitmap(const Canvas *canvas, Point at, Bitmap bitmap, TwoTone colours)
{
    Paint paint = {.area = rect_at(at, bitmap.size),
                   .coverage = colours.draw_background ? COVERS_ALL : COVERS_LITTLE};
    if (!(colours.draw_foreground || colours.draw_background) || !canvas_claim(canvas, &paint))
        return;
    Rows rows = surface_rows(canvas->surface, paint.area);
    spans->expand(&rows, &bitmap, (Point){paint.area.xs - at.x, paint.area.ys - at.y}, &colours);
}

static int wrapped(int distance, int length)
{
    return (distance % length + length) % length;
}

static void roll_right(Surface *surface, Rect area, size_t distance)
{
    Pixel leaving[MAX_SURFACE_SIDE];
    size_t staying = (size_t)rect_width(area) - distance;
    for (int y = area.ys; y <= area.ye; y++) {
        Pixel *row = surface_at(surface, area.xs, y);
        memcpy(leaving, row + staying, distance * sizeof(Pixel));
        memmove(row + distance, row, staying * sizeof(Pixel));
        memcpy(row, leaving, distance * sizeof(Pixel));
    }
}

/* Each row goes straight to its place, following the cycles of the permutation with one spare row. */
static void roll_down(Surface *surface, Rect area, int distance)
{
    Pixel spare[MAX_SURFACE_SIDE];
    size_t bytes = (size_t)rect_width(area) * sizeof(Pixel);
    int height = rect_height(area);
    for (int start = 0, moved = 0; moved < height; start++, moved++) {
        memcpy(spare, surface_at(surface, area.xs, area.ys + start), bytes);
        int to = start;
        for (int from; (from = wrapped(to - distance, height)) != start; to = from, moved++)
            memcpy(surface_at(surface, area.xs, area.ys + to), surface_at(surface, area.xs, area.ys + from),
                   bytes);
        memcpy(surface_at(surface, area.xs, area.ys + to), spare, bytes);
    }
}

void canvas_roll(const Canvas *canvas, Rect area, int dx, int dy)
{
    Paint paint = {.area = area, .coverage = COVERS_LITTLE};
    if (!canvas_claim(canvas, &paint))
        return;
    if (dx)
        roll_right(canvas->surface, paint.area, (size_t)wrapped(dx, rect_width(paint.area)));
    else
        roll_down(canvas->surface, paint.area, wrapped(dy, rect_height(paint.area)));
}
