/* Feeds an INPUT to a session, as fast as possible or a little at a time. */
#pragma once

#include "app/input/input.h"
#include "app/session/session.h"

/* Open `input`, and leave the rest zeroed. */
typedef struct Player {
    Input input;
    Stimulus next;
    bool has_next, ended;
    bool waits_for_idle; /* a capture ends only when the module has dealt with all of it */
    uint64_t
        position; /* in microseconds: a recording's own time, or how long the bytes so far take on the line */
} Player;

/* Gives at most that many bytes, or lets at most that much time pass. */
bool player_step(Player *player, Session *session, size_t bytes, uint64_t microseconds, Error *error);
bool player_finish(Player *player, Session *session, Error *error);

/* Opens the input, and starts the session with whatever a recording's header adds to `setup`. A capture has
 * no times, so under real timing it begins once the module has started. */
bool player_start(Player *player, const char *path, Session *session, Setup *setup, Error *error);
