/* --update with a live host: deciding when the screen is the one to approve.
 *
 * Nothing tells how long a host takes to react. So straight after an action, or its start, the glass is
 * watched until the time-out or the host's end. Once a check has seen the reaction, a short rest is enough.
 */
#pragma once

#include "app/scenario/attempt.h"

/* Call just before an action, and before a host starts. */
void approval_note_action(Interpreter *interpreter);
/* Call when a check has passed. */
/* `wait` names a moment in a program's time, and so the picture that is meant. */
void approval_note_wait(Interpreter *interpreter);
void approval_note_check(Interpreter *interpreter);

/* Call at each try, before the rest. */
void approval_watch(Attempt *attempt);
/* Whether the glass is still as before the last action, though the host may yet react. */
bool approval_awaits_reaction(const Attempt *attempt);
/* PASSED once the glass has come to rest; FAILED if it never does. */
Verdict approval_await_rest(Attempt *attempt, bool for_whole_time_out);
/* What is being approved, for the caller to free. */
char *approval_summarise(const Attempt *attempt);
