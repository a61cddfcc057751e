/* Windows lacks most of these, so they are in standard C. A unit test compares them with glibc's. */
#include "base/os/text.h"

#include <stdint.h>
#include <string.h>

static int folded(char character)
{
    return character >= 'A' && character <= 'Z' ? character + ('a' - 'A') : (uint8_t)character;
}

bool same_start_ignoring_case(const char *a, const char *b, size_t length)
{
    for (size_t i = 0; i < length && (a[i] || b[i]); i++)
        if (folded(a[i]) != folded(b[i]))
            return false;
    return true;
}

bool same_ignoring_case(const char *a, const char *b)
{
    return same_start_ignoring_case(a, b, SIZE_MAX);
}

const char *find_ignoring_case(const char *text, const char *part)
{
    for (size_t length = strlen(part); !same_start_ignoring_case(text, part, length); text++)
        if (!*text)
            return NULL;
    return text;
}

const void *find_bytes(const void *bytes, size_t size, const void *part, size_t part_size)
{
    if (!size || size < part_size)
        return NULL;
    const uint8_t *at = bytes, *last = at + size - part_size;
    while (part_size && at && memcmp(at, part, part_size) != 0)
        at = memchr(at + 1, *(const uint8_t *)part, (size_t)(last - at));
    return at;
}

static size_t count_digits(const char *text)
{
    return strspn(text, "0123456789");
}

/* Numbers with leading zeros count as fractions, which gives 000 00 01 010 09 0 1 9 10. */
int compare_naturally(const char *a, const char *b)
{
    size_t same = 0, number = 0;
    for (; a[same] && a[same] == b[same]; same++)
        number = a[same] >= '0' && a[same] <= '9' ? number : same + 1;
    size_t digits_a = count_digits(a + number), digits_b = count_digits(b + number), shared = same - number;
    bool are_whole = digits_a && digits_b && a[number] != '0' && b[number] != '0';
    if (are_whole && digits_a != digits_b)
        return digits_a < digits_b ? -1 : 1;
    bool share_only_zeros = shared && strspn(a + number, "0") >= shared;
    if (share_only_zeros && (digits_a == shared) != (digits_b == shared))
        return digits_a == shared ? 1 : -1;
    return (uint8_t)a[same] - (uint8_t)b[same];
}

static int letter(char character, bool ignoring_case)
{
    return ignoring_case ? folded(character) : (uint8_t)character;
}

/* Returns how much of the pattern one character takes, or 0 if it does not fit. */
static size_t fit_one(char character, const char *pattern, bool ignoring_case)
{
    int wanted = letter(character, ignoring_case);
    bool is_negated = pattern[0] == '[' && (pattern[1] == '!' || pattern[1] == '^');
    const char *member = pattern + 1 + is_negated;
    const char *end = pattern[0] == '[' && *member ? strchr(member + 1, ']') : NULL;
    if (!end)
        return *pattern == '?' || wanted == letter(*pattern, ignoring_case);
    bool is_member = false;
    while (member < end) {
        const char *high = member[1] == '-' && member + 2 < end ? member + 2 : member;
        is_member |= wanted >= letter(*member, ignoring_case) && wanted <= letter(*high, ignoring_case);
        member = high + 1;
    }
    return is_member != is_negated ? (size_t)(end - pattern) + 1 : 0;
}

bool fits_pattern(const char *text, const char *pattern, bool ignoring_case)
{
    const char *after_star = NULL, *star_ends_at = NULL;
    while (*text) {
        size_t taken = fit_one(*text, pattern, ignoring_case);
        if (*pattern == '*') {
            after_star = ++pattern;
            star_ends_at = text;
        } else if (taken) {
            pattern += taken;
            text++;
        } else if (after_star) {
            pattern = after_star;
            text = ++star_ends_at;
        } else {
            return false;
        }
    }
    return !pattern[strspn(pattern, "*")];
}
