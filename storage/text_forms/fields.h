/* The named fields of a binary record, to and from `name = value`. */
#pragma once

#include "base/buffer.h"
#include "base/error.h"

typedef enum Notation {
    AS_DECIMAL,
    AS_HEX,
    AS_SWITCH, /* on is `parameter`, and off is 0 */
    AS_DEGREES,
    AS_BAUD /* stored as the divisor of `parameter` */
} Notation;

enum { FIELD_NONE = 0xFF00, FIELD_PASTE = 0xFE00 }; /* spelled "none" and "paste" */

typedef struct Field {
    const char *name; /* NULL ends a list */
    uint8_t offset, size, count;
    Notation notation;
    uint32_t usual; /* what is stored if the text leaves the field out */
    uint8_t mask;   /* of a one-byte field; 0 for all of it */
    uint32_t parameter;
    bool is_required;
} Field;

void fields_set_usual(const Field *fields, uint8_t *record);
bool field_is_usual(const Field *field, const uint8_t *record);
void field_print(const Field *field, const uint8_t *record, Buffer *out);

/* These read from `*text` and move it on. A comment begins with #, ; or //. */
bool text_is_over(const char **text);
/* Takes a word in any case, and the = or : after it. */
bool text_take_name(const char **text, const char *name);
bool text_take_number(const char **text, uint32_t highest, uint32_t *number, Error *error);
/* Hex bytes and "quoted ASCII", to the end of the line. */
bool text_take_bytes(const char **text, Buffer *bytes, Error *error);
/* Takes one `name = value`, and sets that field's bit in `seen`. */
bool text_take_field(const char **text, const Field *fields, uint8_t *record, uint64_t *seen, Error *error);
