/* The pages. Commands draw on the back page and the glass shows the front one; on most models the two are
 * the same. Both lie in the host's orientation. */
#pragma once

#include "device/labels.h"
#include "device/origins.h"
#include "fonts/glyph.h"

enum { MAX_DAMAGE_RECTS = 16, MIN_PANEL_SIDE = 16 };

typedef struct Screen Screen;

typedef struct Page {
    Screen *screen;
    Canvas canvas;
    Labels labels;
    Surface *origins; /* NULL unless the screen keeps them */
} Page;

struct Screen {
    Page *front, *back;
    Page pages[2];
    int quarter_turns; /* clockwise, from the panel's orientation to the host's */

    Rect unshown[MAX_DAMAGE_RECTS]; /* where the back page may differ from the front one */
    size_t unshown_count;
    uint64_t times_shown;
    uint64_t version; /* rises whenever the glass may have changed */

    Rect unwatched; /* where either page may have changed since vlcm_watch_screen */
    bool watcher_saw_back;

    Page overlaid; /* the front page under the kernel's overlays, as of overlaid_version */
    uint64_t overlaid_version;

    /* Of the back page: how many pixels were ever painted, and where since screen_credit. */
    uint64_t painted;
    Rect drawn;
    Buffer overprinted;         /* the first string that other text was drawn over, without hiding it */
    const Surface *placeholder; /* drawing this covers no text */
    bool keeps_shadow;
    Surface *shadow; /* what `drawn` held before */

    bool keeps_origins, origins_are_paused;
    Rect unattributed; /* what was drawn during that pause */
    Origins origins;
    const vlcm_frame *drawing_frame;
    uint32_t drawing_origin;
};

/* Black pages for a panel. */
void screen_start(Screen *screen, Size panel, int quarter_turns, bool two_pages);
void screen_free(Screen *screen);

/* The pixels stay where they are on the panel, so to the host they seem to turn. */
void screen_set_direction(Screen *screen, int quarter_turns);
void screen_show(Screen *screen);
/* The box around the pixels of the back page that the glass does not show yet. */
Rect screen_unshown_area(const Screen *screen);
/* Credits what is drawn from now on to a frame, or to none. */
void screen_credit(Screen *screen, const vlcm_frame *frame);
void screen_pause_origins(Screen *screen, bool paused);

/* Since screen_credit. Unless the screen keeps a shadow, any drawing counts as a change. */
bool screen_drawing_changed_pixels(const Screen *screen);
/* Makes `overlaid` a copy of the front page; false if it is up to date as it is. */
bool screen_start_overlay(Screen *screen);

/* Draws one character and lists it as visible text; labels_start_string separates the strings. */
void page_glyph(Page *page, Point at, const Glyph *glyph, TwoTone colours, Encoding encoding, Code code);
/* Quicker for one-byte characters that lie side by side in `box`: claims that and lists the text, and leaves
 * the dots to the caller. It does nothing and is false if the string would be cut, or other text could show
 * through. */
bool page_claim_string(Page *page, Rect box, const TwoTone *colours, Encoding encoding, Bytes text);
/* Moves an area along one axis, with its text. `fill` is the colour left behind, or NULL to wrap round. */
void page_scroll(Page *page, Rect area, int dx, int dy, const Pixel *fill);

static inline Rect screen_bounds(const Screen *screen)
{
    return screen->back->canvas.clip;
}

static inline bool is_possible_panel(Size size)
{
    return min_int(size.width, size.height) >= MIN_PANEL_SIDE &&
           max_int(size.width, size.height) <= MAX_SURFACE_SIDE;
}
