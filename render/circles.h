/* Each of these touches a pixel once at most, so an inverting ink is safe. */
#pragma once

#include "render/canvas.h"

enum { HALF_DEGREES = 720, SINE_ONE = 1 << 16 };

void draw_ring(const Canvas *canvas, Point centre, int radius, Ink ink);
void draw_disc(const Canvas *canvas, Point centre, int radius, Ink ink);
/* In half degrees, clockwise from the right. */
void draw_arc(const Canvas *canvas, Point centre, int radius, int start, int end, Ink ink);
/* The same with a square pen, which reaches right and down, and so paints pixels more than once. */
void draw_thick_arc(const Canvas *canvas, Point centre, int radius, int start, int end, Pixel colour,
                    int pen);

/* The cosine and the sine, times SINE_ONE. */
Point direction_of(int half_degrees);
