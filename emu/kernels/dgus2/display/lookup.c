#include "kernels/dgus2/display/lookup.h"

/* Some buckets of a table, which may go round its end. */
typedef struct Run {
    size_t first, count, table_size;
} Run;

static Run buckets_of(Words words)
{
    return (Run){words.first, min_size(words.count, WORD_BUCKETS), WORD_BUCKETS};
}

static Run bands_of(int start, int end)
{
    return (Run){(size_t)start / BAND_PIXELS,
                 end < start ? 0 : (size_t)(end / BAND_PIXELS - start / BAND_PIXELS + 1), BANDS};
}

static void add_to(ControlSet *table, Run run, size_t control)
{
    for (size_t i = 0; i < run.count; i++)
        set_put(&table[(run.first + i) % run.table_size], control, true);
}

static ControlSet all_in(const ControlSet *table, Run run)
{
    ControlSet all = {0};
    for (size_t i = 0; i < run.count; i++)
        for (size_t part = 0; part < COUNT(all.bits); part++)
            all.bits[part] |= table[(run.first + i) % run.table_size].bits[part];
    return all;
}

void lookup_add_words(Lookup *lookup, size_t control, Words words)
{
    add_to(lookup->by_word, buckets_of(words), control);
}

ControlSet lookup_words(const Lookup *lookup, Words words)
{
    return all_in(lookup->by_word, buckets_of(words));
}

void lookup_add_area(Lookup *lookup, size_t control, Rect area)
{
    add_to(lookup->by_column, bands_of(area.xs, area.xe), control);
    add_to(lookup->by_row, bands_of(area.ys, area.ye), control);
}

ControlSet lookup_area(const Lookup *lookup, Rect area)
{
    ControlSet both = all_in(lookup->by_column, bands_of(area.xs, area.xe));
    ControlSet rows = all_in(lookup->by_row, bands_of(area.ys, area.ye));
    for (size_t part = 0; part < COUNT(both.bits); part++)
        both.bits[part] &= rows.bits[part];
    return both;
}
