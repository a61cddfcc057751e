#include "render/surface.h"

#include "base/alloc.h"
#include "render/spans.h"

#include <stdlib.h>
#include <string.h>

static size_t allocation_for(Size size)
{
    return sizeof(Surface) + (size_t)size.width * (size_t)size.height * sizeof(Pixel);
}

static Surface *with_header(Surface *surface, Size size)
{
    surface->size = size;
    surface->references = 1;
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
    if (rect_width(area) == surface->size.width) {
        span_fill(surface_at(surface, 0, area.ys), rect_area(area), colour);
        return;
    }
    for (int y = area.ys; y <= area.ye; y++)
        span_fill(surface_at(surface, area.xs, y), (size_t)rect_width(area), colour);
}

void surface_copy(Surface *target, Point at, const Surface *source, Rect area)
{
    int width = rect_width(area);
    if (width == target->size.width && width == source->size.width) {
        memcpy(surface_at(target, 0, at.y), surface_at(source, 0, area.ys), rect_area(area) * sizeof(Pixel));
        return;
    }
    for (int row = 0; row < rect_height(area); row++)
        memcpy(surface_at(target, at.x, at.y + row), surface_at(source, area.xs, area.ys + row),
               (size_t)width * sizeof(Pixel));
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
