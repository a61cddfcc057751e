#include "base/nearest.h"

#include "base/numbers.h"
#include "base/os/text.h"

#include <string.h>

/* Insertions, deletions, changes and swaps of neighbours, ignoring case. */
static size_t edit_distance(const char *a, const char *b)
{
    enum { LONGEST = 40 };
    size_t rows = min_size(strlen(a), LONGEST), columns = min_size(strlen(b), LONGEST);
    size_t cost[LONGEST + 1][LONGEST + 1];
    for (size_t i = 0; i <= rows; i++) {
        for (size_t j = 0; j <= columns; j++) {
            if (!i || !j) {
                cost[i][j] = i + j;
                continue;
            }
            size_t changed = cost[i - 1][j - 1] + (!same_start_ignoring_case(a + i - 1, b + j - 1, 1));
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

bool nearest_is_close(const Nearest *nearest)
{
    return nearest->best && nearest->distance <= strlen(nearest->typed) / 3 + 1;
}

const char *synonym_of(const char *word, const Synonyms *table, size_t count)
{
    size_t length = strlen(word);
    for (size_t i = 0; i < count; i++) {
        for (const char *other = table[i].others; *other; other += *other == ',') {
            size_t other_length = strcspn(other, ",");
            if (other_length == length && same_start_ignoring_case(other, word, length))
                return table[i].ours;
            other += other_length;
        }
    }
    return NULL;
}
