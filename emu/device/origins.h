/* The frames that drew what is on the pages. A page's origin map holds, for each pixel, a number from here;
 * a later frame has a higher one, and 0 is no frame. */
#pragma once

#include "base/alloc.h"
#include "render/surface.h"

/* A zeroed one is empty. */
typedef struct Origins {
    LIST(vlcm_frame) frames;
    size_t next_sweep;
} Origins;

/* Copies the frame. Now and then this drops the frames that `maps` no longer name, and renumbers the rest. */
uint32_t origins_add(Origins *origins, const vlcm_frame *frame, Surface *const *maps, size_t map_count);
/* The latest frame that drew any pixel of `area`, or NULL. */
const vlcm_frame *origins_latest(const Origins *origins, const Surface *map, Rect area);
void origins_free(Origins *origins);
