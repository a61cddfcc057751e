/* Lines and outlines. The cost of each follows its visible part, however far outside it reaches. */
#pragma once

#include "render/canvas.h"

/* One pixel for each step on the longer axis, the other coordinate rounded to nearest with halves up. */
void draw_line(const Canvas *canvas, Point from, Point to, Pixel colour);
void draw_outline(const Canvas *canvas, Rect rect, Pixel colour);

/* The same with a square pen, which reaches right and down from each pixel. */
void draw_thick_line(const Canvas *canvas, Point from, Point to, Pixel colour, int pen);
void draw_thick_outline(const Canvas *canvas, Rect rect, Pixel colour, int pen);
