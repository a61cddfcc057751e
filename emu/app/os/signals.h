/* Being asked to end: by Ctrl-C, by `kill`, or by the terminal's closing, unless that is ignored as under
 * nohup. */
#pragma once

#include "app/os/loop.h"

enum { MOST_ENDING_SIGNALS = 3 };
/* Returns how many there are. */
size_t list_ending_signals(int numbers[MOST_ENDING_SIGNALS]);

/* For a command with a loop: any of them stops that. A zeroed one can be ended too. */
typedef struct SignalWatch {
    Loop *loop;
    uv_signal_t *handles[MOST_ENDING_SIGNALS];
    bool was_signalled;
} SignalWatch;

void signal_watch_start(SignalWatch *watch, Loop *loop);
void signal_watch_end(SignalWatch *watch);

/* For one without: the first signal is only noted, so that the command can tidy up. A second ends it at once.
 */
void interruptions_defer(void);
bool was_interrupted(void);
/* Ends the program as that first signal would have, if there was one. */
void interruptions_obey(void);

/* So that writing to a reader that has gone is an error, and not the end. */
void ignore_broken_pipes(void);
/* Whether that is what the errno of a write to standard output means. */
bool reader_has_gone(int number);
