/* The reference of the controls, in Markdown. */
#include "storage/dgus/spelling.h"

#include <ctype.h>

static void write_place(const DgusField *field, Buffer *out)
{
    size_t parts = field->second ? 2 : 1, bytes = field->size * dgus_value_count(field) / parts;
    for (size_t i = 0; i < parts; i++) {
        size_t start = (size_t)(i ? field->second : field->offset - field->is_counted);
        buffer_printf(out, "%s%02zX", i ? ", " : "", start);
        if (bytes > 1)
            buffer_printf(out, "-%02zX", start + field->is_counted + bytes - 1);
    }
    if (field->mask)
        buffer_printf(out, ", mask %0*X", 2 * field->size, field->mask);
}

static const char *name_at(const DgusRow *row, size_t offset)
{
    const DgusField *field = row->fields;
    while (field[1].term && field->offset != offset)
        field++;
    return field->term->name;
}

static void write_usual(const DgusRow *row, const DgusField *field, Buffer *out)
{
    if (field->is_required)
        buffer_puts(out, "**required**");
    else if (field->copies)
        buffer_printf(out, "as `%s`", name_at(row, field->copies));
    else if (field->term->kind == DGUS_IS_TEXT)
        buffer_puts(out, "empty");
    else
        dgus_spell_values(field, (DgusValues){{field->usual}}, out);
    if (field->on_with_bytes) {
        buffer_puts(out, "; ");
        dgus_spell_values(field, (DgusValues){{dgus_on_value(field)}}, out);
        buffer_printf(out, " if `%s` is not all 0", name_at(row, field->on_with));
    }
}

static void write_row(const DgusRow *row, Buffer *out)
{
    buffer_printf(out, "\n### %s\n\nThis control %c%s Its record has %zu bytes", row->keyword,
                  tolower((unsigned char)row->summary[0]), row->summary + 1, row->bytes);
    if (row->code != DGUS_NONE)
        buffer_printf(out, " and the type %02X", row->code);
    buffer_puts(out, ".\n\n| Field | Bytes | Values | Default |\n|---|---|---|---|\n");
    for (const DgusField *field = row->fields; field->term; field++) {
        if (!dgus_is_spelled(field))
            continue;
        buffer_printf(out, "| `%s` | ", field->term->name);
        write_place(field, out);
        buffer_puts(out, " | ");
        dgus_spell_valid_values(field, out);
        buffer_puts(out, " | ");
        write_usual(row, field, out);
        buffer_puts(out, " |\n");
    }
}

void dgus_write_reference(Buffer *out)
{
    buffer_puts(out, "## What the fields mean\n\n| Field | Meaning |\n|---|---|\n");
    for (const DgusTerm *term = dgus_terms; term->name; term++)
        if (term->kind != DGUS_IS_FIXED)
            buffer_printf(out, "| `%s` | %s |\n", term->name, term->meaning);
    for (const DgusRow *row = dgus_rows; row < dgus_rows + DGUS_CONTROLS; row++) {
        if (row == dgus_rows || row->is_touch != row[-1].is_touch)
            buffer_printf(out, "\n## %s controls\n", row->is_touch ? "Touch" : "Display");
        write_row(row, out);
    }
}
