/* Telling DGUS II on the T5L from its relatives, whose cards have files of the same names. */
#pragma once

#include "storage/card.h"

typedef enum DgusGeneration {
    NOT_DGUS,
    DGUS_II,
    DGUS_II_FIXED_SIZE, /* the 14 file has no index, and the same room for each page */
    DGUS_II_SCRAMBLED,  /* a guess: all else is DGUS II's, and the 14 file is in no known form */
    DGUS_II_ON_T5,
    DGUS_I
} DgusGeneration;

/* Of a 14 file alone: DGUS_II, DGUS_II_FIXED_SIZE or NOT_DGUS. The T5 has the first form too, and DGUS I the
 * second, so only the card can tell those. */
DgusGeneration dgus_generation_of_file(const uint8_t *data, size_t size);
DgusGeneration dgus_generation_of_card(const Card *card);
/* Finishes "the card is", as in "for DGUS I". */
const char *dgus_generation_name(DgusGeneration generation);

/* The first 14*.bin by name that has DGUS II's header, or NULL. */
const CardFile *dgus_display_file(const Card *card);
/* Whether a touch file has a record with FE blocks, which only DGUS kernels take. */
bool dgus_has_extended_record(const uint8_t *data, size_t size);
