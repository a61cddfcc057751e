/* What a control's handler works with. It must read the variables through these functions, which remember
 * what it depends on. */
#pragma once

#include "kernels/dgus2/display/scene.h"

typedef struct Sketch {
    Device *device;
    Shown *shown;
    Marks *marks;
    Rect clip;      /* the screen, unless the handler narrows it */
    int64_t effort; /* that is left, in pixels, so that no list in the variables can stall the emulator */
    bool is_new;    /* the page or the descriptor has just appeared */
    bool explains;  /* false if only time has passed, so that a fault is not told at every step */
    bool may_write;
    bool begins_line;
    Mark discarded;
} Sketch;

typedef void Sketcher(Sketch *sketch, const DgusControl *control);

/* icons.c, numbers.c, texts.c, clocks.c, charts.c, graphics.c, pictures.c, areas.c and slideshow.c */
#define DECLARE_SKETCHER(ID, id, ...) Sketcher sketch_##id;
EACH_DGUS_DISPLAY(DECLARE_SKETCHER)
#undef DECLARE_SKETCHER

Bytes sketch_bytes(Sketch *sketch, int address, size_t size);
int sketch_word(Sketch *sketch, int address);
/* The control's `part` of its variable. */
int sketch_value(Sketch *sketch, const DgusControl *control);
/* The bytes before the text's end mark. */
Bytes sketch_string(Sketch *sketch, int address, size_t most, Encoding encoding);
/* The control is sketched again if something else writes that word. */
void sketch_store(Sketch *sketch, int address, int value);

/* Whether this update has brought any of these words. */
bool sketch_just_got(const Sketch *sketch, Words words);
/* A fault in the card's own values is a note, and one in the host's is a warning. */
Reporter *sketch_reporter(const Sketch *sketch, Words words);

static inline Words words_of(int address, size_t bytes)
{
    return (Words){(unsigned)address, (unsigned)divide_up(bytes, 2)};
}

/* The steps of that length since `since`. sketch_await_step asks to be sketched again at the next one. */
int64_t sketch_steps(const Sketch *sketch, Time since, Time step);
void sketch_await_step(Sketch *sketch, Time since, Time step);

/* A zeroed mark for the caller to fill in. It is dropped if its box lies outside the clip. */
Mark *sketch_mark(Sketch *sketch, MarkKind kind, Rect box, Pixel colour);
void sketch_line(Sketch *sketch, Point from, Point to, Pixel colour, int pen);
void sketch_outline(Sketch *sketch, Rect box, Pixel colour, int pen);

/* By the control's `opaque`, `filter` and `layer`. */
Blend blend_of(const DgusControl *control);
/* 0x0 if it is missing, which is said. */
Size sketch_measure(Sketch *sketch, Source source);
void sketch_cut(Sketch *sketch, Source source, Rect cut, Point at, Blend blend);
void sketch_picture(Sketch *sketch, Source source, Point at, Blend blend);
void sketch_turned(Sketch *sketch, Source source, Rotation rotation, Blend blend);

/* As letter_of, which takes effort. */
Letter sketch_letter(Sketch *sketch, const Lettering *lettering, Code code);
/* A letter's ink, and its place in the visible text; set `begins_line` before the first of a line. */
void sketch_glyph(Sketch *sketch, const Lettering *lettering, const Letter *letter, Point at);
void sketch_character(Sketch *sketch, const Lettering *lettering, Code code, Rect cell);
/* One line of single bytes, which is visible text if `is_listed`. */
void sketch_ascii(Sketch *sketch, const Lettering *lettering, Point at, Bytes text, bool is_listed);

static inline Source icon_source(int library, int number)
{
    return (Source){.library = library, .number = number};
}

/* How far something moves right, to stand as `align` says in that much spare room. */
int alignment_shift(int align, int spare);
