#pragma once

#include "render/canvas.h"

typedef struct Rotation {
    Point pivot;      /* in the source */
    Point target;     /* where the pivot lands */
    int half_degrees; /* clockwise */
} Rotation;

/* A box around all that canvas_copy_rotated may paint. */
Rect rotated_bounds(Rect area, Rotation rotation);
/* Copies `area`, turned, by nearest neighbour. `key` may be NULL. */
void canvas_copy_rotated(const Canvas *canvas, const Surface *source, Rect area, Rotation rotation,
                         const ColourKey *key);
