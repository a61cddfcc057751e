#include "storage/dgus/fields.h"

#include "base/os/compiler.h"

#include <string.h>

size_t dgus_value_count(const DgusField *field)
{
    return field->term->shape == DGUS_ONE ? 1 : field->term->shape == DGUS_BOX ? 4 : 2;
}

size_t dgus_value_offset(const DgusField *field, size_t index)
{
    size_t half = dgus_value_count(field) / 2;
    return field->second && index >= half ? field->second + (index - half) * field->size
                                          : field->offset + index * field->size;
}

static uint32_t mask_of(const DgusField *field)
{
    return field->mask ? field->mask : field->size < 4 ? (1U << 8 * field->size) - 1 : UINT32_MAX;
}

int64_t dgus_capacity(const DgusField *field)
{
    return mask_of(field) >> count_trailing_zeros(mask_of(field));
}

DgusValues dgus_get(const DgusField *field, const uint8_t *record)
{
    DgusValues values = {0};
    uint32_t mask = mask_of(field);
    for (size_t i = 0, count = dgus_value_count(field); i < count; i++) {
        uint32_t stored = big_endian(record + dgus_value_offset(field, i), field->size) & mask;
        values.at[i] = stored >> count_trailing_zeros(mask);
        if (field->is_signed && stored > mask / 2)
            values.at[i] -= (int64_t)mask + 1;
    }
    return values;
}

void dgus_put(const DgusField *field, uint8_t *record, DgusValues values)
{
    uint32_t mask = mask_of(field);
    for (size_t i = 0; i < dgus_value_count(field); i++) {
        uint8_t *bytes = record + dgus_value_offset(field, i);
        uint32_t stored = (uint32_t)values.at[i] << count_trailing_zeros(mask) & mask;
        put_big_endian(bytes, field->size, (big_endian(bytes, field->size) & ~mask) | stored);
    }
}

DgusText dgus_get_text(const DgusField *field, const uint8_t *record)
{
    const uint8_t *bytes = record + field->offset;
    DgusText text = {.length = field->is_counted ? min_size(bytes[-1], field->size) : field->size};
    while (!field->is_counted && text.length && !bytes[text.length - 1])
        text.length--;
    memcpy(text.bytes, bytes, text.length);
    return text;
}

void dgus_put_text(const DgusField *field, uint8_t *record, const DgusText *text)
{
    memcpy(record + field->offset, text->bytes, text->length);
    if (field->is_counted)
        record[field->offset - 1] = (uint8_t)text->length;
}

int dgus_on_value(const DgusField *field)
{
    return field->is_exact ? field->on : 1;
}

DgusValues dgus_usual(const DgusField *field, const uint8_t *record)
{
    if (field->copies)
        return dgus_get(&(DgusField){.term = field->term, .offset = field->copies, .size = field->size},
                        record);
    bool is_on = !all_bytes_are(record + field->on_with, field->on_with_bytes, 0);
    return (DgusValues){{is_on ? dgus_on_value(field) : field->usual}};
}

bool dgus_is_usual(const DgusField *field, const uint8_t *record)
{
    if (field->term->kind == DGUS_IS_TEXT)
        return !dgus_get_text(field, record).length;
    DgusValues stored = dgus_get(field, record), usual = dgus_usual(field, record);
    return memcmp(&stored, &usual, sizeof stored) == 0;
}

void dgus_blank_record(const DgusRow *row, uint8_t *record)
{
    memset(record, 0, row->bytes);
    if (!row->is_touch)
        put_big_endian(record, 2, 0x5A00U | (unsigned)row->code);
    else if (row->code != DGUS_NONE)
        record[DGUS_BLOCK_BYTES - 1] = (uint8_t)row->code;
    for (size_t at = DGUS_BLOCK_BYTES; row->is_touch && at < row->bytes; at += DGUS_BLOCK_BYTES)
        record[at] = 0xFE;
}

/* One pass is enough, since what a default depends on is either required or usually 0. */
void dgus_complete_record(const DgusRow *row, uint64_t given, uint8_t *record)
{
    for (const DgusField *field = row->fields; field->term; field++, given >>= 1)
        if (!(given & 1) && field->term->kind != DGUS_IS_TEXT)
            dgus_put(field, record, dgus_usual(field, record));
}

bool dgus_is_none(const DgusField *field, int64_t value)
{
    switch (field->term->kind) {
    case DGUS_IS_PAGE:
    case DGUS_IS_KEY:
        return value >> 8 == 0xFF;
    case DGUS_IS_VARIABLE:
    case DGUS_IS_ICON:
        return value == 0xFFFF && field->usual == 0xFFFF;
    default:
        return false;
    }
}

int64_t dgus_lowest(const DgusField *field)
{
    return field->is_signed ? -dgus_capacity(field) / 2 - 1 : field->low;
}

int64_t dgus_highest(const DgusField *field)
{
    return field->high                         ? field->high
           : field->term->kind == DGUS_IS_PAGE ? DGUS_PAGES - 1
           : field->term->kind == DGUS_IS_KEY  ? 0xFCFF /* FD and FE mark the other touch controls */
                                               : dgus_capacity(field) / (field->is_signed ? 2 : 1);
}

const char *dgus_value_name(const DgusField *field, int64_t value)
{
    for (const DgusName *name = field->term->names; name && name->name; name++)
        if (name->value == value && value <= dgus_highest(field))
            return name->name;
    return NULL;
}

bool dgus_are_valid(const DgusField *field, DgusValues values)
{
    const int64_t *at = values.at;
    if (field->term->kind == DGUS_IS_FLAG)
        return at[0] == field->usual || at[0] == dgus_on_value(field);
    if (field->term->kind == DGUS_IS_CHOICE)
        return dgus_value_name(field, at[0]);
    for (size_t i = 0; i < dgus_value_count(field); i++)
        if (!dgus_is_none(field, at[i]) && (at[i] < dgus_lowest(field) || at[i] > dgus_highest(field)))
            return false;
    return field->term->shape != DGUS_BOX || (at[0] <= at[2] && at[1] <= at[3]);
}
