#include "device/layout.h"

#include "base/alloc.h"

#include <assert.h>
#include <ctype.h>
#include <stdlib.h>
#include <string.h>

static const struct {
    const char *name;
    vlcm_field_kind kind;
    size_t size;
} types[] = {
    {"u16", VLCM_FIELD_NUMBER, 2}, {"u8", VLCM_FIELD_NUMBER, 1}, {"u24", VLCM_FIELD_NUMBER, 3},
    {"u32", VLCM_FIELD_NUMBER, 4}, {"x8", VLCM_FIELD_BITS, 1},   {"x16", VLCM_FIELD_BITS, 2},
    {"x24", VLCM_FIELD_BITS, 3},   {"x32", VLCM_FIELD_BITS, 4},  {"rgb16", VLCM_FIELD_BITS, 2},
    {"rgb24", VLCM_FIELD_BITS, 3}, {"text", VLCM_FIELD_TEXT, 0}, {"bytes", VLCM_FIELD_BYTES, 0},
};

static size_t type_named(const char *name, size_t length)
{
    size_t type = 0;
    while (strlen(types[type].name) != length || strncmp(types[type].name, name, length) != 0) {
        type++;
        assert(type < COUNT(types));
    }
    return type;
}

static Field parse_field(const char *text)
{
    Field field = {.high = UINT32_MAX};
    size_t length = strcspn(text, ":= ");
    assert(length < sizeof field.name);
    memcpy(field.name, text, length);
    text += length;

    size_t type = 0;
    if (*text == ':') {
        length = strcspn(++text, "= ");
        type = type_named(text, length);
        text += length;
    }
    field.kind = types[type].kind;
    field.size = types[type].size;
    if (*text == '=') {
        char *dots;
        field.low = (uint32_t)strtoul(text + 1, &dots, 0);
        field.high = (uint32_t)strtoul(dots + 2, NULL, 0);
    }
    return field;
}

static void add_field(Layout *layout, Field field)
{
    assert(layout->field_count < MAX_FIELDS);
    layout->fields[layout->field_count++] = field;
    *(field.repeats ? &layout->repeat_size : &layout->fixed_size) += field.size;
    layout->min_size += field.size ? field.size : field.low;
    layout->max_size += field.size ? field.size : min_size(field.high, UINT16_MAX);
    if (field.size && field.high != UINT32_MAX)
        layout->fields_to_check = field.repeats ? SIZE_MAX : layout->field_count;
}

void layout_parse(const char *text, Layout *layout)
{
    *layout = (Layout){0};
    bool repeats = false;
    for (; *text; text += strcspn(text, " "), text += *text == ' ') {
        if (*text == '{' || *text == '}') {
            repeats = *text == '{';
        } else if (*text == '.') {
            layout->tolerates_surplus = true;
        } else if (islower((unsigned char)*text)) {
            Field field = parse_field(text);
            field.repeats = repeats;
            add_field(layout, field);
        } else {
            assert(!layout->field_count && layout->key_size < MAX_FIXED_BYTES);
            layout->key[layout->key_size++] = (uint8_t)strtoul(text, NULL, 16);
            layout->fixed_size = layout->min_size = layout->max_size = layout->key_size;
        }
    }
}

size_t layout_used_size(const Layout *layout, size_t size)
{
    if (layout->repeat_size)
        return size - (size - layout->fixed_size) % layout->repeat_size;
    return min_size(size, layout->max_size);
}

Fit layout_fit(const Layout *layout, Bytes data)
{
    if (layout->key_size && memcmp(data.data, layout->key, min_size(data.size, layout->key_size)) != 0)
        return FIT_WRONG_KEY;
    if (data.size < layout->min_size)
        return FIT_SHORT;
    return layout->tolerates_surplus || layout_used_size(layout, data.size) == data.size ? FIT_EXACT
                                                                                         : FIT_SURPLUS;
}

Reader layout_reader(const Layout *layout, Bytes data)
{
    Reader reader = {data.data,
                     data.size < layout->min_size ? data.size : layout_used_size(layout, data.size)};
    read_bytes(&reader, layout->key_size);
    return reader;
}

FieldWalk layout_walk(const Layout *layout, Bytes data)
{
    return (FieldWalk){.layout = layout, .reader = layout_reader(layout, data)};
}

bool layout_next(FieldWalk *walk, FieldValue *value)
{
    const Layout *layout = walk->layout;
    if (walk->index == layout->field_count) {
        if (!layout->repeat_size)
            return false;
        while (walk->index && layout->fields[walk->index - 1].repeats)
            walk->index--;
    }
    const Field *field = &layout->fields[walk->index++];
    if (field->size > walk->reader.left)
        return false;
    *value =
        (FieldValue){field, field->size ? read_bytes(&walk->reader, field->size) : read_rest(&walk->reader)};
    return true;
}

bool layout_find_out_of_range(const Layout *layout, Bytes data, FieldValue *value)
{
    FieldWalk walk = layout_walk(layout, data);
    for (size_t i = 0; i < layout->fields_to_check && layout_next(&walk, value); i++) {
        uint32_t number = big_endian(value->bytes.data, value->field->size);
        if (value->field->size && (number < value->field->low || number > value->field->high))
            return true;
    }
    return false;
}
