/* Finds the controls that may read some words or lie in some area, without looking at all of them. */
#pragma once

#include "kernels/dgus2/dgus2.h"

/* The 14 file counts a page's controls in a byte. */
enum { MOST_CONTROLS = 256, WORD_BUCKETS = 1024, BAND_PIXELS = 32, BANDS = MAX_SURFACE_SIDE / BAND_PIXELS };

/* Controls by their place in the order of drawing. A zeroed one is empty. */
typedef struct ControlSet {
    uint32_t bits[MOST_CONTROLS / 32];
} ControlSet;

static inline void set_put(ControlSet *set, size_t control, bool is_in)
{
    set->bits[control / 32] &= ~(1U << control % 32);
    set->bits[control / 32] |= (uint32_t)is_in << control % 32;
}

/* Takes out the first one. False if there is none. */
static inline bool set_take(ControlSet *set, size_t *control)
{
    for (size_t i = 0; i < COUNT(set->bits); i++) {
        if (set->bits[i]) {
            *control = 32 * i + (size_t)count_trailing_zeros(set->bits[i]);
            set->bits[i] &= set->bits[i] - 1;
            return true;
        }
    }
    return false;
}

/* It forgets nothing, so its answers may hold more controls than they must. A zeroed one is empty. */
typedef struct Lookup {
    ControlSet by_word[WORD_BUCKETS], by_column[BANDS], by_row[BANDS];
} Lookup;

void lookup_add_words(Lookup *lookup, size_t control, Words words);
ControlSet lookup_words(const Lookup *lookup, Words words);
/* An area lies on the screen, or is empty. */
void lookup_add_area(Lookup *lookup, size_t control, Rect area);
ControlSet lookup_area(const Lookup *lookup, Rect area);
