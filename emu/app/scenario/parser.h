/* From a line of text to a step. */
#pragma once

#include "app/scenario/step.h"

typedef struct SyntaxError {
    Error error;
    int column;
} SyntaxError;

/* Leaves step->type NULL for a blank line or a comment. With `lenient`, text need not be quoted, since a
 * shell may have eaten the quotes. */
bool step_parse(const char *line, bool lenient, Step *step, SyntaxError *problem);
