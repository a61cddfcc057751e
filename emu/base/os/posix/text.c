#include "base/os/text.h"

#include <fnmatch.h>
#include <string.h>

bool same_ignoring_case(const char *a, const char *b)
{
    return strcasecmp(a, b) == 0;
}

bool same_start_ignoring_case(const char *a, const char *b, size_t length)
{
    return strncasecmp(a, b, length) == 0;
}

const char *find_ignoring_case(const char *text, const char *part)
{
    return strcasestr(text, part);
}

const void *find_bytes(const void *bytes, size_t size, const void *part, size_t part_size)
{
    return size ? memmem(bytes, size, part, part_size) : NULL;
}

int compare_naturally(const char *a, const char *b)
{
    return strverscmp(a, b);
}

bool fits_pattern(const char *text, const char *pattern, bool ignoring_case)
{
    return fnmatch(pattern, text, ignoring_case ? FNM_CASEFOLD : 0) == 0;
}
