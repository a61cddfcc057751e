/* What the touch controls share. touch.c follows the finger, and calls the handler of the control under it.
 */
#pragma once

#include "kernels/dgus2/display/display.h"
#include "kernels/dgus2/touch/keypad.h"

/* A control under the finger. It keeps its own copy, since 0x00B0 may replace the record meanwhile. */
typedef struct Press {
    const DgusRecord *record; /* NULL if there is none */
    DgusControl control;
    Rect box;          /* on the screen, where a keypad may have moved it */
    bool is_key;       /* of the open keypad */
    bool is_cancelled; /* so all that is left of it is `let_go` */
    Point start, at;
    Time started_at;

    /* For the handler. */
    Time wait;       /* until `waited`, which may set it again */
    bool is_pending; /* a release now would do nothing */
    bool has_value;
    int value;
} Press;

typedef void PressAction(Device *device, Press *press);

/* Each member may be left out. */
typedef struct TouchHandler {
    PressAction *pressed, *moved, *waited;
    PressAction *let_go;  /* even after a page turn, so that nothing stays switched on */
    const Editor *editor; /* for the keypad that the release opens */
    bool lies_over;       /* it feels the finger as well as the control below it */
} TouchHandler;

#define DECLARE_HANDLER(ID, id, ...) extern const TouchHandler touch_##id;
EACH_DGUS_TOUCH(DECLARE_HANDLER)
#undef DECLARE_HANDLER

#define REPEAT_INTERVAL (100 * MILLISECOND)

/* A band of the page that a swipe has moved aside. */
typedef struct Slide {
    Surface *band; /* as it looked before; NULL if nothing slides */
    Rect area;
    int offset, goal, speed;
    int previous, following;
    Timer timer;
} Slide;

struct Touching {
    Press press, overlay;
    Timer wait;
    Keypad keypad;
    Slide slide;
    uint64_t page_turns;                             /* that it has followed */
    bool is_off[DGUS_FILE_BYTES / DGUS_BLOCK_BYTES]; /* by the record's number */
};

static inline Touching *touching(const Device *device)
{
    return dgus(device)->touching;
}

/* values.c */
int control_value(const Device *device, const DgusControl *control);
/* Writes the control's part of its variable, and uploads the word. */
void control_set(Device *device, const DgusControl *control, int value);
/* Unless the control is silent. */
void control_upload(Device *device, const DgusControl *control, unsigned address, unsigned words);

/* feedback.c */
void play_touch_sound(Device *device, int sound);
/* Draws `box` of that page's picture, which may be DGUS_NONE. */
void draw_page_part(Device *device, const Canvas *canvas, int page, Rect box, Point at);

/* swipe.c */
void slide_stop(Device *device);
void slide_draw(Device *device, const Canvas *canvas);
