/* A device and what is wired to it. Without a link, time moves only when asked. With one the session is
 * live: time follows the wall clock, and a host can talk to the device. */
#pragma once

#include "app/host/host.h"
#include "app/link/link.h"
#include "app/session/setup.h"

typedef struct SessionObserver {
    vlcm_listener *on_event; /* may be NULL */
    void (*on_change)(
        void *context); /* bytes came, time passed, or the host came, went or exited; may be NULL */
    void *context;
} SessionObserver;

enum { MAX_SESSION_OBSERVERS = 4 };

/* A zeroed one is ready for observers and session_start. */
typedef struct Session {
    vlcm_device *device;
    SessionObserver observers[MAX_SESSION_OBSERVERS];
    size_t observer_count;
    Buffer *replies;   /* if not NULL, gets a copy of all that the module sends */
    Buffer aux_output; /* the last of what left the second port */

    uv_loop_t *loop;
    Link *link, *aux_link;
    Host *host;
    uv_timer_t *timer;
    uint64_t caught_up_at; /* on the wall clock */
} Session;

void session_observe(Session *session, SessionObserver observer);
bool session_start(Session *session, const Setup *setup, Error *error);
bool session_go_live(Session *session, uv_loop_t *loop, LinkSpec link, Error *error);
bool session_open_aux(Session *session, const char *path, Error *error);
/* Fills in the plan's port and callback. Ends the host before, if there is one. */
bool session_start_host(Session *session, HostPlan plan, Error *error);
void session_end(Session *session);

/* Takes in all that a host has written, and brings time up to date. */
void session_catch_up(Session *session);
/* Call after changing the device directly: passes its output on and tells the observers. */
void session_changed(Session *session);

void session_write(Session *session, const uint8_t *bytes, size_t size);
void session_advance(Session *session, uint64_t microseconds);
/* Feeds the device an INPUT. */
bool session_play(Session *session, const char *path, Error *error);
