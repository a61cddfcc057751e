/* Emulated time, which moves only when the caller advances it. */
#pragma once

#include <stdbool.h>
#include <stdint.h>

typedef uint64_t Time; /* nanoseconds */

#define MICROSECOND ((Time)1000)
#define MILLISECOND (1000 * MICROSECOND)
#define SECOND (1000 * MILLISECOND)
#define NEVER UINT64_MAX

typedef struct vlcm_device Device;
typedef struct Timer Timer;
typedef void TimerAction(Device *device, Timer *timer);

/* Lives inside whatever it times. A zeroed one is stopped. */
struct Timer {
    Time due;
    TimerAction *action;
    Timer *next;
    bool running;
};

typedef struct Clock {
    Time now;
    Time horizon; /* where the advance in progress will end */
    Timer *first;
} Clock;

/* Timers that are due together fire in the order in which they were started. */
void timer_start(Clock *clock, Timer *timer, Time delay, TimerAction *action);
void timer_stop(Clock *clock, Timer *timer);
void clock_stop_all(Clock *clock);

Time clock_next_due(const Clock *clock);
/* Moves on to its time, unless that has passed, and runs its action. */
void clock_fire(Clock *clock, Device *device, Timer *timer);

/* How much of something that repeats every `period` can be left out, because nobody can look before it has
 * gone round again. This is what lets an hour pass at once. */
Time clock_unseen_repeats(const Clock *clock, Time period);
