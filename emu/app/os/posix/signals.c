#include "app/os/signals.h"

#include "app/os/posix/posix.h"

#include <signal.h>
#include <stdatomic.h>
#include <stdio.h>

static const int ending_signals[] = {SIGINT, SIGTERM, SIGHUP};
static atomic_int interruption;

bool signal_is_ignored(int number)
{
    struct sigaction action;
    return sigaction(number, NULL, &action) == 0 && action.sa_handler == SIG_IGN;
}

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
    for (size_t i = 0; i < COUNT(ending_signals); i++) {
        /* A script's background job has SIGINT ignored too, but scripts end a run with it. */
        if (ending_signals[i] == SIGHUP && signal_is_ignored(SIGHUP))
            continue;
        watch->handles[i] = xmalloc(sizeof(uv_signal_t));
        uv_signal_init(&loop->uv, watch->handles[i]);
        watch->handles[i]->data = watch;
        uv_signal_start(watch->handles[i], on_signal, ending_signals[i]);
    }
}

void signal_watch_end(SignalWatch *watch)
{
    for (size_t i = 0; i < COUNT(watch->handles); i++)
        handle_close(watch->handles[i]);
}

static void note_interruption(int number)
{
    interruption = number;
}

void interruptions_defer(void)
{
    struct sigaction action = {.sa_handler = note_interruption, .sa_flags = (int)(SA_RESETHAND | SA_RESTART)};
    for (size_t i = 0; i < COUNT(ending_signals); i++)
        if (!signal_is_ignored(ending_signals[i]))
            sigaction(ending_signals[i], &action, NULL);
}

bool was_interrupted(void)
{
    return interruption;
}

void interruptions_obey(void)
{
    if (!interruption)
        return;
    fflush(stdout);
    raise(interruption);
}

void ignore_broken_pipes(void)
{
    signal(SIGPIPE, SIG_IGN);
}
