/* `for DURATION`: a check that must go on holding. The time starts as soon as the check holds, and it is
 * looked at after every frame, so that nothing slips by between two reads of the link. */
#pragma once

#include "app/scenario/attempt.h"

/* Call before each try takes in what the host has written. */
void hold_prepare(Attempt *attempt);
/* Stands in for the check's action. */
Verdict hold_try(Attempt *attempt);
void hold_end(Attempt *attempt);
