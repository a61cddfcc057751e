/* Lines and outlines. The cost of each follows its visible part, however far outside it reaches. */
#pragma once

#include "render/canvas.h"

/* One pixel for each step on the longer axis, the other coordinate rounded to nearest with halves up. */
void draw_line(const Canvas *canvas, Point from, Point to, Pixel colour);
void draw_outline(const Canvas *canvas, Rect rect, Pixel colour);
