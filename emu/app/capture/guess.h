/* Which model a capture was meant for, found by playing its start on every one. */
#pragma once

#include "app/capture/input.h"

/* What is known apart from the capture. */
typedef struct GuessHints {
    int width, height;      /* of the panel, or 0 */
    const char *card_model; /* that the card's files suggest, or NULL */
} GuessHints;

typedef struct Guess {
    const char *model;
    Buffer reason;     /* a clause about "it", and the other models that fit */
    bool has_checksum; /* the frames end in one, and the model expects none until a card says so */
} Guess;

/* For an input that is no recording, and that is left unread. The caller frees `reason`. */
bool guess_model(Input *input, GuessHints hints, Guess *guess, Error *error);
