/* The window of a live run: the mouse is the finger, the keyboard the keypad, and the wheel a printer's knob.
 */
#pragma once

#include "app/session/author.h"
#include "app/session/reloader.h"
#include "app/viewer/viewer.h"

typedef struct Panel {
    Session *session;
    Reloader *reloader;
    Author *author; /* may be one that never started */
    bool knob_goes_to_host;
    Viewer *viewer;
} Panel;

bool panel_open(Panel *panel, uv_loop_t *loop, int scale, Error *error);
