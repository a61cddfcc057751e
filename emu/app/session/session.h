/* A device and what is wired to it. Without a link, time moves only when asked. With one the session is
 * live: time follows the wall clock, and a host can talk to the device. */
#pragma once

#include "app/host/host.h"
#include "app/input/stimulus.h"
#include "app/link/link.h"
#include "app/session/setup.h"

/* Any of the functions may be NULL. */
typedef struct SessionObserver {
    vlcm_listener *on_event;
    void (*on_change)(void *context); /* bytes came, time passed, or the host came, went or exited */
    void *context;
    void (*on_stimulus)(void *context, const Stimulus *stimulus); /* with its time, just before it acts */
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
    bool has_had_bytes, has_had_host;

    uv_loop_t *loop;
    Link *link, *aux_link;
    Host *host;
    uv_timer_t *timer;
    uint64_t caught_up_at; /* on the wall clock */
    unsigned host_baud;
} Session;

void session_observe(Session *session, SessionObserver observer);
/* Fills in the setup's model, if a card or the flash file told it. */
bool session_start(Session *session, Setup *setup, Error *error);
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

/* live.c */
bool session_go_live(Session *session, uv_loop_t *loop, LinkSpec link, Error *error);
bool session_open_aux(Session *session, const char *path, Error *error);
/* Fills in the plan's port and callback. Ends the host before, if there is one. */
bool session_start_host(Session *session, HostPlan plan, Error *error);
/* Takes in all that a host has written, and brings time up to date. */
void session_catch_up(Session *session);
/* The same at the end of a run, when the line's own pace no longer matters. */
void session_take_the_rest(Session *session);
void session_follow_wall_clock(Session *session);
void session_update_link(Session *session);

/* For a device's listener, with the session as its data. */
vlcm_listener session_on_event;
