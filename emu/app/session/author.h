/* --record-scenario: writes what the user does as a scenario, with a golden picture for each screenshot.
 *
 * With a host command the scenario runs that host, and waits before each action until as many frames have
 * come as had then. Without one it holds the host's bytes and the times between them, and so repeats the run
 * exactly. */
#pragma once

#include "app/session/session.h"

typedef struct Author {
    Session *session;
    char *path;
    bool runs_host, finger_is_down, key_is_down;
    size_t checked_up_to; /* in `text` */
    Buffer text;
    size_t press_line; /* where the last `press` begins, while nothing has followed it */
    uint64_t time, frames;
    int goldens;
} Author;

bool author_start(Author *author, Session *session, const Setup *setup, const Names *host, const char *path,
                  Error *error);
/* Returns the golden picture's path for the caller to free, or NULL. */
char *author_add_screenshot(Author *author, Error *error);
/* These take a zeroed one that never started. */
void author_add_typing(Author *author, const char *line);
bool author_finish(Author *author, Error *error);
void author_abandon(Author *author);
