/* libuv handles that free themselves, so that their owners can go at once. */
#pragma once

#include <uv.h>

uv_timer_t *timer_open(uv_loop_t *loop, void *owner);
/* NULL for a descriptor that cannot be watched, such as an ordinary file. */
uv_poll_t *watch_open(uv_loop_t *loop, int descriptor, void *owner, uv_poll_cb on_ready);
uv_signal_t *signal_open(uv_loop_t *loop, int number, void *owner, uv_signal_cb on_signal);
void handle_close(void *handle); /* takes NULL */

/* Lets the closed handles go, and ends the loop. */
void loop_finish(uv_loop_t *loop);

uint64_t monotonic_microseconds(void);
/* Starts a timer that fires no sooner than asked. */
void timer_after(uv_timer_t *timer, uint64_t microseconds, uv_timer_cb on_due);
