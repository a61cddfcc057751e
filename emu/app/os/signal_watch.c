#include "app/os/signals.h"

static void on_signal(uv_signal_t *handle, int number)
{
    (void)number;
    SignalWatch *watch = handle->data;
    watch->was_signalled = true;
    loop_stop(watch->loop);
}

void signal_watch_start(SignalWatch *watch, Loop *loop)
{
    *watch = (SignalWatch){.loop = loop};
    int numbers[MOST_ENDING_SIGNALS];
    for (size_t i = 0, count = list_ending_signals(numbers); i < count; i++) {
        watch->handles[i] = xmalloc(sizeof(uv_signal_t));
        uv_signal_init(&loop->uv, watch->handles[i]);
        watch->handles[i]->data = watch;
        uv_signal_start(watch->handles[i], on_signal, numbers[i]);
    }
}

void signal_watch_end(SignalWatch *watch)
{
    for (size_t i = 0; i < COUNT(watch->handles); i++)
        handle_close(watch->handles[i]);
}
