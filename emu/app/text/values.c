#include "app/text/values.h"

#include "base/numbers.h"
#include "vlcm.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

bool parse_number(const char *text, long low, long high, long *number, Error *error)
{
    char *end;
    *number = strtol(text, &end, strncasecmp(text, "0x", 2) == 0 ? 16 : 10);
    return (end != text && !*end && *number >= low && *number <= high) ||
           FAIL(error, "\"%s\" is not a whole number from %ld to %ld", text, low, high);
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
        if (strcasecmp(end, units[i].name) != 0 || (!*end && amount > 0))
            continue;
        if (amount * units[i].microseconds > ten_years)
            return FAIL(error, "%s is longer than the limit of ten years", text);
        *microseconds = (uint64_t)__builtin_llround(amount * units[i].microseconds);
        return true;
    }
    return FAIL(error, "\"%s\" is not a duration, such as 250ms, 1.5s, 2m or 1h", text);
}

bool parse_size(const char *text, int *width, int *height, Error *error)
{
    char *middle, *end = NULL;
    long across = strtol(text, &middle, 10);
    long down = tolower((unsigned char)*middle) == 'x' ? strtol(middle + 1, &end, 10) : 0;
    if (!end || *end || across < 1 || down < 1 || across > INT32_MAX || down > INT32_MAX)
        return FAIL(error, "\"%s\" is not a size, such as 800x480", text);
    *width = (int)across;
    *height = (int)down;
    return true;
}

bool check_diagnostic_code(const char *code, Error *error)
{
    Nearest nearest = {.typed = code};
    vlcm_code_info info;
    for (size_t i = 0; vlcm_code_at(i, &info); i++) {
        if (strcmp(info.code, code) == 0)
            return true;
        nearest_offer(&nearest, info.code);
    }
    return FAIL(error, "there is no diagnostic code \"%s\"; the nearest is \"%s\"", code, nearest.best);
}

int hex_digit(int character)
{
    if (character < 0 || character > 0x7F || !isxdigit(character))
        return -1;
    return isdigit(character) ? character - '0' : tolower(character) - 'a' + 10;
}

/* Insertions, deletions, changes and swaps of neighbours, ignoring case. */
static size_t edit_distance(const char *a, const char *b)
{
    enum { LONGEST = 40 };
    size_t rows = strnlen(a, LONGEST), columns = strnlen(b, LONGEST);
    size_t cost[LONGEST + 1][LONGEST + 1];
    for (size_t i = 0; i <= rows; i++) {
        for (size_t j = 0; j <= columns; j++) {
            if (!i || !j) {
                cost[i][j] = i + j;
                continue;
            }
            size_t changed = cost[i - 1][j - 1] + (strncasecmp(a + i - 1, b + j - 1, 1) != 0);
            cost[i][j] = min_size(changed, min_size(cost[i - 1][j], cost[i][j - 1]) + 1);
            if (i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1])
                cost[i][j] = min_size(cost[i][j], cost[i - 2][j - 2] + 1);
        }
    }
    return cost[rows][columns];
}

void nearest_offer(Nearest *nearest, const char *candidate)
{
    size_t distance = edit_distance(nearest->typed, candidate);
    if (!nearest->best || distance < nearest->distance) {
        nearest->best = candidate;
        nearest->distance = distance;
    }
}
