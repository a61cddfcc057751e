/* A rectangle of pixels. Counted references let a cache and its users share one. */
#pragma once

#include "render/geometry.h"
#include "render/spans.h"

enum { MAX_SURFACE_SIDE = 4096 };

typedef struct Surface {
    Size size;
    unsigned references;
    Pixel *pixels; /* in the same allocation, at the start of a cache line */
} Surface;

Surface *surface_create(Size size); /* black */
Surface *surface_create_unset(Size size);
Surface *surface_retain(Surface *surface);
void surface_release(Surface *surface); /* takes NULL */

/* Takes over the caller's reference and returns one to the picture turned clockwise. */
Surface *surface_turn(Surface *surface, int quarter_turns);

/* Likewise, to the picture cut or padded with black to that size. */
Surface *surface_fit(Surface *surface, Size size);

/* These do not clip. */
void surface_fill(Surface *surface, Rect area, Pixel colour);
void surface_copy(Surface *target, Point at, const Surface *source, Rect area);
bool surface_is_plain(const Surface *surface, Rect area);

static inline Rect surface_bounds(const Surface *surface)
{
    return rect_at((Point){0, 0}, surface->size);
}

static inline size_t surface_bytes(const Surface *surface)
{
    return rect_area(surface_bounds(surface)) * sizeof(Pixel);
}

static inline Pixel *surface_at(const Surface *surface, int x, int y)
{
    return surface->pixels + (ptrdiff_t)y * surface->size.width + x;
}

static inline Rows surface_rows(const Surface *surface, Rect area)
{
    return (Rows){surface_at(surface, area.xs, area.ys), (size_t)surface->size.width,
                  (size_t)max_int(0, rect_width(area)), (size_t)max_int(0, rect_height(area))};
}

static inline vlcm_image surface_image(const Surface *surface)
{
    return (vlcm_image){surface->size.width, surface->size.height, surface->pixels};
}
