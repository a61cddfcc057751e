/* Performing steps. These turn a live session's loop. */
#pragma once

#include "app/scenario/attempt.h"

Attempt attempt_begin(Interpreter *interpreter, const Step *step, const char *folder);
/* The attempt must not move between tries. */
Verdict attempt_try(Attempt *attempt);
/* After NOT_YET: lets time pass until the next try is due, or for `longest` on the wall clock. */
void attempt_pause(Attempt *attempt, uint64_t longest);
void attempt_free(Attempt *attempt);

/* Appends why, if the host has died or a warning is neither allowed nor expected. Moves `*line` to where it
 * arose. */
bool interpreter_ended_well(Interpreter *interpreter, Buffer *message, int *line);
