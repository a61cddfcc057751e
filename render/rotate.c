#include "render/rotate.h"

#include "render/circles.h"
#include "render/spans.h"

static int rounded(int64_t scaled)
{
    return (int)((scaled + SINE_ONE / 2) >> 16);
}

static Point turned(Point point, Point from, Point to, Point direction)
{
    int64_t x = point.x - from.x, y = point.y - from.y;
    return (Point){to.x + rounded(x * direction.x - y * direction.y),
                   to.y + rounded(x * direction.y + y * direction.x)};
}

Rect rotated_bounds(Rect area, Rotation rotation)
{
    Rect bounds = NO_RECT;
    Point forward = direction_of(rotation.half_degrees);
    for (int corner = 0; corner < 4; corner++) {
        Point point = {corner & 1 ? area.xe : area.xs, corner & 2 ? area.ye : area.ys};
        point = turned(point, rotation.pivot, rotation.target, forward);
        bounds = rect_union(bounds, (Rect){point.x - 1, point.y - 1, point.x + 1, point.y + 1});
    }
    return bounds;
}

void canvas_copy_rotated(const Canvas *canvas, const Surface *source, Rect area, Rotation rotation,
                         const ColourKey *key)
{
    area = rect_intersection(area, surface_bounds(source));
    Point forward = direction_of(rotation.half_degrees), backward = {forward.x, -forward.y};
    Paint paint = {.area = rotated_bounds(area, rotation), .coverage = COVERS_LITTLE};
    if (!canvas_claim(canvas, &paint))
        return;
    for (int y = paint.area.ys; y <= paint.area.ye; y++) {
        for (int x = paint.area.xs; x <= paint.area.xe; x++) {
            Point from = turned((Point){x, y}, rotation.target, rotation.pivot, backward);
            if (rect_has_point(area, from) && !(key && key_hides(*key, *surface_at(source, from.x, from.y))))
                *surface_at(canvas->surface, x, y) = *surface_at(source, from.x, from.y);
        }
    }
}
