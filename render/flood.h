#pragma once

#include "render/canvas.h"

/* Fills the pixels within `bounds` that are joined to the seed, left, right, up or down, by colours that
 * `like` hides. Returns whether some row of that area has more than one run. */
bool flood_fill(const Canvas *canvas, Rect bounds, Point seed, ColourKey like, Pixel colour);
