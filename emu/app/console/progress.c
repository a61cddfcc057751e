#include "app/console/progress.h"

#include "app/os/loop.h"
#include "base/os/files.h"

#include <stdbool.h>
#include <stdio.h>

static uint64_t next_update;
static bool is_on_screen;

void progress_show(const char *activity, size_t done, size_t total)
{
    /* A terminal's line is rewritten; a log gets a new one, and so less often. */
    bool is_terminal = file_is_terminal(STANDARD_ERROR);
    uint64_t now = monotonic_microseconds(), period = is_terminal ? 200000 : 2000000;
    if (next_update && now < next_update)
        return;
    if (next_update) {
        fprintf(stderr, total ? "%svlcm: %s: %zu of %zu" : "%svlcm: %s: %zu", is_terminal ? "\r\x1B[K" : "",
                activity, done, total);
        fputs(is_terminal ? "" : "\n", stderr);
        is_on_screen = is_terminal;
    }
    next_update = now + period;
}

void progress_end(void)
{
    if (is_on_screen)
        fputs("\r\x1B[K", stderr);
    is_on_screen = false;
}
