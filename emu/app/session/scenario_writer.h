/* --record-scenario: writes what the user does as a scenario, with a golden picture for each screenshot.
 *
 * With a host command the scenario runs that host, and waits before each action until as many frames have
 * come as had then. Without one it holds the host's bytes and the times between them, and so repeats the run
 * exactly. */
#pragma once

#include "app/session/click.h"
#include "app/session/session.h"

/* A place in the scenario, with the time and the frames that its steps have waited for. */
typedef struct Bookmark {
    size_t size;
    uint64_t time, frames;
} Bookmark;

/* A press that may yet become a `tap` or a `key`. */
typedef struct Shortening {
    enum { SHORTENING_NONE, SHORTENING_PRESSING, SHORTENING_HELD, SHORTENING_RELEASING } phase;
    char step[32]; /* that it would be */
    int key;       /* -1 for the finger */
    Bookmark before_wait, before_press, after_press, before_release;
    Click click;
} Shortening;

typedef struct ScenarioWriter {
    Session *session;
    char *path;
    bool runs_host, finger_is_down, key_is_down;
    size_t checked_up_to; /* in `text` */
    Buffer text;
    Shortening shortening;
    uint64_t time, frames;
    int goldens;
} ScenarioWriter;

bool scenario_writer_start(ScenarioWriter *writer, Session *session, const Setup *setup, const Names *host,
                           const char *path, Error *error);
/* Returns the golden picture's path for the caller to free, or NULL. */
char *scenario_writer_add_screenshot(ScenarioWriter *writer, Error *error);

/* One that has no file, and so names cards and hosts by their absolute paths. End it by abandoning it. */
void scenario_writer_start_in_memory(ScenarioWriter *writer, Session *session, const Setup *setup,
                                     const Names *host);
/* The scenario so far, ending on a check of the screen against that picture. */
void scenario_writer_copy(const ScenarioWriter *writer, const char *golden, Buffer *out);

/* These take a zeroed one that never started. */
bool scenario_writer_finish(ScenarioWriter *writer, Error *error);
void scenario_writer_abandon(ScenarioWriter *writer);
