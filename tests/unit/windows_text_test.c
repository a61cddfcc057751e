/* Windows gets our own text functions. Here they face the ones of this system's C library. */
#include "base/os/text.h"
#include "check.h"

#define same_ignoring_case our_same_ignoring_case
#define same_start_ignoring_case our_same_start_ignoring_case
#define find_ignoring_case our_find_ignoring_case
#define find_bytes our_find_bytes
#define compare_naturally our_compare_naturally
#define fits_pattern our_fits_pattern
#pragma GCC diagnostic ignored "-Wmissing-prototypes"
#include "base/os/windows/text.c" // NOLINT(bugprone-suspicious-include)
#undef same_ignoring_case
#undef same_start_ignoring_case
#undef find_ignoring_case
#undef find_bytes
#undef compare_naturally
#undef fits_pattern

enum { TRIALS = 200000, ROOM = 64 };

static const char *const letters[] = {"0", "0", "1", "9", "a", "A", "b", ".", "_", "\xE5", NULL};
static const char *const pattern_parts[] = {"*", "*",     "?",    "a",      "B",    "0",
                                            ".", "[0-9]", "[!a]", "[A-B_]", "[]a]", NULL};

static void make_text(uint64_t *seed, const char *const *parts, char text[ROOM])
{
    unsigned choices = 0;
    while (parts[choices])
        choices++;
    size_t length = 0;
    for (unsigned count = random_below(seed, 6); count; count--)
        for (const char *part = parts[random_below(seed, choices)]; *part; part++)
            text[length++] = *part;
    text[length] = 0;
}

static int sign_of(int number)
{
    return (number > 0) - (number < 0);
}

TEST(comparing_and_searching_agree)
{
    uint64_t seed = 1;
    for (int trial = 0; trial < TRIALS; trial++) {
        char a[ROOM], b[ROOM];
        make_text(&seed, letters, a);
        make_text(&seed, letters, b);
        assert_int_equal(our_same_ignoring_case(a, b), same_ignoring_case(a, b));
        assert_int_equal(our_same_start_ignoring_case(a, b, 2), same_start_ignoring_case(a, b, 2));
        assert_ptr_equal(our_find_ignoring_case(a, b), find_ignoring_case(a, b));
        assert_ptr_equal(our_find_bytes(a, strlen(a), b, strlen(b)), find_bytes(a, strlen(a), b, strlen(b)));
        if (sign_of(our_compare_naturally(a, b)) != sign_of(compare_naturally(a, b)))
            fail_msg("the order of %s and %s differs", a, b);
    }
}

TEST(patterns_agree)
{
    uint64_t seed = 2;
    for (int trial = 0; trial < TRIALS; trial++) {
        char text[ROOM], pattern[ROOM];
        make_text(&seed, letters, text);
        make_text(&seed, pattern_parts, pattern);
        if (our_fits_pattern(text, pattern, trial % 2) != fits_pattern(text, pattern, trial % 2))
            fail_msg("the verdicts on %s and the pattern %s differ", text, pattern);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {cmocka_unit_test(comparing_and_searching_agree),
                                       cmocka_unit_test(patterns_agree)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
