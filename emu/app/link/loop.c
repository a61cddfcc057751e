#include "app/link/loop.h"

#include "base/alloc.h"

#include <stdlib.h>

uv_timer_t *timer_open(uv_loop_t *loop, void *owner)
{
    uv_timer_t *timer = xmalloc(sizeof *timer);
    uv_timer_init(loop, timer);
    timer->data = owner;
    return timer;
}

uv_poll_t *watch_open(uv_loop_t *loop, int descriptor, void *owner, uv_poll_cb on_ready)
{
    uv_poll_t *watch = xmalloc(sizeof *watch);
    if (uv_poll_init(loop, watch, descriptor) != 0) {
        free(watch);
        return NULL;
    }
    watch->data = owner;
    uv_poll_start(watch, UV_READABLE, on_ready);
    return watch;
}

uv_signal_t *signal_open(uv_loop_t *loop, int number, void *owner, uv_signal_cb on_signal)
{
    uv_signal_t *signal = xmalloc(sizeof *signal);
    uv_signal_init(loop, signal);
    signal->data = owner;
    uv_signal_start(signal, on_signal, number);
    return signal;
}

static void free_handle(uv_handle_t *handle)
{
    free(handle);
}

void handle_close(void *handle)
{
    if (handle)
        uv_close(handle, free_handle);
}

void loop_finish(uv_loop_t *loop)
{
    while (uv_run(loop, UV_RUN_DEFAULT)) /* a uv_stop that is still pending cuts the first run short */
        continue;
    uv_loop_close(loop);
}

uint64_t monotonic_microseconds(void)
{
    return uv_hrtime() / 1000;
}

void timer_after(uv_timer_t *timer, uint64_t microseconds, uv_timer_cb on_due)
{
    uv_update_time(timer->loop);
    uv_timer_start(timer, on_due, microseconds / 1000 + 1, 0);
}
