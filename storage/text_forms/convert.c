#include "storage/text_forms/convert.h"

#include "base/os/text.h"
#include "base/text_file.h"
#include "storage/card.h"
#include "storage/dgus/files.h"
#include "storage/tables.h"

#include <stdlib.h>
#include <string.h>

enum { PATCH_BYTES = 16 };

static const TextForm *form_at(size_t index)
{
    static const TextForm *const dgus_forms[] = {&dgus_display_form, &dgus_touch_form, &dgus_variable_form,
                                                 &dgus_config_form};
    const TextForm *form = table_forms;
    for (; index && form->name; index--)
        form++;
    for (form = form->name ? form : config_forms; index && form->name; index--)
        form++;
    return form->name ? form : index < COUNT(dgus_forms) ? dgus_forms[index] : NULL;
}

const TextForm *text_form_named(const char *name)
{
    const TextForm *form;
    for (size_t i = 0; (form = form_at(i)) && !same_ignoring_case(form->name, name); i++)
        continue;
    return form;
}

const TextForm *text_form_of_file(int number, const uint8_t *data, size_t size)
{
    if (dgus_has_display_magic(data, size))
        return &dgus_display_form;
    for (const TextForm *form = config_forms; form->name; form++)
        if (size >= strlen(form->magic) && memcmp(data, form->magic, strlen(form->magic)) == 0)
            return form;
    for (const TextForm *form = table_forms; form->name; form++)
        if (number > 0 && (form->slots[0] == number || form->slots[1] == number))
            return form;
    return NULL;
}

const TextForm *dgus_form_of_name(const char *name)
{
    CardFile file = {.name = (char *)name};
    if (card_file_matches(&file, "*.CFG"))
        return &dgus_config_form;
    int slot = card_file_matches(&file, "*.BIN") ? leading_number(name) : NO_NUMBER;
    return slot == DGUS_DISPLAY_SLOT     ? &dgus_display_form
           : slot == DGUS_TOUCH_SLOT     ? &dgus_touch_form
           : slot == DGUS_VARIABLES_SLOT ? &dgus_variable_form
                                         : NULL;
}

static uint32_t largest_file(const TextForm *form)
{
    return form->largest ? (uint32_t)form->largest : CLASSIC_TABLE_BYTES;
}

uint8_t *assembly_at(Assembly *assembly, size_t offset, size_t size)
{
    return buffer_pad_to(assembly->file, offset + size) + offset;
}

static void begin(Assembly *assembly, const TextForm *form)
{
    assembly->form = form;
    if (form && form->state_bytes)
        assembly->state = xcalloc(1, form->state_bytes);
    if (!form || !form->magic)
        return;
    uint8_t *record = assembly_at(assembly, 0, form->record_bytes);
    memcpy(record, form->magic, strlen(form->magic));
    fields_set_usual(form->fields, record);
}

static const TextForm *form_named_first(const char *line)
{
    const TextForm *form;
    for (size_t i = 0; (form = form_at(i)) && !text_take_name(&line, form->name); i++)
        continue;
    return form;
}

static bool take_format(Assembly *assembly, const char *line, Error *error)
{
    const TextForm *form = form_named_first(line);
    if (!form)
        return FAIL(error, "the formats are touch, keys, icons, loops, strings, t5uic1-cfg, aiot-cfg, "
                           "ta-cfg, dgus2-display, dgus2-touch, dgus2-variables and dgus2-cfg");
    if (!assembly->form)
        begin(assembly, form);
    return form == assembly->form ||
           FAIL(error, "this says %s, where %s is being made", form->name, assembly->form->name);
}

static bool take_patch(Assembly *assembly, const char *line, Error *error)
{
    uint32_t offset = 0;
    Buffer bytes = {0};
    bool taken = text_take_number(&line, largest_file(assembly->form), &offset, error) &&
                 (text_take_name(&line, "bytes") || FAIL(error, "bytes must follow the offset")) &&
                 text_take_bytes(&line, &bytes, error);
    if (taken && bytes.size)
        memcpy(assembly_at(assembly, offset, bytes.size), bytes.data, bytes.size);
    buffer_free(&bytes);
    return taken;
}

static bool take_length(Assembly *assembly, const char *line, Error *error)
{
    uint32_t length = 0, fill = 0;
    if (!text_take_number(&line, largest_file(assembly->form), &length, error) ||
        (text_take_name(&line, "fill") && !text_take_number(&line, UINT8_MAX, &fill, error)))
        return false;
    while (assembly->file->size < length)
        buffer_byte(assembly->file, fill);
    assembly->file->size = length;
    return true;
}

/* The end mark follows the records, and comes before any patch. */
static bool end_records(Assembly *assembly, bool *ended, Error *error)
{
    if (!*ended && assembly->form->finish && !assembly->form->finish(assembly, error))
        return false;
    if (!*ended && assembly->form->has_end_mark)
        buffer_word(assembly->file, 0xFFFF);
    *ended = true;
    return true;
}

static bool take_line(Assembly *assembly, const char *line, bool *ended, Error *error)
{
    if (text_is_over(&line))
        return true;
    if (text_take_name(&line, "format"))
        return take_format(assembly, line, error);
    if (!assembly->form)
        return FAIL(error,
                    "the format is not known; begin with a line such as `format = touch`, or give --format");
    bool is_patch = text_take_name(&line, "offset");
    if (!is_patch && !text_take_name(&line, "length"))
        return *ended && !assembly->form->magic ? FAIL(error, "records come before `offset` and `length`")
                                                : assembly->form->take_line(assembly, line, error);
    return end_records(assembly, ended, error) &&
           (is_patch ? take_patch(assembly, line, error) : take_length(assembly, line, error));
}

static bool take_lines(Assembly *assembly, char *rest, Error *error)
{
    bool ended = false;
    for (const char *line; (line = next_line(&rest));) {
        assembly->line++;
        if (!take_line(assembly, line, &ended, error))
            return false;
    }
    return !assembly->form || end_records(assembly, &ended, error);
}

static bool read_format_line(const Buffer *text, const TextForm **form)
{
    Buffer copy = {0};
    buffer_append(&copy, text->data, text->size);
    normalise_typed_text(&copy);
    char *rest = buffer_text(&copy);
    const char *line;
    while ((line = next_line(&rest)) && text_is_over(&line))
        continue;
    bool tells = line && text_take_name(&line, "format");
    *form = tells ? form_named_first(line) : NULL;
    buffer_free(&copy);
    return tells;
}

bool text_tells_its_form(const Buffer *text)
{
    const TextForm *form;
    return read_format_line(text, &form);
}

const TextForm *text_form_told(const Buffer *text)
{
    const TextForm *form;
    read_format_line(text, &form);
    return form;
}

bool file_from_text(const TextForm *form, Buffer *text, Buffer *file, Error *error)
{
    normalise_text_file(text);
    bool is_in_code_page = !utf8_is_valid(text->data, text->size);
    normalise_typed_text(text);
    char *rest = buffer_text(text);
    if (strlen(rest) != text->size)
        return FAIL(error, "it is not text; `vlcm card unpack` makes the text form");
    Assembly assembly = {.file = file, .is_in_code_page = is_in_code_page};
    file->size = 0;
    begin(&assembly, form);
    Error reason;
    bool taken = take_lines(&assembly, rest, &reason);
    free(assembly.state);
    if (!taken)
        return FAIL(error, "line %zu: %s", assembly.line, reason.message);
    return assembly.form || FAIL(error, "it is empty");
}

static bool differs(const Buffer *made, const uint8_t *data, size_t at)
{
    return data[at] != (at < made->size ? made->data[at] : 0);
}

static size_t print_patches(const Buffer *made, const uint8_t *data, size_t size, Buffer *text)
{
    size_t patched = 0;
    for (size_t at = 0, length; at < size; at += length ? length : 1) {
        for (length = 0; length < PATCH_BYTES && at + length < size && differs(made, data, at + length);)
            length++;
        if (!length)
            continue;
        buffer_puts(text, patched ? "" : "\n# Bytes that no field holds. They are written last.\n");
        buffer_printf(text, "offset=0x%04zX bytes=", at);
        buffer_hex(text, data + at, length);
        buffer_byte(text, '\n');
        patched += length;
    }
    return patched;
}

bool file_to_text(const TextForm *form, const uint8_t *data, size_t size, Buffer *text, size_t *patched,
                  Error *error)
{
    if (!size || size > largest_file(form))
        return FAIL(error, "it has %zu bytes, and a table has from 1 to %u", size, largest_file(form));
    buffer_printf(text, "# %s\nformat = %s\n\n", form->legend, form->name);
    form->print(form, data, size, text);
    Buffer copy = {0}, made = {0};
    buffer_append(&copy, text->data, text->size);
    bool readable = file_from_text(form, &copy, &made, error);
    /* A DGUS II file that was read back from flash may have 200 KB of FF behind it. */
    bool is_filled = readable && form->largest && size > made.size &&
                     all_bytes_are(data + made.size, size - made.size, 0xFF);
    if (readable)
        *patched = print_patches(&made, data, is_filled ? made.size : size, text);
    if (readable && made.size != size)
        buffer_printf(text, "length = %zu%s\n", size, is_filled ? " fill=0xFF" : "");
    buffer_free(&copy);
    buffer_free(&made);
    return readable;
}
