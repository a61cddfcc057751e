/* --web: a page in the browser that shows a session, and acts on it. docs/inspector.md describes it. */
#pragma once

#include "app/session/reloader.h"

typedef struct Inspector Inspector;

/* What differs between a live run and a replay. */
typedef struct InspectorOwner {
    Reloader *reloader;
    const Names *host; /* its command */
    bool knob_goes_to_host;
    bool waits_for_f12; /* and keeps no history until then */
    bool is_alone;      /* no window or control socket asks which frame drew a pixel */

    /* A replay's. The orders are "play", "pause", "next", "end" and "restart". */
    void (*steer)(void *context, const char *order);
    const char *(*describe)(void *context); /* "playing", "paused" or "ended" */
    void *context;
} InspectorOwner;

Inspector *inspector_create(Session *session, Loop *loop, InspectorOwner owner);
/* `address` is [HOST:]PORT. It may be called at any time after the session has started. */
bool inspector_listen(Inspector *self, const char *address, Error *error);
/* With the token. NULL if `self` is, or if it is not listening yet. */
const char *inspector_url(const Inspector *self);

/* The rest take NULL. */
/* Call before the session starts, and before each time that it starts anew. */
void inspector_observe(Inspector *self);
/* For a change of which the session does not tell. */
void inspector_refresh(Inspector *self);
/* Call before the session ends. */
void inspector_close(Inspector *self);
