/* libuv's event loop, with chores that run between its turns, and handles that free themselves. */
#pragma once

#include "base/error.h"

#include <uv.h>

typedef void ChoreAction(void *context);

typedef struct Chore {
    ChoreAction *action;
    void *context;
} Chore;

typedef struct Loop {
    uv_loop_t uv;
    LIST(Chore) chores;
    uv_timer_t *alarm; /* for loop_wait */
    bool is_turning, is_stopping;
} Loop;

bool loop_open(Loop *loop, Error *error);
/* Lets the closed handles go, and ends the loop. */
void loop_close(Loop *loop);

/* libuv cannot be turned from inside its own callbacks. So these three are called from outside, or from a
 * chore. */
void loop_run(Loop *loop);                         /* and its chores, until loop_stop */
void loop_poll(Loop *loop);                        /* deals with what has happened already */
void loop_wait(Loop *loop, uint64_t microseconds); /* until something happens, or for that long */

void loop_stop(Loop *loop);
/* A chore that is waiting already is not added again. */
void loop_defer(Loop *loop, ChoreAction *action, void *context);
void loop_cancel_chores(Loop *loop, const void *context);

uv_timer_t *timer_open(Loop *loop, void *owner);
/* Starts a timer that fires no sooner than asked. */
void timer_after(uv_timer_t *timer, uint64_t microseconds, uv_timer_cb on_due);
uv_idle_t *idler_open(Loop *loop, void *owner);
void handle_close(void *handle); /* takes NULL */

uint64_t monotonic_microseconds(void);
/* Of a libuv error, in the words that the system's other programs use. */
const char *problem_text(int problem);
int problem_of_errno(int number);
