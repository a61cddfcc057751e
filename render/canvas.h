/* Drawing on a surface. Every operation clips through canvas_claim, which also tells an observer what is
 * about to be painted. */
#pragma once

#include "render/surface.h"

typedef enum Coverage {
    COVERS_ALL,   /* nothing of what was there remains */
    COVERS_KEYED, /* a picture with holes in it */
    COVERS_LITTLE /* thin marks, or a change of colour that keeps the shapes */
} Coverage;

typedef struct Paint {
    Rect area;
    Coverage coverage;
    /* For COVERS_KEYED: the picture, where its top left lies on the canvas, and its holes. */
    const Surface *source;
    Point origin;
    ColourKey key;
} Paint;

typedef struct Canvas {
    Surface *surface;
    Rect clip;
    void (*observer)(void *context, const Paint *paint);
    void *context;
} Canvas;

/* A colour and how it meets the pixels below. */
typedef struct Ink {
    Pixel colour;
    bool exclusive_or;
} Ink;

Canvas canvas_on(Surface *surface);

/* Clips paint->area, and is false if nothing is left of it. */
bool canvas_claim(const Canvas *canvas, Paint *paint);

void canvas_fill(const Canvas *canvas, Rect area, Pixel colour);
/* As canvas_fill, for the thin pieces that shapes are made of, and for XOR. */
void canvas_mark(const Canvas *canvas, Rect area, Ink ink);
/* Parts of `area` outside the source are left undrawn. */
void canvas_copy(const Canvas *canvas, Point at, const Surface *source, Rect area);
void canvas_copy_keyed(const Canvas *canvas, Point at, const Surface *source, Rect area, ColourKey key);
/* Each channel becomes (the picture's x `own` + the canvas's x `ground`) / 256, at most 255. `key` may be
 * NULL. */
void canvas_mix(const Canvas *canvas, Point at, const Surface *source, Rect area, const ColourKey *key,
                unsigned own, unsigned ground);
/* Each channel keeps that share of its value. */
void canvas_dim(const Canvas *canvas, Rect area, unsigned percent);
void canvas_bitmap(const Canvas *canvas, Point at, Bitmap bitmap, TwoTone colours);
/* Moves the pixels of `area` along one axis. What leaves on one side comes back on the other. */
void canvas_roll(const Canvas *canvas, Rect area, int dx, int dy);

static inline size_t bitmap_stride(int width)
{
    return divide_up((size_t)width, 8);
}
