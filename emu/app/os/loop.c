#include "app/os/loop.h"

#include <stdlib.h>
#include <string.h>

bool loop_open(Loop *loop, Error *error)
{
    *loop = (Loop){0};
    return uv_loop_init(&loop->uv) == 0 ||
           FAIL(error, "cannot start an event loop; too many files may be open");
}

static void turn(Loop *loop, uv_run_mode mode)
{
    loop->is_turning = true;
    uv_run(&loop->uv, mode);
    loop->is_turning = false;
}

/* Outside a turn, uv_stop would make libuv skip the next one. */
static void end_turn_soon(Loop *loop)
{
    if (loop->is_turning)
        uv_stop(&loop->uv);
}

void loop_close(Loop *loop)
{
    handle_close(loop->alarm);
    uv_run(&loop->uv, UV_RUN_DEFAULT);
    uv_loop_close(&loop->uv);
    free(loop->chores.items);
}

void loop_run(Loop *loop)
{
    while (!loop->is_stopping) {
        turn(loop, loop->chores.count ? UV_RUN_NOWAIT : UV_RUN_ONCE);
        for (size_t left = loop->chores.count; left && loop->chores.count; left--) {
            Chore chore = loop->chores.items[0];
            memmove(loop->chores.items, loop->chores.items + 1, --loop->chores.count * sizeof chore);
            chore.action(chore.context);
        }
    }
}

void loop_poll(Loop *loop)
{
    turn(loop, UV_RUN_NOWAIT);
}

static void on_waited(uv_timer_t *timer)
{
    end_turn_soon(timer->data);
}

void loop_wait(Loop *loop, uint64_t microseconds)
{
    loop->alarm = loop->alarm ? loop->alarm : timer_open(loop, loop);
    timer_after(loop->alarm, microseconds, on_waited);
    turn(loop, UV_RUN_ONCE);
    uv_timer_stop(loop->alarm);
}

void loop_stop(Loop *loop)
{
    loop->is_stopping = true;
    end_turn_soon(loop);
}

void loop_defer(Loop *loop, ChoreAction *action, void *context)
{
    end_turn_soon(loop);
    for (size_t i = 0; i < loop->chores.count; i++)
        if (loop->chores.items[i].action == action && loop->chores.items[i].context == context)
            return;
    LIST_ADD(loop->chores, (Chore){action, context});
}

void loop_cancel_chores(Loop *loop, const void *context)
{
    size_t count = loop->chores.count;
    loop->chores.count = 0;
    for (size_t i = 0; i < count; i++)
        if (loop->chores.items[i].context != context)
            loop->chores.items[loop->chores.count++] = loop->chores.items[i];
}

uv_timer_t *timer_open(Loop *loop, void *owner)
{
    uv_timer_t *timer = xmalloc(sizeof *timer);
    uv_timer_init(&loop->uv, timer);
    timer->data = owner;
    return timer;
}

void timer_after(uv_timer_t *timer, uint64_t microseconds, uv_timer_cb on_due)
{
    uv_update_time(timer->loop);
    uv_timer_start(timer, on_due, microseconds / 1000 + 1, 0);
}

uv_idle_t *idler_open(Loop *loop, void *owner)
{
    uv_idle_t *idler = xmalloc(sizeof *idler);
    uv_idle_init(&loop->uv, idler);
    idler->data = owner;
    return idler;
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

uint64_t monotonic_microseconds(void)
{
    return uv_hrtime() / 1000;
}
