/* The values that options and scenario steps share. */
#pragma once

#include "base/error.h"

/* Decimal, or hex after 0x. */
bool parse_number(const char *text, long low, long high, long *number, Error *error);
/* "250ms", "1.5s", "2m", "1h" or "40us". */
bool parse_duration(const char *text, uint64_t *microseconds, Error *error);
bool parse_size(const char *text, int *width, int *height, Error *error);
bool check_diagnostic_code(const char *code, Error *error);
int hex_digit(int character); /* -1 if it is none */

/* Finds what a mistyped word was meant to be. Start from {.typed = word}, and offer each candidate. */
typedef struct Nearest {
    const char *typed;
    const char *best;
    size_t distance;
} Nearest;

void nearest_offer(Nearest *nearest, const char *candidate);
