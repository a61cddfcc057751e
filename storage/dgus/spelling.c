#include "storage/dgus/spelling.h"

#include <inttypes.h>
#include <string.h>

bool dgus_is_spelled(const DgusField *field)
{
    return field->term->kind != DGUS_IS_FIXED && field->term->member != offsetof(DgusControl, page);
}

static bool is_printable(int64_t code)
{
    return code >= ' ' && code <= '~';
}

void dgus_spell_bytes(const uint8_t *bytes, size_t size, Buffer *out)
{
    static const char special[] = "\r\n\t\"\\", letters[] = "rnt\"\\";
    for (size_t i = 0; i < size; i++) {
        const char *found = bytes[i] ? strchr(special, bytes[i]) : NULL;
        if (found)
            buffer_printf(out, "\\%c", letters[found - special]);
        else if (is_printable(bytes[i]))
            buffer_byte(out, bytes[i]);
        else
            buffer_printf(out, "\\x%02X", bytes[i]);
    }
}

static void spell_quoted(const uint8_t *bytes, size_t size, Buffer *out)
{
    buffer_byte(out, '"');
    dgus_spell_bytes(bytes, size, out);
    buffer_byte(out, '"');
}

static bool reads_better_in_hex(const DgusField *field, int64_t value)
{
    switch (field->term->kind) {
    case DGUS_IS_VARIABLE:
    case DGUS_IS_COLOUR:
        return true;
    case DGUS_IS_CODE:
        return value > UINT8_MAX || field->term->member == offsetof(DgusControl, bits);
    case DGUS_IS_KEY:
        return value > UINT8_MAX;
    default:
        return dgus_is_none(field, value);
    }
}

static void spell_value(const DgusField *field, int64_t value, Buffer *out)
{
    DgusKind kind = field->term->kind;
    const char *name = dgus_value_name(field, value);
    if (name)
        buffer_puts(out, name);
    else if (value == field->usual && dgus_is_none(field, value))
        buffer_puts(out, "none");
    else if (kind == DGUS_IS_FLAG && dgus_are_valid(field, (DgusValues){{value}}))
        buffer_puts(out, value == field->usual ? "off" : "on");
    else if (kind == DGUS_IS_KEY && is_printable(value & 0xFF) && (value < 256 || is_printable(value >> 8)))
        spell_quoted((uint8_t[]){(uint8_t)value, (uint8_t)(value >> 8)}, value < 256 ? 1 : 2, out);
    else if (kind == DGUS_IS_ANGLE)
        buffer_printf(out, "%" PRId64 "%s", value / 2, value % 2 ? ".5" : "");
    else if (reads_better_in_hex(field, value))
        buffer_printf(out, "0x%04X", (unsigned)value);
    else
        buffer_printf(out, "%" PRId64, value);
}

void dgus_spell_values(const DgusField *field, DgusValues values, Buffer *out)
{
    DgusShape shape = field->term->shape;
    for (size_t i = 0; i < dgus_value_count(field); i++) {
        buffer_puts(out, !i ? "" : shape == DGUS_RANGE ? ".." : shape == DGUS_SIZE ? "x" : ",");
        spell_value(field, values.at[i], out);
    }
}

static void spell_names(const DgusField *field, Buffer *out)
{
    const DgusName *first = field->term->names;
    for (const DgusName *name = first; name->name && name->value <= dgus_highest(field); name++) {
        bool is_last = !name[1].name || name[1].value > dgus_highest(field);
        if (strcmp(name->name, "bit0") == 0) {
            buffer_puts(out, ", or bit0 to bit15");
            return;
        }
        buffer_printf(out, "%s%s", name == first ? "" : is_last ? " or " : ", ", name->name);
    }
}

void dgus_spell_valid_values(const DgusField *field, Buffer *out)
{
    DgusKind kind = field->term->kind;
    if (kind == DGUS_IS_FLAG) {
        buffer_puts(out, "on or off");
    } else if (kind == DGUS_IS_TEXT) {
        buffer_printf(out, "up to %d characters in quotes", field->size);
    } else if (field->term->shape == DGUS_BOX) {
        buffer_puts(out, "XS,YS,XE,YE, with the top left corner first");
    } else if (field->term->names) {
        buffer_puts(out,
                    kind == DGUS_IS_KEY ? "a number up to 0xFCFF, one or two characters in quotes, " : "");
        spell_names(field, out);
    } else {
        static const char *const patterns[] = {"", "FROM..TO, each ", "X,Y, each ", "WxH, each "};
        buffer_puts(out, patterns[field->term->shape]);
        spell_value(field, dgus_lowest(field), out);
        buffer_puts(out, " to ");
        bool has_none = dgus_is_none(field, field->usual);
        spell_value(field, dgus_highest(field) - (has_none && kind != DGUS_IS_PAGE), out);
        buffer_puts(out, kind == DGUS_IS_COLOUR ? ", or #RRGGBB" : "");
        buffer_puts(out, has_none ? ", or none" : "");
    }
}

/* Also stores it in `made`, as the text form would. */
static void spell_field(const DgusField *field, const uint8_t *record, uint8_t *made, Buffer *out)
{
    buffer_puts(out, field->term->name);
    if (field->term->kind == DGUS_IS_TEXT) {
        DgusText text = dgus_get_text(field, record);
        dgus_put_text(field, made, &text);
        buffer_byte(out, '=');
        spell_quoted(text.bytes, text.length, out);
        return;
    }
    DgusValues values = dgus_get(field, record);
    dgus_put(field, made, values);
    if (field->term->kind == DGUS_IS_FLAG && values.at[0] == dgus_on_value(field))
        return;
    buffer_byte(out, '=');
    dgus_spell_values(field, values, out);
    buffer_puts(out, dgus_are_valid(field, values) ? "" : "!");
}

enum { INDENT = 4, FIELD_COLUMN = 19 };

typedef struct Paragraph {
    Buffer *out, word;
    size_t columns, line_start;
} Paragraph;

static void place_word(Paragraph *paragraph)
{
    Buffer *out = paragraph->out;
    if (paragraph->columns &&
        out->size - paragraph->line_start + 1 + paragraph->word.size > paragraph->columns) {
        buffer_byte(out, '\n');
        paragraph->line_start = out->size;
    }
    int column = (int)(out->size - paragraph->line_start);
    buffer_printf(out, "%*s%s", paragraph->columns ? max_int(FIELD_COLUMN - column, 1) : 1, "",
                  buffer_text(&paragraph->word));
    paragraph->word.size = 0;
}

void dgus_spell_record(const DgusRow *row, const uint8_t *record, size_t columns, Buffer *out)
{
    Paragraph paragraph = {.out = out, .columns = columns, .line_start = out->size};
    uint8_t made[DGUS_LONGEST_RECORD];
    uint64_t given = 0;
    dgus_blank_record(row, made);
    buffer_printf(out, "%*s%s", columns ? INDENT : 0, "", row->keyword);
    for (const DgusField *field = row->fields; field->term; field++) {
        if (field->term->kind == DGUS_IS_FIXED || (!field->is_required && dgus_is_usual(field, record)))
            continue;
        given |= 1ULL << (field - row->fields);
        spell_field(field, record, made, &paragraph.word);
        if (dgus_is_spelled(field))
            place_word(&paragraph);
        paragraph.word.size = 0;
    }
    dgus_complete_record(row, given, made);
    for (size_t at = 0; at < row->bytes; at++) {
        if (made[at] == record[at])
            continue;
        buffer_printf(&paragraph.word, "byte-%02zX=0x%02X", at, record[at]);
        place_word(&paragraph);
    }
    buffer_free(&paragraph.word);
}
