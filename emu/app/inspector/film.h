/* The screen's past. It keeps the latest picture, and each change as the XOR of the pixels before and after,
 * which leads either way. A position counts the changes since the start; the oldest are dropped. */
#pragma once

#include "base/alloc.h"
#include "render/surface.h"

typedef struct Change Change;

typedef struct Still {
    LIST(Pixel) pixels; /* it never shrinks, so a change of size can be undone like any other */
    Size size;
    uint64_t position;
} Still;

/* A zeroed one is empty. */
typedef struct Film {
    Still latest, viewed;
    Change **changes; /* a ring, by position */
    uint64_t first;   /* the earliest position that can be seen */
    size_t bytes;
    LIST(uint32_t) scratch;
} Film;

/* Adds a change if the image differs from the latest. It may differ only in `area`, or in its size. */
void film_add(Film *film, vlcm_image image, Rect area, uint64_t cause);
/* For a position from `first` to the latest. The image lasts until the next call. */
vlcm_image film_view(Film *film, uint64_t position);
/* The cause of the last change to a pixel up to that position. False if that is no longer kept. */
bool film_cause(const Film *film, uint64_t position, Point point, uint64_t *cause);
void film_free(Film *film);

/* Makes a still the same as an image. Returns the box around what differed, and counts that as a change. */
Rect still_follow(Still *still, vlcm_image image);
