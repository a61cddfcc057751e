/* Loading the cards again while the host runs on.
 *
 * The host will not redraw by itself, so a new module is made from the cards as they now are, and is given
 * all that the old one was. That history is bounded; past it, and with a flash file, the module simply
 * restarts. */
#pragma once

#include "app/session/live.h"

typedef struct Reloader {
    Session *session;
    const Setup *setup;
    Buffer history;
    bool history_is_lost, awaits_folder;
    LIST(uv_fs_event_t *) watches;
    Buffer listing; /* the watched files, with their sizes and times */
    uv_timer_t *quiet;
} Reloader;

void reloader_start(Reloader *reloader, Session *session, const Setup *setup);
/* Reloads whenever the cards' files have changed. The session must be live. */
bool reloader_watch(Reloader *reloader, Error *error);
bool reloader_reload(Reloader *reloader, Error *error);
/* What a reload that succeeded did, for the user. */
const char *reloader_outcome(const Reloader *reloader);
void reloader_end(Reloader *reloader);
