#include "storage/dgus/controls.h"

#include "base/alloc.h"
#include "base/os/compiler.h"
#include "storage/dgus/fields.h"

#include <string.h>

static bool is_selected(const DgusRow *row, const uint8_t *record, size_t size)
{
    for (const DgusField *field = row->fields; field->term; field++)
        if (field->selects && field->offset < size && record[field->offset])
            return true;
    return false;
}

/* A row that must be selected follows the plain row of the same code. */
static const DgusRow *row_of(DgusId first, DgusId end, int code, const uint8_t *record, size_t size)
{
    for (const DgusRow *row = dgus_rows + first; row < dgus_rows + end; row++)
        if (row->code == code)
            return row +
                   (row + 1 < dgus_rows + end && row[1].code == code && is_selected(row + 1, record, size));
    return NULL;
}

const DgusRow *dgus_display_row(const uint8_t *record)
{
    bool is_record = record[0] == 0x5A || record[0] == 0x5F;
    return is_record ? row_of(DGUS_ICON, DGUS_BUTTON, record[1], record, DGUS_DISPLAY_BYTES) : NULL;
}

const DgusRow *dgus_touch_row(const uint8_t *record, size_t size)
{
    bool is_basic = record[0x0E] != 0xFE && record[0x0E] != 0xFD;
    return row_of(DGUS_BUTTON, DGUS_CONTROLS, is_basic ? DGUS_NONE : record[0x0F], record, size);
}

static int meaning_of(const DgusField *field, int64_t value)
{
    if (field->term->kind == DGUS_IS_FLAG)
        return field->is_exact ? value == field->on : value != 0;
    return dgus_is_none(field, value) ? DGUS_NONE : (int)value;
}

void dgus_decode(const DgusRow *row, const uint8_t *record, DgusControl *control)
{
    *control =
        (DgusControl){.row = row, .vp = DGUS_NONE, .sp = DGUS_NONE, .next = DGUS_NONE, .pressed = DGUS_NONE};
    for (const DgusField *field = row->fields; field->term; field++) {
        uint8_t *member = (uint8_t *)control + field->term->member;
        if (field->term->kind == DGUS_IS_TEXT) {
            DgusText text = dgus_get_text(field, record);
            memcpy(member, &text, sizeof text);
            continue;
        }
        DgusValues values = dgus_get(field, record);
        for (size_t i = 0, count = dgus_value_count(field); i < count; i++)
            memcpy(member + i * sizeof(int), &(int){meaning_of(field, values.at[i])}, sizeof(int));
    }
}

size_t dgus_descriptor_bytes(const uint8_t *record)
{
    return min_size(2 * (size_t)word_at(record + 4), DGUS_DISPLAY_BYTES - DGUS_DESCRIPTOR_START);
}

void dgus_decode_descriptor(const uint8_t *record, const uint8_t *descriptor, DgusControl *control)
{
    uint8_t changed[DGUS_DISPLAY_BYTES];
    memcpy(changed, record, sizeof changed);
    memcpy(changed + DGUS_DESCRIPTOR_START, descriptor, dgus_descriptor_bytes(record));
    dgus_decode(dgus_display_row(changed), changed, control);
}

unsigned dgus_part_mask(int part)
{
    if (part >= DGUS_BIT0 && part < DGUS_BIT0 + 16)
        return 1U << (part - DGUS_BIT0);
    return part == DGUS_HIGH_BYTE ? 0xFF00 : part == DGUS_LOW_BYTE ? 0x00FF : 0xFFFF;
}

int dgus_type_words(int type)
{
    if (type == DGUS_INT64 || type == DGUS_DOUBLE)
        return 4;
    return type == DGUS_INT32 || type == DGUS_UINT32 || type == DGUS_FLOAT ? 2 : 1;
}

int dgus_part_value(int part, unsigned word)
{
    unsigned mask = dgus_part_mask(part);
    return mask == 0xFFFF ? (int16_t)word : (int)((word & mask) >> count_trailing_zeros(mask));
}

unsigned dgus_with_part(int part, unsigned word, int value)
{
    unsigned mask = dgus_part_mask(part);
    return (word & ~mask) | ((unsigned)value << count_trailing_zeros(mask) & mask);
}

int dgus_interpolate(int value, DgusRange values, DgusRange ends)
{
    if (values.from == values.to)
        return ends.from;
    value = clamp_int(value, min_int(values.from, values.to), max_int(values.from, values.to));
    return ends.from +
           (int)((int64_t)(value - values.from) * (ends.to - ends.from) / (values.to - values.from));
}

bool dgus_icons_of_bit(const DgusControl *control, bool is_set, DgusRange *icons)
{
    enum { NO_ICON, STILL, ANIMATED };
    /* For each value of `show`, what a clear and a set bit get. */
    static const int looks[][2] = {{STILL, STILL},      {STILL, NO_ICON},    {STILL, ANIMATED},
                                   {NO_ICON, STILL},    {NO_ICON, ANIMATED}, {ANIMATED, STILL},
                                   {ANIMATED, NO_ICON}, {ANIMATED, ANIMATED}};
    if (control->show >= (int)COUNT(looks) || looks[control->show][is_set] == NO_ICON)
        return false;
    *icons = is_set ? (DgusRange){control->on_icon, control->on_last}
                    : (DgusRange){control->off_icon, control->off_last};
    if (looks[control->show][is_set] == STILL)
        icons->to = icons->from;
    return true;
}
