/* Comparing and searching, where standard C has no function and each system has its own. Letter case is that
 * of ASCII. */
#pragma once

#include <stdbool.h>
#include <stddef.h>

bool same_ignoring_case(const char *a, const char *b);
/* Of the first `length` characters, or all of a shorter text. */
bool same_start_ignoring_case(const char *a, const char *b, size_t length);
const char *find_ignoring_case(const char *text, const char *part);
const void *find_bytes(const void *bytes, size_t size, const void *part, size_t part_size);
/* As strcmp, but 9 comes before 10. */
int compare_naturally(const char *a, const char *b);
/* A shell's pattern, with *, ? and [ ]. */
bool fits_pattern(const char *text, const char *pattern, bool ignoring_case);
