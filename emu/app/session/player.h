/* Feeds an INPUT to a session, as fast as possible or a little at a time. */
#pragma once

#include "app/capture/input.h"
#include "app/session/session.h"

typedef struct Player {
    Input input;
    Setup recorded; /* what a recording's header says */
    Stimulus next;
    bool has_next, ended;
    bool waits_for_idle; /* a capture ends only when the module has dealt with all of it */
    uint64_t
        position; /* in microseconds: a recording's own time, or how long the bytes so far take on the line */
} Player;

bool player_open(Player *player, const char *path, Error *error);
/* Also after player_open or player_start has failed. */
void player_close(Player *player);

/* Gives at most that many bytes, or lets at most that much time pass. */
bool player_step(Player *player, Session *session, size_t bytes, uint64_t microseconds, Error *error);
bool player_finish(Player *player, Session *session, Error *error);

/* Opens the input, and starts the session with whatever a recording's header adds to `setup`. A capture has
 * no times, so under real timing it begins once the module has started. */
bool player_start(Player *player, const char *path, Session *session, Setup *setup, Error *error);
/* The second half of that, to try again with another `setup` while the input stays open. */
bool player_start_session(const Player *player, Session *session, Setup *setup, Error *error);
