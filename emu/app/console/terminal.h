/* Messages for the user, and exit statuses. */
#pragma once

#include "base/error.h"

#include <stdio.h>

enum { STATUS_OK, STATUS_FAILED, STATUS_WRONG_CALL };

typedef enum Tint { TINT_NONE, TINT_RED, TINT_GREEN, TINT_YELLOW, TINT_DIM } Tint;

/* An escape sequence, or "" where colour is unwelcome. */
const char *tint(FILE *stream, Tint tint);

/* To standard error, in one piece and at once. */
void write_to_stderr(const char *format, ...) PRINTF_LIKE(1);
/* Prints `vlcm: ...` as one line on standard error. */
void tell(const char *format, ...) PRINTF_LIKE(1);
/* Prints `vlcm: error: ...`, and returns STATUS_WRONG_CALL. */
int refuse(const char *format, ...) PRINTF_LIKE(1);
