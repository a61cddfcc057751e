/* Shows a session in a window. The emulator gets a thread of its own, so that neither holds the other up. */
#pragma once

#include "app/session/session.h"
#include "app/window/window.h"

typedef struct Viewer Viewer;

/* What differs between a live run and a replay. All are called on the emulator's thread. */
typedef struct ViewerOwner {
    const char *help;                                   /* its lines of the F1 popup */
    void (*on_gesture)(void *context, Gesture gesture); /* those that the viewer does not use itself */
    void (*describe)(void *context, Buffer *status);    /* the start of the status line */
    char *(*screenshot)(void *context,
                        Error *error); /* returns the file's name; NULL for the viewer's own way */
    void *context;
} ViewerOwner;

Viewer *viewer_open(Session *session, uv_loop_t *loop, int scale, ViewerOwner owner, Error *error);
/* Call again if the session is started anew. */
void viewer_observe(Viewer *viewer);
/* Runs the loop and the window until either stops. */
void viewer_run(Viewer *viewer);
void viewer_close(Viewer *viewer); /* takes NULL */

/* Puts a message under the status, until the next warning, message, click or key. */
void viewer_say(Viewer *viewer, const char *format, ...) PRINTF_LIKE(2);
void viewer_refresh(Viewer *viewer);
void viewer_mute(Viewer *viewer, bool muted);
