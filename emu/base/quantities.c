#include "base/quantities.h"

#include "base/os/text.h"

#include <ctype.h>
#include <inttypes.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

bool parse_number(const char *text, int64_t low, int64_t high, int64_t *number, Error *error)
{
    char *end;
    *number = strtoll(text, &end, same_start_ignoring_case(text, "0x", 2) ? 16 : 10);
    return (end != text && !*end && *number >= low && *number <= high) ||
           FAIL(error, "\"%s\" is not a whole number from %" PRId64 " to %" PRId64, text, low, high);
}

bool parse_duration(const char *text, uint64_t *microseconds, Error *error)
{
    static const struct {
        const char *name;
        double microseconds;
    } units[] = {{"us", 1}, {"ms", 1e3}, {"s", 1e6}, {"m", 60e6}, {"min", 60e6}, {"h", 3600e6}, {"", 0}};
    const double ten_years = 10 * 366 * 24 * 3600e6;

    size_t digits = strspn(text, "0123456789.");
    char *end;
    double amount = strtod(text, &end);
    for (size_t i = 0; digits && end == text + digits && i < COUNT(units); i++) {
        if (!same_ignoring_case(end, units[i].name) || (!*end && amount > 0))
            continue;
        if (amount * units[i].microseconds > ten_years)
            return FAIL(error, "%s is longer than the limit of ten years", text);
        *microseconds = (uint64_t)llround(amount * units[i].microseconds);
        return true;
    }
    return FAIL(error, "\"%s\" is not a duration, such as 250ms, 1.5s, 2m or 1h", text);
}

bool parse_size(const char *text, int *width, int *height, Error *error)
{
    char *middle, *end = NULL;
    int64_t across = strtoll(text, &middle, 10);
    int64_t down = tolower((unsigned char)*middle) == 'x' ? strtoll(middle + 1, &end, 10) : 0;
    if (!end || *end || across < 1 || down < 1 || across > INT32_MAX || down > INT32_MAX)
        return FAIL(error, "\"%s\" is not a size, such as 800x480", text);
    *width = (int)across;
    *height = (int)down;
    return true;
}

int hex_digit(int character)
{
    if (character < 0 || character > 0x7F || !isxdigit(character))
        return -1;
    return isdigit(character) ? character - '0' : tolower(character) - 'a' + 10;
}
