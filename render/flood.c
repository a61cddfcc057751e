#include "render/flood.h"

#include "base/alloc.h"
#include "render/spans.h"

#include <stdlib.h>
#include <string.h>

typedef struct Flood {
    const Canvas *canvas;
    Rect bounds;
    ColourKey like;
    Pixel colour;
    uint8_t *filled; /* needed because the new colour may itself be like the old */
    uint8_t *row_has_run;
    bool concave;
    LIST(Rect) unexplored; /* filled runs whose neighbours above and below are still to be looked at */
} Flood;

static uint8_t *filled_at(const Flood *flood, int x, int y)
{
    return flood->filled + (size_t)(y - flood->bounds.ys) * (size_t)rect_width(flood->bounds) +
           (x - flood->bounds.xs);
}

/* Fills each run in row `y` that touches columns `first` to `last`. */
static void fill_runs(Flood *flood, int y, int first, int last)
{
    if (y < flood->bounds.ys || y > flood->bounds.ye)
        return;
    const Pixel *row = surface_at(flood->canvas->surface, 0, y);
    for (int x = first; x <= last; x++) {
        if (*filled_at(flood, x, y) || !key_hides(flood->like, row[x]))
            continue;
        Rect run = {x, y, x, y};
        while (run.xs > flood->bounds.xs && key_hides(flood->like, row[run.xs - 1]))
            run.xs--;
        while (run.xe < flood->bounds.xe && key_hides(flood->like, row[run.xe + 1]))
            run.xe++;
        memset(filled_at(flood, run.xs, y), 1, (size_t)rect_width(run));
        canvas_mark(flood->canvas, run, (Ink){.colour = flood->colour});
        flood->concave |= flood->row_has_run[y - flood->bounds.ys];
        flood->row_has_run[y - flood->bounds.ys] = true;
        LIST_ADD(flood->unexplored, run);
        x = run.xe + 1;
    }
}

bool flood_fill(const Canvas *canvas, Rect bounds, Point seed, ColourKey like, Pixel colour)
{
    Flood flood = {
        .canvas = canvas, .bounds = rect_intersection(bounds, canvas->clip), .like = like, .colour = colour};
    if (!rect_has_point(flood.bounds, seed))
        return false;
    flood.filled = xcalloc(rect_area(flood.bounds), 1);
    flood.row_has_run = xcalloc((size_t)rect_height(flood.bounds), 1);
    fill_runs(&flood, seed.y, seed.x, seed.x);
    while (flood.unexplored.count) {
        Rect run = flood.unexplored.items[--flood.unexplored.count];
        fill_runs(&flood, run.ys - 1, run.xs, run.xe);
        fill_runs(&flood, run.ys + 1, run.xs, run.xe);
    }
    free(flood.unexplored.items);
    free(flood.row_has_run);
    free(flood.filled);
    return flood.concave;
}
