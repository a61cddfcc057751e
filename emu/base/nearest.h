/* Finding what a mistaken word was meant to be. */
#pragma once

#include <stdbool.h>
#include <stddef.h>

/* For a slip of the finger. Start from {.typed = word}, and offer each candidate. */
typedef struct Nearest {
    const char *typed;
    const char *best;
    size_t distance;
} Nearest;

void nearest_offer(Nearest *nearest, const char *candidate);
bool nearest_is_close(const Nearest *nearest);

/* For a word that other tools use. */
typedef struct Synonyms {
    const char *ours;
    const char *others; /* with commas between them */
} Synonyms;

/* NULL if the table lacks the word. */
const char *synonym_of(const char *word, const Synonyms *table, size_t count);
