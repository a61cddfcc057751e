/* The records of the touch, key, icon, loop and string files. */
#pragma once

#include "render/geometry.h"

enum { SLOT_STRINGS = 0x1A, SLOT_KEYS = 0x1B, SLOT_LOOPS = 0x1C, SLOT_ICONS = 0x1D, SLOT_TOUCH = 0x1E };
enum { TOUCH_RECORD_BYTES = 16, KEY_RECORD_BYTES = 22, ICON_RECORD_BYTES = 10 };
enum { STRING_RECORD_BYTES = 128, LOOP_RECORD_BYTES = 128, LOOP_GROUP_RECORDS = 64, LOOP_GROUPS = 16 };
enum { CLASSIC_TABLE_BYTES = 128 * 1024 };

/* A picture or a code is "none", and a table ends, where the high byte is FF. */
static inline bool is_none(int word)
{
    return word >> 8 == 0xFF;
}

static inline Rect rect_in(const uint8_t *words)
{
    return (Rect){word_at(words), word_at(words + 2), word_at(words + 4), word_at(words + 6)};
}

typedef struct TouchRecord {
    int page;
    Rect area;
    int next_page, pressed_picture, code;
} TouchRecord;

static inline TouchRecord touch_record_in(const uint8_t *bytes)
{
    return (TouchRecord){word_at(bytes), rect_in(bytes + 2), word_at(bytes + 10), word_at(bytes + 12),
                         word_at(bytes + 14)};
}

/* DGUS has longer records. This looks at the first byte after the record too. */
static inline bool is_dgus_record(const uint8_t *bytes)
{
    return (bytes[14] == 0xFE || bytes[14] == 0xFD) && bytes[TOUCH_RECORD_BYTES] == 0xFE;
}

/* A part of a stored picture. */
typedef struct Cutting {
    int picture;
    Rect area;
} Cutting;

static inline Cutting cutting_in(const uint8_t *bytes)
{
    return (Cutting){word_at(bytes), rect_in(bytes + 2)};
}

enum { KEY_PASTES = 0xFE }; /* as the high byte of next_page */

typedef struct KeyRecord {
    int page, key, next_page;
    Cutting cutting;
    Point paste_at;
    int code;
} KeyRecord;

static inline KeyRecord key_record_in(const uint8_t *bytes)
{
    return (KeyRecord){word_at(bytes),
                       bytes[3],
                       word_at(bytes + 4),
                       cutting_in(bytes + 6),
                       {word_at(bytes + 16), word_at(bytes + 18)},
                       word_at(bytes + 20)};
}
