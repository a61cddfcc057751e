#include "render/surface.h"

#include "base/alloc.h"

#include <stdlib.h>
#include <string.h>

enum { CACHE_LINE = 64 };

static size_t allocation_for(Size size)
{
    return sizeof(Surface) + CACHE_LINE + (size_t)size.width * (size_t)size.height * sizeof(Pixel);
}

static Surface *with_header(Surface *surface, Size size)
{
    char *end = (char *)(surface + 1);
    *surface = (Surface){size, 1, (Pixel *)(end + -(uintptr_t)end % CACHE_LINE)};
    return surface;
}

Surface *surface_create(Size size)
{
    return with_header(xcalloc(1, allocation_for(size)), size);
}

Surface *surface_create_unset(Size size)
{
    return with_header(xmalloc(allocation_for(size)), size);
}

Surface *surface_retain(Surface *surface)
{
    surface->references++;
    return surface;
}

void surface_release(Surface *surface)
{
    if (surface && --surface->references == 0)
        free(surface);
}

Surface *surface_turn(Surface *surface, int quarter_turns)
{
    if (!(quarter_turns & 3))
        return surface;
    Surface *turned = surface_create_unset(size_turned(surface->size, quarter_turns));
    for (int y = 0; y < turned->size.height; y++) {
        Point first = point_turned((Point){0, y}, turned->size, -quarter_turns);
        Point second = point_turned((Point){1, y}, turned->size, -quarter_turns);
        ptrdiff_t step = (ptrdiff_t)(second.y - first.y) * surface->size.width + second.x - first.x;
        const Pixel *source = surface_at(surface, first.x, first.y);
        Pixel *row = surface_at(turned, 0, y);
        for (int x = 0; x < turned->size.width; x++)
            row[x] = source[x * step];
    }
    surface_release(surface);
    return turned;
}

Surface *surface_fit(Surface *surface, Size size)
{
    if (size_equal(surface->size, size))
        return surface;
    Surface *fitted = surface_create(size);
    surface_copy(fitted, (Point){0, 0}, surface,
                 rect_intersection(surface_bounds(surface), surface_bounds(fitted)));
    surface_release(surface);
    return fitted;
}

void surface_fill(Surface *surface, Rect area, Pixel colour)
{
    spans->fill(rows_joined(surface_rows(surface, area)), colour);
}

void surface_copy(Surface *target, Point at, const Surface *source, Rect area)
{
    Rows to = surface_rows(target, rect_at(at, rect_size(area))), from = surface_rows(source, area);
    if (to.width == to.stride && from.width == from.stride)
        memcpy(to.first, from.first, rect_area(area) * sizeof(Pixel));
    else
        spans->copy(to, from);
}

bool surface_is_plain(const Surface *surface, Rect area)
{
    Pixel first = *surface_at(surface, area.xs, area.ys);
    for (int y = area.ys; y <= area.ye; y++)
        for (int x = area.xs; x <= area.xe; x++)
            if (*surface_at(surface, x, y) != first)
                return false;
    return true;
}
