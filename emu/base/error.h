#pragma once

#include "base/alloc.h"
#include "vlcm_types.h"

typedef vlcm_error Error;

void error_set(Error *error, const char *format, ...) PRINTF_LIKE(2);

/* Records why, and is false: `return FAIL(error, "...")`. */
#define FAIL(...) (error_set(__VA_ARGS__), false)
