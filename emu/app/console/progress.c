#include "app/console/progress.h"

#include "app/console/terminal.h"
#include "app/os/loop.h"
#include "base/os/files.h"

#include <stdbool.h>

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
        const char *start = is_terminal ? "\r\x1B[K" : "", *end = is_terminal ? "" : "\n";
        if (total)
            write_to_stderr("%svlcm: %s: %zu of %zu%s", start, activity, done, total, end);
        else
            write_to_stderr("%svlcm: %s: %zu%s", start, activity, done, end);
        is_on_screen = is_terminal;
    }
    next_update = now + period;
}

void progress_end(void)
{
    if (is_on_screen)
        write_to_stderr("\r\x1B[K");
    is_on_screen = false;
}
