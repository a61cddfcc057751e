/* A live session: time follows the wall clock, and a host can talk to the device over a link. */
#pragma once

#include "app/link/kinds.h"
#include "app/session/host.h"
#include "app/session/session.h"

struct Live {
    Session *session;
    Loop *loop;
    Link *link, *aux_link;
    Host *host;
    bool has_had_host;
    uv_timer_t *timer;
    uint64_t caught_up_at; /* on the wall clock */
    unsigned host_baud;
};

/* Where the user names none: a pty. On Windows it is a named pipe, or TCP if the host's command asks for a
 * URL. */
LinkSpec usual_link_for(const Names *host_command);
/* Sets session->live, even if the link then fails to open. */
bool live_start(Session *session, Loop *loop, LinkSpec link, Error *error);
bool live_open_aux(Live *live, LinkSpec link, Error *error);
/* Fills in the plan's port and callback. Ends the host before, if there is one. */
bool live_start_host(Live *live, HostPlan plan, Error *error);

/* These take NULL. All but the first turn the loop. */
void live_follow_wall_clock(Live *live);
/* Takes in all that a host has written, and brings time up to date. */
void live_catch_up(Live *live);
/* The same at the end of a run, when the line's own pace no longer matters. */
void live_take_the_rest(Live *live);
void live_end(Live *live);

/* NULL where there is none. */
static inline Link *session_link(const Session *session)
{
    return session->live ? session->live->link : NULL;
}

static inline Host *session_host(const Session *session)
{
    return session->live ? session->live->host : NULL;
}
