/* The text that can be read on a page. Each character is followed on its own, so a string that is partly
 * covered keeps the part that shows. */
#pragma once

#include "device/reader.h"
#include "fonts/encoding.h"
#include "render/canvas.h"

enum { MAX_LABELS = 4096, MAX_LABEL_CELLS = 65536 };

typedef struct Cell {
    Rect box;
    uint64_t covered; /* one bit for each square of an 8x8 grid over the box */
    Code code;
    bool gone;
    bool repeated;  /* a later string has the same character in the same place */
    bool veiled;    /* it lies under a placeholder, which a real module would not have drawn */
    Point scrolled; /* a string breaks where its characters have moved apart */
} Cell;

typedef struct Label {
    Rect bounds;
    size_t first_cell, cell_count;
    Encoding encoding;
} Label;

typedef struct Labels Labels;

/* For a kernel that can tell at any time what it has written. What it lists counts as visible whatever the
 * pixels are, unless something covers it. */
typedef struct Lister {
    const Labels *(*list)(void *context);
    void *context;
} Lister;

/* A zeroed one is empty. */
struct Labels {
    Lister lister; /* if there is one, nothing is followed, and labels_read asks it */
    LIST(Label) labels;
    LIST(Cell) cells;
    bool starting; /* the next character begins a new label */
    bool changed;
};

typedef LIST(vlcm_text) TextList;

void labels_free(Labels *labels);
void labels_copy(Labels *target, const Labels *source);

void labels_start_string(Labels *labels);
void labels_add(Labels *labels, Rect box, Encoding encoding, Code code);
/* As labels_add for each byte, in equal shares of the width of `box`. */
void labels_add_row(Labels *labels, Rect box, Encoding encoding, Bytes text);
bool labels_touch(const Labels *labels, Rect area);

/* A character that is about to be drawn without a background. */
typedef struct Impression {
    const Surface *page;
    Point at;
    Bitmap ink;
    Pixel colour;
    Code code;
} Impression;

typedef struct Overprint {
    bool erases;       /* it has the background's colour, so it takes ink away and shows nothing itself */
    const Cell *under; /* another character that will show through it, or NULL; lasts until the next change */
} Overprint;

/* Follows what it does to the characters that are there already. */
Overprint labels_overprint(Labels *labels, const Impression *impression);
/* Appends the string that a character belongs to. */
void labels_spell_string_of(const Labels *labels, const Cell *cell, Buffer *out);

void labels_cover(Labels *labels, const Paint *paint);
/* Keeps the text of an area as it is now, whatever the pixels become. */
void labels_veil(Labels *labels, const Surface *page, Rect area);
/* Follows a canvas_roll; without `wraps`, what leaves the area is gone. */
void labels_roll(Labels *labels, Rect area, int dx, int dy, bool wraps);
/* Adds the text that `saved` has inside the area. */
void labels_restore(Labels *labels, const Labels *saved, Rect area);
void labels_turn(Labels *labels, Size page, int quarter_turns);

/* Replaces the contents of `list`, in reading order. */
void labels_read(const Labels *labels, const Surface *page, TextList *list);
void text_list_free(TextList *list);
