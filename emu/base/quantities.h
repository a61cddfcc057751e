/* Numbers, durations and sizes, as users type them. */
#pragma once

#include "base/error.h"

/* Decimal, or hex after 0x. */
bool parse_number(const char *text, int64_t low, int64_t high, int64_t *number, Error *error);
/* "250ms", "1.5s", "2m", "1h" or "40us". */
bool parse_duration(const char *text, uint64_t *microseconds, Error *error);
bool parse_size(const char *text, int *width, int *height, Error *error);
int hex_digit(int character); /* -1 if it is none */
