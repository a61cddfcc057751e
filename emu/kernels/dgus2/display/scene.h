/* What this folder knows of the page that shows. */
#pragma once

#include "kernels/dgus2/display/display.h"
#include "kernels/dgus2/display/lookup.h"
#include "kernels/dgus2/display/marks.h"

enum { MOST_READS = 4 }; /* a descriptor, and the three lists of a batch of icons */

/* Where a control that moves by itself has got to. */
typedef struct Motion {
    bool has_begun;
    unsigned cause; /* the value, or the text's checksum, that began it */
    Time since;
    int64_t earlier; /* the steps that it had made by then */
    bool runs;
} Motion;

/* The part of a control that is needed only to sketch it. */
typedef struct Subject {
    const DgusRecord *record;
    DgusControl control;
    uint8_t descriptor[DGUS_DISPLAY_BYTES - DGUS_DESCRIPTOR_START]; /* that `control` was decoded from */
    char name[64];
    Motion motion;
    bool is_new;
} Subject;

/* A control, and what it last sketched. */
typedef struct Shown {
    Words reads[MOST_READS];
    size_t read_count;
    Time due; /* when it will look different by itself, or NEVER */
    bool follows_clock;
    bool has_news;         /* it is to be sketched again for more than the time */
    Rect box, indivisible; /* around all its marks, and around those that can only be painted whole */
    Marks marks;
    Subject *subject;
} Shown;

typedef struct PageVisit {
    int page;
    Time at;
} PageVisit;

/* A page animation, which outlasts the page that began it. */
typedef struct Slideshow {
    Timer timer;
    uint64_t page_turns; /* as of its last step; any other turn ends it */
    int next, last;
    Time frame_time;
    LIST(PageVisit) starts; /* since the last such turn, to find where it goes round */
} Slideshow;

struct Drawing {
    uint64_t page_turns;
    int page;
    int quarter_turns;
    Surface *picture;  /* a reference, or NULL */
    LIST(Shown) shown; /* in the order of drawing */
    Subject *subjects;
    Marks spare; /* for the next sketch */
    Lookup lookup;
    ControlSet stale, timed, indivisible;

    Rect damage[MAX_DAMAGE_RECTS]; /* no two overlap */
    size_t damage_count;
    bool is_all_stale;

    WordList answered; /* the writes that the controls are being sketched for */

    Time due; /* the earliest of the controls' */
    Timer timer;
    bool has_clock;
    Date date; /* that the clocks show */
    Time second_ends;
    Slideshow slideshow;

    bool has_started;
    bool was_written[DGUS_WORDS]; /* since power-on, so that it is no longer the card's own value */

    Labels text;
    uint64_t text_version; /* of the screen */
};

/* damage.c */
void damage_add(Drawing *drawing, Rect area);
/* Widens the damage until it holds the whole of every indivisible mark that it touches. */
void damage_spread(Drawing *drawing);

/* scene.c */
/* Sketches again each control that needs it, and damages the screen where they differ. */
void scene_update(Device *device);
void scene_free(Drawing *drawing);
