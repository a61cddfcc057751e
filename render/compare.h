#pragma once

#include "render/surface.h"

/* Compares two pictures of one size. `marks`, if not NULL, has that size too and gets a picture of the
 * result: differing pixels in red over a faded copy of `actual`. */
vlcm_difference compare_pictures(vlcm_image expected, vlcm_image actual, const vlcm_comparison *how,
                                 Pixel *marks);
/* Whether the region and the masks leave any pixel to compare. */
bool comparison_sees_pixels(const vlcm_comparison *how, Size size);
