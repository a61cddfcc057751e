#include "storage/text_forms/values.h"

#include "base/os/text.h"
#include "base/quantities.h"
#include "base/unicode.h"
#include "render/pixel.h"
#include "storage/dgus/spelling.h"

#include <ctype.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#define HEX_DIGITS "0123456789abcdefABCDEF"

Word text_word(const char *text)
{
    Word word;
    size_t length = strcspn(text, " \t,()=:;\x1A");
    snprintf(word.text, sizeof word.text, "%.*s", clamp_int((int)min_size(length, 40), 1, 40), text);
    utf8_drop_cut_end(word.text);
    return word;
}

bool fail_suggesting(Error *error, const char *problem, const Nearest *nearest, const char *all)
{
    if (nearest_is_close(nearest))
        return FAIL(error, "%s; did you mean %s?", problem, nearest->best);
    return FAIL(error, "%s; %s", problem, all);
}

static bool take_digits(const char **text, size_t count, int base, int64_t *number)
{
    *number = 0;
    for (size_t i = 0; i < count; i++) {
        int digit = hex_digit((unsigned char)(*text)[i]);
        if (digit < 0 || digit >= base || *number > UINT32_MAX)
            return false;
        *number = *number * base + digit;
    }
    *text += count;
    return count;
}

bool text_take_integer(const char **text, int64_t *number)
{
    if (text_is_over(text))
        return false;
    bool is_negative = **text == '-';
    const char *digits = *text + is_negative, *end = digits;
    while (isalnum((unsigned char)*end))
        end++;
    bool has_prefix = same_start_ignoring_case(digits, "0x", 2);
    bool has_suffix = !has_prefix && end > digits && tolower((unsigned char)end[-1]) == 'h';
    digits += has_prefix ? 2 : 0;
    if (!take_digits(&digits, (size_t)(end - digits) - has_suffix, has_prefix || has_suffix ? 16 : 10,
                     number))
        return false;
    *number = is_negative ? -*number : *number;
    *text = end;
    return true;
}

static bool append_characters(const char *text, size_t size, const char *charset, Buffer *bytes, Error *error)
{
    bool is_wide = charset && strcmp(charset, "UTF-16BE") == 0;
    bool is_latin1 = charset && strcmp(charset, "ISO-8859-1") == 0;
    bool needs_converter = !is_wide && !is_latin1;
    for (size_t length; size; text += length, size -= length) {
        uint32_t code = 0;
        length = utf8_decode((const uint8_t *)text, size, &code);
        if (!length || code == REPLACEMENT_CHARACTER)
            return FAIL(error, "a character here cannot be read; save the file as UTF-8");
        if (code >= 0x80 && !charset)
            return FAIL(error, "\"%.*s\" is not ASCII; give the font's code for it, as in \\x60", (int)length,
                        text);
        if (is_wide && code <= UINT16_MAX)
            buffer_word(bytes, code);
        else if (code < (is_latin1 ? 0x100 : 0x80))
            buffer_byte(bytes, code);
        else if (needs_converter && !charset_is_available(charset, error))
            return false;
        else if (!needs_converter || !convert_charset("UTF-8", charset, text, length, bytes))
            return FAIL(error, "the encoding has no \"%.*s\"", (int)length, text);
    }
    return true;
}

static bool take_escape(const char **text, const char *charset, Buffer *bytes, Error *error)
{
    static const char letters[] = "rnt\"\\", special[] = "\r\n\t\"\\";
    int letter = tolower((unsigned char)(*text)[1]);
    const char *found = letter ? strchr(letters, letter) : NULL;
    int64_t byte = 0;
    *text += letter ? 2 : 1;
    if (found)
        return append_characters(special + (found - letters), 1, charset, bytes, error);
    if (letter != 'x' || !take_digits(text, 2, 16, &byte))
        return FAIL(error, "a backslash begins \\r, \\n, \\t, \\\", \\\\ or a byte such as \\xFF");
    buffer_byte(bytes, (unsigned)byte);
    return true;
}

bool text_take_string(const char **text, const char *charset, Buffer *bytes, Error *error)
{
    if (text_is_over(text) || **text != '"')
        return FAIL(error, "text stands in double quotes");
    for (++*text; **text != '"';) {
        size_t plain = strcspn(*text, "\"\\");
        if (!**text)
            return FAIL(error, "this quote is never closed");
        if (!(plain ? append_characters(*text, plain, charset, bytes, error)
                    : take_escape(text, charset, bytes, error)))
            return false;
        *text += plain;
    }
    ++*text;
    return true;
}

static bool take_short_string(const char **text, size_t least, size_t most, DgusText *string, Error *error)
{
    Buffer bytes = {0};
    bool taken = text_take_string(text, NULL, &bytes, error) &&
                 ((bytes.size >= least && bytes.size <= most) ||
                  FAIL(error, "it has %zu characters, and takes %zu to %zu", bytes.size, least, most));
    *string = (DgusText){.length = taken ? bytes.size : 0};
    buffer_take(&bytes, string->bytes, string->length);
    buffer_free(&bytes);
    return taken;
}

/* Elsewhere # begins a comment. */
static bool take_web_colour(const char **text, int64_t *value)
{
    const char *digits = *text + strspn(*text, " \t");
    if (*digits++ != '#' || strspn(digits, HEX_DIGITS) != 6 || !take_digits(&digits, 6, 16, value))
        return false;
    *value = pixel_to_rgb565((Pixel)*value);
    *text = digits;
    return true;
}

static bool take_named(const char **text, const DgusField *field, int64_t *value)
{
    for (const DgusName *name = field->term->names; name && name->name; name++)
        if (name->value <= dgus_highest(field) && text_take_name(text, name->name))
            return *value = name->value, true;
    bool is_flag = field->term->kind == DGUS_IS_FLAG;
    if (is_flag && text_take_name(text, "on"))
        return *value = dgus_on_value(field), true;
    *value = field->usual;
    return is_flag ? text_take_name(text, "off")
                   : dgus_is_none(field, *value) && text_take_name(text, "none");
}

static bool take_number(const char **text, const DgusField *field, int64_t *value)
{
    if (field->term->shape == DGUS_SIZE) /* where 0x24 is 0 by 24 */
        return !text_is_over(text) && take_digits(text, strspn(*text, "0123456789"), 10, value);
    if (!text_take_integer(text, value))
        return false;
    if (field->term->kind == DGUS_IS_ANGLE) {
        bool has_half = strncmp(*text, ".5", 2) == 0;
        *value = 2 * *value + has_half;
        *text += has_half || strncmp(*text, ".0", 2) == 0 ? 2 : 0;
    }
    return true;
}

static void skip_separator(const char **text, DgusShape shape)
{
    static const char *const separators[] = {"..", "\u2026", "x", "X", "\u00D7"};
    *text += strspn(*text, " \t");
    for (size_t i = 0; i < COUNT(separators); i++)
        if (shape == (i < 2 ? DGUS_RANGE : DGUS_SIZE) &&
            strncmp(*text, separators[i], strlen(separators[i])) == 0)
            *text += strlen(separators[i]);
}

static bool fail_with_valid_values(const char *typed, const DgusField *field, bool fits, Error *error)
{
    Word word = text_word(typed);
    Nearest nearest = {.typed = word.text};
    for (const DgusName *name = field->term->names; isalpha((unsigned char)*typed) && name && name->name;
         name++)
        if (name->value <= dgus_highest(field))
            nearest_offer(&nearest, name->name);
    Buffer valid = {0};
    buffer_puts(&valid, "it takes ");
    dgus_spell_valid_values(field, &valid);
    buffer_puts(&valid, field->term->kind == DGUS_IS_COLOUR ? " in RGB565, or #RRGGBB" : "");
    buffer_puts(&valid, fits ? ". To store this anyway, put ! after it" : "");
    char *problem = *typed ? xformat("\"%.*s\" will not do", (int)min_size(strcspn(typed, " \t"), 40), typed)
                           : xstrdup("its value is missing");
    utf8_drop_cut_end(problem);
    fail_suggesting(error, problem, &nearest, buffer_text(&valid));
    free(problem);
    buffer_free(&valid);
    return false;
}

static bool take_checked(const char **text, const DgusField *field, DgusValues *values, Error *error)
{
    const char *typed = *text + strspn(*text, " \t");
    int64_t capacity = dgus_capacity(field);
    for (size_t i = 0; i < dgus_value_count(field); i++) {
        int64_t *value = &values->at[i];
        if (i)
            skip_separator(text, field->term->shape);
        bool taken = (field->term->kind == DGUS_IS_COLOUR && take_web_colour(text, value)) ||
                     take_named(text, field, value) || take_number(text, field, value);
        if (!taken || *value > capacity || *value < -capacity / 2 - 1)
            return fail_with_valid_values(typed, field, false, error);
    }
    *text += strspn(*text, " \t)");
    bool is_forced = **text == '!';
    *text += is_forced;
    if (**text == '.')
        return fail_with_valid_values(typed, field, false, error);
    return is_forced || dgus_are_valid(field, *values) || fail_with_valid_values(typed, field, true, error);
}

bool text_take_values(const char **text, const DgusField *field, uint8_t *record, Error *error)
{
    DgusKind kind = field->term->kind;
    DgusValues values = {{dgus_on_value(field)}};
    DgusText string;
    bool is_bare = (*text)[-1] != '=' && (*text)[-1] != ':';
    if (kind == DGUS_IS_TEXT) {
        if (!take_short_string(text, 0, field->size, &string, error))
            return false;
        dgus_put_text(field, record, &string);
        return true;
    }
    if (kind == DGUS_IS_KEY && (*text)[strspn(*text, " \t")] == '"') {
        if (!take_short_string(text, 1, 2, &string, error))
            return false;
        values.at[0] = little_endian(string.bytes, 2);
    } else if (!(kind == DGUS_IS_FLAG && is_bare) && !take_checked(text, field, &values, error)) {
        return false;
    }
    dgus_put(field, record, values);
    return true;
}
