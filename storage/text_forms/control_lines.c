#include "storage/text_forms/control_lines.h"

#include "base/os/text.h"
#include "base/quantities.h"
#include "storage/dgus/spelling.h"
#include "storage/text_forms/values.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

static const DgusField *take_field_name(const char **text, const DgusRow *row)
{
    for (const DgusField *field = row->fields; field->term; field++)
        if (dgus_is_spelled(field) && text_take_name(text, field->term->name))
            return field;
    return NULL;
}

static const DgusRow *take_keyword(const char **text)
{
    for (const DgusRow *row = dgus_rows; row < dgus_rows + DGUS_CONTROLS; row++)
        if (text_take_name(text, row->keyword))
            return row;
    return NULL;
}

bool draft_is_continued_by(const ControlDraft *draft, const char *line)
{
    if (!draft->row)
        return false;
    const char *after = line + strcspn(line, " \t=");
    if (after[strspn(after, " \t")] == '=')
        return true;
    return !take_keyword(&line) && take_field_name(&line, draft->row);
}

static bool fail_for_keyword(const char *line, bool is_touch, Error *error)
{
    Word word = text_word(line);
    Nearest nearest = {.typed = word.text};
    Buffer all = {0};
    nearest_offer(&nearest, "page");
    for (const DgusRow *row = dgus_rows; row < dgus_rows + DGUS_CONTROLS; row++) {
        if (row->is_touch != is_touch)
            continue;
        nearest_offer(&nearest, row->keyword);
        buffer_printf(&all, "%s%s", all.size ? ", " : "there are ", row->keyword);
    }
    char *problem = xformat("\"%s\" is not a %s control", word.text, is_touch ? "touch" : "display");
    fail_suggesting(error, problem, &nearest, buffer_text(&all));
    free(problem);
    buffer_free(&all);
    return false;
}

bool draft_begin(ControlDraft *draft, bool is_touch, int page, const char *line, Error *error)
{
    const DgusRow *row = take_keyword(&line);
    if (!row)
        return fail_for_keyword(line, is_touch, error);
    if (row->is_touch != is_touch)
        return FAIL(error, "%s is a %s control, and belongs in the %d file", row->keyword,
                    is_touch ? "display" : "touch", is_touch ? 14 : 13);
    if (page == DGUS_NONE)
        return FAIL(error, "a line such as `page 0` must come before the first control");
    *draft = (ControlDraft){.row = row, .given_fields = is_touch}; /* whose first field is the page */
    dgus_blank_record(row, draft->record);
    if (is_touch)
        dgus_put(row->fields, draft->record, (DgusValues){{page}});
    return draft_take_fields(draft, line, error);
}

static bool fail_for_field(const char *text, const DgusRow *row, Error *error)
{
    static const Synonyms synonyms[] = {{"box", "area,rect"},       {"at", "x,y,xy,position,pos"},
                                        {"vp", "address,variable"}, {"values", "min,max,range,limits"},
                                        {"bytes", "length"},        {"pattern", "format"},
                                        {"library", "lib,icl"}};
    Word word = text_word(text);
    if (isdigit((unsigned char)*text))
        return FAIL(error, "\"%s\" is a value too many, or lacks its field's name", word.text);
    const char *meant = synonym_of(word.text, synonyms, COUNT(synonyms));
    Nearest nearest = {.typed = word.text};
    Buffer all = {0};
    for (const DgusField *field = row->fields; field->term; field++) {
        if (!dgus_is_spelled(field))
            continue;
        nearest_offer(&nearest, field->term->name);
        if (meant && strcmp(meant, field->term->name) == 0)
            nearest = (Nearest){word.text, meant, 0};
        buffer_printf(&all, "%s%s", all.size ? ", " : "there are ", field->term->name);
    }
    char *problem = xformat("\"%s\" is not a field of %s", word.text, row->keyword);
    fail_suggesting(error, problem, &nearest, buffer_text(&all));
    free(problem);
    buffer_free(&all);
    return false;
}

static bool take_byte(ControlDraft *draft, const char **text, Error *error)
{
    Word name = text_word(*text);
    const char *digits = name.text + strlen("byte-");
    bool has_offset = strlen(digits) == 2 && hex_digit(digits[0]) >= 0 && hex_digit(digits[1]) >= 0;
    size_t at = has_offset ? strtoul(digits, NULL, 16) : SIZE_MAX;
    uint32_t value = 0;
    if (at >= draft->row->bytes || !text_take_name(text, name.text))
        return FAIL(error, "a byte of this record is named from byte-00 to byte-%02zX",
                    draft->row->bytes - 1);
    if (!text_take_number(text, UINT8_MAX, &value, error))
        return false;
    draft->bytes[at] = (uint8_t)value;
    draft->given_bytes |= 1ULL << at;
    return true;
}

static bool take_field(ControlDraft *draft, const char **text, Error *error)
{
    const DgusField *field = take_field_name(text, draft->row);
    if (!field)
        return same_start_ignoring_case(*text, "byte-", strlen("byte-"))
                   ? take_byte(draft, text, error)
                   : fail_for_field(*text, draft->row, error);
    uint64_t flag = 1ULL << (field - draft->row->fields);
    if (draft->given_fields & flag)
        return FAIL(error, "%s is given twice", field->term->name);
    draft->given_fields |= flag;
    Error reason;
    return text_take_values(text, field, draft->record, &reason) ||
           FAIL(error, "%s: %s", field->term->name, reason.message);
}

bool draft_take_fields(ControlDraft *draft, const char *line, Error *error)
{
    while (!text_is_over(&line))
        if (!take_field(draft, &line, error))
            return false;
    return true;
}

bool draft_finish(ControlDraft *draft, Error *error)
{
    const DgusRow *row = draft->row;
    Buffer missing = {0};
    for (const DgusField *field = row->fields; field->term; field++)
        if (field->is_required && !(draft->given_fields >> (field - row->fields) & 1))
            buffer_printf(&missing, "%s%s", missing.size ? ", " : "", field->term->name);
    bool is_whole = !missing.size || FAIL(error, "this %s lacks %s", row->keyword, buffer_text(&missing));
    buffer_free(&missing);
    dgus_complete_record(row, draft->given_fields, draft->record);
    for (size_t at = 0; at < row->bytes; at++)
        if (draft->given_bytes >> at & 1)
            draft->record[at] = draft->bytes[at];
    return is_whole;
}
