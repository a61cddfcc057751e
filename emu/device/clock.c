#include "device/clock.h"

#include <stddef.h>

void timer_start(Clock *clock, Timer *timer, Time delay, TimerAction *action)
{
    timer_stop(clock, timer);
    Timer **link = &clock->first;
    while (*link && (*link)->due <= clock->now + delay)
        link = &(*link)->next;
    *timer = (Timer){.due = clock->now + delay, .action = action, .next = *link, .running = true};
    *link = timer;
}

void timer_stop(Clock *clock, Timer *timer)
{
    if (!timer->running)
        return;
    Timer **link = &clock->first;
    while (*link != timer)
        link = &(*link)->next;
    *link = timer->next;
    timer->running = false;
}

void clock_stop_all(Clock *clock)
{
    while (clock->first)
        timer_stop(clock, clock->first);
}

Time clock_next_due(const Clock *clock)
{
    return clock->first ? clock->first->due : NEVER;
}

void clock_fire(Clock *clock, Device *device, Timer *timer)
{
    timer_stop(clock, timer);
    clock->now = timer->due > clock->now ? timer->due : clock->now;
    timer->action(device, timer);
}

Time clock_unseen_repeats(const Clock *clock, Time period)
{
    Time repeats = (clock->horizon - clock->now) / period;
    return repeats > 2 ? (repeats - 2) * period : 0;
}
