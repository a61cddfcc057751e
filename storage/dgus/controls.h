/* The controls of DGUS II: the types of the table in table.h, and reading a record by it. */
#pragma once

#include "render/geometry.h"
#include "storage/dgus/table.h"
#include "storage/dgus/terms.h"

enum { DGUS_NONE = -1 };
enum { DGUS_DISPLAY_BYTES = 32, DGUS_BLOCK_BYTES = 16, DGUS_LONGEST_RECORD = 64 };
enum { DGUS_DESCRIPTOR_START = 6, DGUS_PAGES = 4092, DGUS_WORDS = 0x10000 };
enum { DGUS_FIRST_HIDING_VP = 0xFF00, DGUS_FIRST_NAND_SLOT = 0xC0 };
enum { DGUS_CURVES = 8, DGUS_CURVE_WORDS = 0x800 };

/* The displays come first, so an array of their handlers needs DGUS_DISPLAYS places. */
#define DGUS_ID_OF(ID, ...) DGUS_##ID,
typedef enum DgusId { EACH_DGUS_DISPLAY(DGUS_ID_OF) EACH_DGUS_TOUCH(DGUS_ID_OF) DGUS_CONTROLS } DgusId;
enum { DGUS_DISPLAYS = DGUS_BUTTON };

typedef struct DgusRange {
    int from, to; /* either may be the greater */
} DgusRange;

typedef struct DgusText {
    size_t length; /* as the record counts it, or up to the last byte that is not 0 */
    uint8_t bytes[16];
} DgusText;

typedef struct DgusRow DgusRow;

/* A decoded record, with a member for each term. A flag is 0 or 1, and a page, an `sp`, a hand or a key that
 * the record leaves out is DGUS_NONE. So are `vp`, `sp`, `next` and `pressed` in a control without such a
 * field; other members that it lacks are 0. Values are not held within their ranges. */
typedef struct DgusControl {
    const DgusRow *row;
#define DGUS_MEMBER_OF(member, name, type, ...) type member;
    EACH_DGUS_TERM(DGUS_MEMBER_OF)
} DgusControl;

typedef enum DgusShape { DGUS_ONE, DGUS_RANGE, DGUS_POINT, DGUS_SIZE, DGUS_BOX } DgusShape;

typedef struct DgusName {
    const char *name; /* NULL ends a list */
    int value;
} DgusName;

typedef struct DgusTerm {
    const char *name, *meaning;
    DgusKind kind;
    DgusShape shape;
    const DgusName *names;
    size_t member; /* its offset in DgusControl */
} DgusTerm;

typedef struct DgusUse DgusUse;

typedef struct DgusField {
    const DgusTerm *term; /* NULL ends a list */
    uint8_t offset, size; /* the size is that of each value */
    uint8_t second;       /* where the later half of the values lies, if not after the first */
    uint16_t mask;        /* 0 for all bits */
    bool is_signed;
    bool is_counted; /* a text whose length is in the byte before it */
    bool selects;    /* where two rows have one code, a value other than 0 means this one */
    int low, high;   /* the valid range; a `high` of 0 allows all that fits */

    /* What the text form stores if the field is left out. */
    bool is_required;
    int usual;
    uint8_t copies;                 /* the values at this offset, in place of `usual` */
    uint8_t on_with, on_with_bytes; /* it is on unless all these bytes are 0 */

    /* A flag is on unless it is 0, or if it is exact, only when it is `on`. */
    bool is_exact;
    uint8_t on;

    /* For uses.h. */
    int words; /* or icons; 0 for 1 */
    bool is_written, is_open;
    void (*refine)(const DgusControl *control, DgusUse *use);
    Rect (*place)(const DgusControl *control);
} DgusField;

struct DgusRow {
    DgusId id;
    int code; /* DGUS_NONE for the basic button */
    bool is_touch;
    size_t bytes;
    const char *keyword, *name, *summary; /* "return-key", "return key", and a sentence */
    const DgusField *fields;
};

extern const DgusRow dgus_rows[DGUS_CONTROLS];
extern const DgusTerm dgus_terms[]; /* ends in one without a name */

/* NULL if the record is of no known type. A touch record may be shorter than its row needs. */
const DgusRow *dgus_display_row(const uint8_t *record);
const DgusRow *dgus_touch_row(const uint8_t *record, size_t size);

/* `record` has the row's number of bytes. This allocates nothing, and compares no strings. */
void dgus_decode(const DgusRow *row, const uint8_t *record, DgusControl *control);

/* How many bytes of a display record, from DGUS_DESCRIPTOR_START on, live at its `sp`. */
size_t dgus_descriptor_bytes(const uint8_t *record);
/* Decodes a display record of a known type, with `descriptor` in place of those bytes. */
void dgus_decode_descriptor(const uint8_t *record, const uint8_t *descriptor, DgusControl *control);

static inline bool dgus_is_hidden(const DgusControl *display)
{
    return display->vp >= DGUS_FIRST_HIDING_VP;
}

/* The address of the ring of words that holds a curve's values. */
static inline int dgus_curve_buffer(int channel)
{
    return 0x1000 + DGUS_CURVE_WORDS * channel;
}

/* The bits of a word that a `part` stands for, and the words that a `type` takes. */
unsigned dgus_part_mask(int part);
int dgus_type_words(int type);
/* A whole word is signed, and a byte or a bit is not. */
int dgus_part_value(int part, unsigned word);
/* `word`, with the low bits of `value` in that part. */
unsigned dgus_with_part(int part, unsigned word, int value);

/* Where a value lies between two ends, as `values` give them. It is held within those. */
int dgus_interpolate(int value, DgusRange values, DgusRange ends);

/* The icons that bit icons show in turn for a set or a clear bit. False if they show none. */
bool dgus_icons_of_bit(const DgusControl *control, bool is_set, DgusRange *icons);
