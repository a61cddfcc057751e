/* The layout of a command's data, written as text in the command tables.
 *
 *   "5A A5 slot:u8=0..15"          two fixed bytes, then a byte with a valid range
 *   "colour:rgb16 { x y }"         a colour, then one or more pairs; a bare name is a 16-bit number
 *   "x y text:text"                text or bytes take all that is left, and a range limits their length
 *   "time:u8 ..."                  surplus bytes are ignored, and are no mistake
 *
 * Numbers are u8, u16, u24 and u32; x8, x16, x24 and x32 where they read better in hex; rgb16 and rgb24.
 * Fixed bytes come first, and choose among the rows that share an opcode. */
#pragma once

#include "device/reader.h"

enum { MAX_FIELDS = 16, MAX_FIXED_BYTES = 8 };

typedef struct Field {
    char name[20];
    vlcm_field_kind kind;
    size_t size; /* 0 for text and bytes */
    uint32_t low, high;
    bool repeats;
} Field;

typedef struct Layout {
    uint8_t key[MAX_FIXED_BYTES];
    size_t key_size;
    size_t fixed_size;  /* the key and the fields that come once */
    size_t repeat_size; /* of one entry of the list, if there is one */
    size_t min_size, max_size;
    size_t fields_to_check; /* in a frame: none after these has a range */
    bool tolerates_surplus;
    size_t field_count;
    Field fields[MAX_FIELDS];
} Layout;

/* From worst to best. */
typedef enum Fit { FIT_WRONG_KEY, FIT_SHORT, FIT_SURPLUS, FIT_EXACT } Fit;

void layout_parse(const char *text, Layout *layout);
Fit layout_fit(const Layout *layout, Bytes data);
/* How many bytes of data that is not short the command uses. */
size_t layout_used_size(const Layout *layout, size_t size);
/* Those bytes, after the fixed ones. */
Reader layout_reader(const Layout *layout, Bytes data);

typedef struct FieldValue {
    const Field *field;
    Bytes bytes;
} FieldValue;

typedef struct FieldWalk {
    const Layout *layout;
    Reader reader;
    size_t index;
} FieldWalk;

FieldWalk layout_walk(const Layout *layout, Bytes data);
/* False when no whole field is left. */
bool layout_next(FieldWalk *walk, FieldValue *value);
/* False if every number is within its range. */
bool layout_find_out_of_range(const Layout *layout, Bytes data, FieldValue *value);
