/* The marks that controls are made of. Equal marks paint equal pixels, whichever part of them is painted. */
#pragma once

#include "kernels/dgus2/display/glyphs.h"
#include "render/rotate.h"

typedef enum MarkKind {
    MARK_GLYPH,
    MARK_CHARACTER, /* paints nothing, and is visible text */
    MARK_PICTURE,
    MARK_TURNED_PICTURE,
    MARK_QR,
    MARK_FILL,
    MARK_STROKE, /* a fill that is too thin to hide text */
    MARK_XOR,
    MARK_LINE,
    MARK_ARC,
    MARK_DIM,
    MARK_FLOOD,
    MARK_ROLL
} MarkKind;

/* Bytes in the variables. The checksum makes a mark differ when they do. */
typedef struct Contents {
    unsigned address, size, checksum;
} Contents;

enum { FROM_PAGES = -1, FROM_VARIABLES = -2 };

/* A picture is named, not held, so that the cache stays free to drop it. */
typedef struct Source {
    int library, number;
    Contents jpeg; /* for FROM_VARIABLES */
} Source;

enum { OPAQUE = -1, WHOLE_SHARE = 256 };

/* How a picture meets what lies below it. */
typedef struct Blend {
    int margin;      /* around the colour of its first pixel, which is left out; or OPAQUE */
    int own, ground; /* shares of 256 */
} Blend;

#define PLAIN_BLEND ((Blend){OPAQUE, WHOLE_SHARE, 0})

/* Marks are compared byte for byte, so every member is the size of an int, and a new mark is zeroed. */
typedef struct Mark {
    MarkKind kind;
    Rect box; /* on the screen; nothing is painted outside it */
    Pixel colour;
    union {
        struct {
            Point at;
            Typeface face;
            int code;
        } glyph;
        struct {
            Encoding encoding;
            int code, begins_line;
        } character;
        struct {
            Source source;
            Blend blend;
            Point at, corner; /* the source's pixel `corner` lies on `at`, and is its first */
            int half_degrees; /* of a turned one, whose `corner` is the pivot */
        } picture;
        struct {
            Contents text;
            Point at;
            int version, dot;
        } qr;
        struct {
            Point from, to;
            int pen;
        } line;
        struct {
            Point centre;
            int radius, start, end, pen;
        } arc;
        int percent;
        Point seed, distance;
    };
} Mark;

typedef LIST(Mark) Marks;

/* Whether its pixels depend on others in its box, so that it can only be painted whole. */
static inline bool mark_is_indivisible(const Mark *mark)
{
    return mark->kind == MARK_FLOOD || mark->kind == MARK_ROLL;
}

Contents contents_of(unsigned address, Bytes bytes);
/* NULL if there is none. It lasts until the next is asked for. */
const Surface *source_picture(Device *device, Source source);

void mark_paint(Device *device, const Mark *mark, Labels *labels, Canvas canvas);
