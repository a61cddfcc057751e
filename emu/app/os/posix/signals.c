#include "app/os/signals.h"

#include "app/os/posix/posix.h"

#include <errno.h>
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

/* A script's background job has SIGINT ignored too, but scripts end a run with it. */
size_t list_ending_signals(int numbers[MOST_ENDING_SIGNALS])
{
    size_t count = 0;
    for (size_t i = 0; i < COUNT(ending_signals); i++)
        if (ending_signals[i] != SIGHUP || !signal_is_ignored(SIGHUP))
            numbers[count++] = ending_signals[i];
    return count;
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

bool reader_has_gone(int number)
{
    return number == EPIPE;
}
