/* The frames that drew what is on the pages. A page's author map holds, for each pixel, a number from here;
 * a later frame has a higher one, and 0 is no frame. */
#pragma once

#include "base/alloc.h"
#include "render/surface.h"

/* A zeroed one is empty. */
typedef struct Authors {
    LIST(vlcm_frame) frames;
    size_t next_sweep;
} Authors;

/* Copies the frame. Now and then this drops the frames that `maps` no longer name, and renumbers the rest. */
uint32_t authors_add(Authors *authors, const vlcm_frame *frame, Surface *const *maps, size_t map_count);
/* The latest frame that drew any pixel of `area`, or NULL. */
const vlcm_frame *authors_latest(const Authors *authors, const Surface *map, Rect area);
void authors_free(Authors *authors);
