/* Shows a session in a window. The emulator gets a thread of its own, so that neither holds the other up. */
#pragma once

#include "app/inspector/inspector.h"
#include "app/session/live.h"
#include "app/window/window.h"

typedef struct SessionWindow SessionWindow;

/* What differs between a live run and a replay. All are called on the emulator's thread. */
typedef struct WindowOwner {
    const char *help;                                   /* its lines of the F1 popup, which are copied */
    void (*on_gesture)(void *context, Gesture gesture); /* those that the self does not use itself */
    void (*describe)(void *context, Status *status);    /* its `state`, and any asides */
    char *(*screenshot)(void *context,
                        Error *error); /* returns the file's name; NULL for the self's own way */
    void *context;
    Inspector *inspector; /* for F12, which makes it listen if it does not yet */
} WindowOwner;

SessionWindow *session_window_open(Session *session, Loop *loop, int scale, WindowOwner owner, Error *error);
/* Call again if the session is started anew. */
void session_window_observe(SessionWindow *self);
/* Runs the loop and the window until either stops. */
void session_window_run(SessionWindow *self);
void session_window_close(SessionWindow *self); /* takes NULL */

/* Puts a message under the status, until the next warning, message, click or key. */
void session_window_say(SessionWindow *self, const char *format, ...) PRINTF_LIKE(2);
void session_window_refresh(SessionWindow *self);
void session_window_mute(SessionWindow *self, bool muted);

void status_add_aside(Status *status, Tone tone, const char *format, ...) PRINTF_LIKE(3);
