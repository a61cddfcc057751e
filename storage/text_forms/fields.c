#include "storage/text_forms/fields.h"

#include "base/nearest.h"
#include "base/numbers.h"
#include "base/os/text.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

static uint32_t mask_of(const Field *field)
{
    return field->mask ? field->mask : (uint32_t)((1ULL << 8 * field->size) - 1);
}

static uint32_t value_in(const Field *field, const uint8_t *record, size_t index)
{
    return big_endian(record + field->offset + index * field->size, field->size) & mask_of(field);
}

static void store(const Field *field, uint8_t *record, size_t index, uint32_t value)
{
    uint8_t *bytes = record + field->offset + index * field->size;
    put_big_endian(bytes, field->size, (big_endian(bytes, field->size) & ~mask_of(field)) | value);
}

void fields_set_usual(const Field *fields, uint8_t *record)
{
    for (const Field *field = fields; field->name; field++)
        for (size_t i = 0; i < field->count; i++)
            store(field, record, i, field->usual);
}

bool field_is_usual(const Field *field, const uint8_t *record)
{
    for (size_t i = 0; i < field->count; i++)
        if (value_in(field, record, i) != field->usual)
            return false;
    return true;
}

void field_print(const Field *field, const uint8_t *record, Buffer *out)
{
    for (size_t i = 0; i < field->count; i++) {
        uint32_t value = value_in(field, record, i);
        buffer_puts(out, i ? "," : "");
        if (field->usual == FIELD_NONE && field->notation == AS_DECIMAL && value == FIELD_PASTE)
            buffer_puts(out, "paste");
        else if (field->notation == AS_SWITCH)
            buffer_puts(out, value == field->parameter ? "on" : "off");
        else if (field->notation == AS_HEX)
            buffer_printf(out, "0x%0*X", 2 * field->size, value);
        else if (field->notation == AS_BAUD)
            buffer_printf(out, "%u", field->parameter / (value && value < 4096 ? value : field->usual));
        else
            buffer_printf(out, "%u", field->notation == AS_DEGREES ? value * 90 : value);
    }
}

bool text_is_over(const char **text)
{
    *text += strspn(*text, " \t,()\x1A");
    return !**text || **text == '#' || **text == ';' || strncmp(*text, "//", 2) == 0;
}

static size_t word_length(const char *text)
{
    return strcspn(text, " \t,()=:#;/\"\x1A");
}

bool text_take_name(const char **text, const char *name)
{
    if (text_is_over(text) || word_length(*text) != strlen(name) ||
        !same_start_ignoring_case(*text, name, strlen(name)))
        return false;
    *text += strlen(name);
    *text += strspn(*text, " \t");
    *text += **text == '=' || **text == ':';
    return true;
}

static int shown_length(const char *word)
{
    return clamp_int((int)word_length(word), 1, 40);
}

bool text_take_number(const char **text, uint32_t highest, uint32_t *number, Error *error)
{
    if (text_is_over(text))
        return FAIL(error, "a number is missing");
    const char *word = *text;
    size_t length = word_length(word);
    bool ends_in_h = length > 1 && tolower((unsigned char)word[length - 1]) == 'h'; /* as in the manuals */
    char *end;
    unsigned long long value =
        strtoull(word, &end, ends_in_h || same_start_ignoring_case(word, "0x", 2) ? 16 : 10);
    if (!isxdigit((unsigned char)*word) || end + ends_in_h != word + length || value > highest)
        return FAIL(error, "\"%.*s\" is not a number from 0 to %u", shown_length(word), word, highest);
    *number = (uint32_t)value;
    *text += length;
    return true;
}

static bool take_quoted(const char **text, Buffer *bytes, Error *error)
{
    for (++*text; **text != '"'; ++*text) {
        if (!**text || (unsigned char)**text > '~')
            return FAIL(error, **text ? "quotes hold only ASCII; give other characters as hex bytes"
                                      : "this quote is never closed");
        buffer_byte(bytes, (uint8_t) * *text);
    }
    ++*text;
    return true;
}

bool text_take_bytes(const char **text, Buffer *bytes, Error *error)
{
    while (!text_is_over(text)) {
        if (**text == '"') {
            if (!take_quoted(text, bytes, error))
                return false;
            continue;
        }
        const char *word = *text, *digits = word + (same_start_ignoring_case(word, "0x", 2) ? 2 : 0);
        size_t count = word_length(digits);
        if (!count || count % 2 || strspn(digits, "0123456789abcdefABCDEF") != count)
            return FAIL(error, "\"%.*s\" is not hex bytes, such as 70 01", shown_length(word), word);
        for (*text = digits; *text < digits + count; *text += 2)
            buffer_byte(bytes, (unsigned)strtoul((char[]){(*text)[0], (*text)[1], 0}, NULL, 16));
    }
    return true;
}

static bool take_divisor(const char **text, uint32_t clock, uint32_t *divisor, Error *error)
{
    uint32_t asked = 0;
    if (!text_take_number(text, clock, &asked, error))
        return false;
    if (asked < clock / 4095)
        return FAIL(error, "%u is slower than the module can go", asked);
    *divisor = (clock + asked / 2) / asked;
    uint32_t made = clock / *divisor;
    return (made > asked ? made - asked : asked - made) * 100 <= asked * 3 ||
           FAIL(error, "the nearest rate that the module can make is %u, more than 3%% off", made);
}

static bool take_value(const char **text, const Field *field, uint32_t *value, Error *error)
{
    switch (field->notation) {
    case AS_SWITCH:
        *value = text_take_name(text, "on") ? field->parameter : 0;
        return *value || text_take_name(text, "off") || FAIL(error, "it is either on or off");
    case AS_DEGREES:
        if (!text_take_number(text, 270, value, NULL) || *value % 90)
            return FAIL(error, "it is 0, 90, 180 or 270");
        *value /= 90;
        return true;
    case AS_BAUD:
        return take_divisor(text, field->parameter, value, error);
    default:
        *value = field->usual != FIELD_NONE      ? 0
                 : text_take_name(text, "none")  ? FIELD_NONE
                 : text_take_name(text, "paste") ? FIELD_PASTE
                                                 : 0;
        return *value || text_take_number(text, mask_of(field), value, error);
    }
}

static bool fail_listing_fields(const char *text, const Field *fields, Error *error)
{
    Buffer names = {0};
    char *typed = xformat("%.*s", shown_length(text), text);
    Nearest nearest = {.typed = typed};
    for (const Field *field = fields; field->name; field++) {
        buffer_printf(&names, "%s%s", names.size ? ", " : "", field->name);
        nearest_offer(&nearest, field->name);
    }
    if (nearest_is_close(&nearest))
        buffer_printf(&names, ". Did you mean %s?", nearest.best);
    error_set(error, "\"%s\" is not a field; there are %s", typed, buffer_text(&names));
    free(typed);
    buffer_free(&names);
    return false;
}

bool text_take_field(const char **text, const Field *fields, uint8_t *record, uint64_t *seen, Error *error)
{
    const Field *field = fields;
    while (field->name && !text_take_name(text, field->name))
        field++;
    if (!field->name)
        return fail_listing_fields(*text, fields, error);
    if (*seen >> (field - fields) & 1)
        return FAIL(error, "%s is given twice", field->name);
    *seen |= 1ULL << (field - fields);
    for (size_t i = 0; i < field->count; i++) {
        uint32_t value = 0;
        Error reason;
        if (!take_value(text, field, &value, &reason))
            return FAIL(error, "%s: %s", field->name, reason.message);
        store(field, record, i, value);
    }
    return true;
}
