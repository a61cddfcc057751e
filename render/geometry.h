#pragma once

#include "base/numbers.h"
#include "vlcm_types.h"

typedef struct Point {
    int x, y;
} Point;

typedef struct Size {
    int width, height;
} Size;

typedef vlcm_rect Rect;

#define NO_RECT ((Rect){0, 0, -1, -1})

static inline bool size_equal(Size a, Size b)
{
    return a.width == b.width && a.height == b.height;
}

static inline Size size_turned(Size size, int quarter_turns)
{
    return quarter_turns & 1 ? (Size){size.height, size.width} : size;
}

static inline Rect rect_at(Point corner, Size size)
{
    return (Rect){corner.x, corner.y, corner.x + size.width - 1, corner.y + size.height - 1};
}

static inline Rect rect_between(Point a, Point b)
{
    return (Rect){min_int(a.x, b.x), min_int(a.y, b.y), max_int(a.x, b.x), max_int(a.y, b.y)};
}

static inline bool rect_is_empty(Rect rect)
{
    return rect.xe < rect.xs || rect.ye < rect.ys;
}

static inline Point rect_corner(Rect rect)
{
    return (Point){rect.xs, rect.ys};
}

static inline Point rect_centre(Rect rect)
{
    return (Point){(rect.xs + rect.xe) / 2, (rect.ys + rect.ye) / 2};
}

static inline int rect_width(Rect rect)
{
    return rect.xe - rect.xs + 1;
}

static inline int rect_height(Rect rect)
{
    return rect.ye - rect.ys + 1;
}

static inline Size rect_size(Rect rect)
{
    return (Size){rect_width(rect), rect_height(rect)};
}

static inline size_t rect_area(Rect rect)
{
    return rect_is_empty(rect) ? 0 : (size_t)rect_width(rect) * (size_t)rect_height(rect);
}

static inline Rect rect_moved(Rect rect, int dx, int dy)
{
    return (Rect){rect.xs + dx, rect.ys + dy, rect.xe + dx, rect.ye + dy};
}

static inline Rect rect_intersection(Rect a, Rect b)
{
    return (Rect){max_int(a.xs, b.xs), max_int(a.ys, b.ys), min_int(a.xe, b.xe), min_int(a.ye, b.ye)};
}

static inline bool rects_overlap(Rect a, Rect b)
{
    return !rect_is_empty(rect_intersection(a, b));
}

static inline Rect rect_union(Rect a, Rect b)
{
    if (rect_is_empty(a) || rect_is_empty(b))
        return rect_is_empty(a) ? b : a;
    return (Rect){min_int(a.xs, b.xs), min_int(a.ys, b.ys), max_int(a.xe, b.xe), max_int(a.ye, b.ye)};
}

static inline bool rect_has_point(Rect rect, Point point)
{
    return point.x >= rect.xs && point.x <= rect.xe && point.y >= rect.ys && point.y <= rect.ye;
}

static inline bool rect_contains(Rect outer, Rect inner)
{
    return inner.xs >= outer.xs && inner.xe <= outer.xe && inner.ys >= outer.ys && inner.ye <= outer.ye;
}

/* Where a point of a picture of `size` ends up when the picture is turned clockwise. */
static inline Point point_turned(Point point, Size size, int quarter_turns)
{
    switch (quarter_turns & 3) {
    case 1:
        return (Point){size.height - 1 - point.y, point.x};
    case 2:
        return (Point){size.width - 1 - point.x, size.height - 1 - point.y};
    case 3:
        return (Point){point.y, size.width - 1 - point.x};
    default:
        return point;
    }
}

static inline Rect rect_turned(Rect rect, Size size, int quarter_turns)
{
    return rect_between(point_turned(rect_corner(rect), size, quarter_turns),
                        point_turned((Point){rect.xe, rect.ye}, size, quarter_turns));
}
