/* The values in the text forms of DGUS II. These read from `*text` and move it on. */
#pragma once

#include "base/nearest.h"
#include "storage/dgus/fields.h"
#include "storage/text_forms/fields.h"

/* The word at `text`, to quote in a message. */
typedef struct Word {
    char text[48];
} Word;

Word text_word(const char *text);
/* Ends a message with the nearest candidate if that is close, and otherwise with `all`. Always false. */
bool fail_suggesting(Error *error, const char *problem, const Nearest *nearest, const char *all);

/* Decimal, or hex as 0x1E or 1EH, with or without a minus sign. Moves nothing if there is none. */
bool text_take_integer(const char **text, int64_t *number);
/* A quoted string with its escapes. Without `charset` it holds only ASCII. */
bool text_take_string(const char **text, const char *charset, Buffer *bytes, Error *error);
/* What follows the field's name, into the record. */
bool text_take_values(const char **text, const DgusField *field, uint8_t *record, Error *error);
