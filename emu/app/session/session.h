/* A device, and whoever observes it. Time moves only when asked, unless the session is live (live.h). */
#pragma once

#include "app/capture/stimulus.h"
#include "app/session/setup.h"

typedef struct Live Live;

enum { DEFAULT_STEP_TIMEOUT = 5000000 }; /* microseconds that a scenario's step waits for a host */

/* Any of the functions may be NULL. */
typedef struct SessionObserver {
    vlcm_listener *on_event;
    void (*on_change)(void *context); /* bytes came, time passed, or the host came, went or exited */
    void *context;
    void (*on_stimulus)(void *context, const Stimulus *stimulus); /* with its time, just before it acts */
    void (*before_stimulus)(void *context);                       /* so that time can be brought up to date */
    void (*on_aux_output)(void *context, const uint8_t *bytes, size_t size);
    void (*on_typing)(void *context, const char *line); /* that the host is about to get */
} SessionObserver;

/* A zeroed one is ready for observers and session_start. */
typedef struct Session {
    vlcm_device *device;
    Setup *setup; /* that it was made from */
    LIST(SessionObserver) observers;
    Buffer aux_output; /* the last of what left the second port */
    Buffer knob;       /* the last turns and presses of the printer's knob, a line each */
    vlcm_faults faults;
    int finger_x, finger_y;
    bool finger_is_down;
    bool has_had_bytes;
    Live *live; /* or NULL */
} Session;

void session_observe(Session *session, SessionObserver observer);
/* Not from inside an observer. */
void session_forget(Session *session, const void *observers_context);
/* Fills in the setup's model, if a card or the flash file told it. */
bool session_start(Session *session, Setup *setup, Error *error);
/* A live one must be ended by live_end first. */
void session_end(Session *session);

bool session_apply(Session *session, Stimulus stimulus, Error *error);
void session_write(Session *session, const uint8_t *bytes, size_t size);
bool session_touch(Session *session, int x, int y, bool down, Error *error);
/* Lets a pending automatic refresh happen. */
void session_settle(Session *session);
void session_advance(Session *session, uint64_t microseconds);
/* Under real timing, lets time pass until all that was written has arrived, run and been answered. */
void session_run_until_idle(Session *session);
/* Passes the device's output on, and tells the observers. */
void session_changed(Session *session);

/* For a device's listener, with the session as its data. */
vlcm_listener session_on_event;
