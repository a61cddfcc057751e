/* The touch, key, icon, loop and string tables as text: a record on each line. */
#include "storage/tables.h"
#include "storage/text_forms/forms.h"

#include <string.h>

#define REQUIRED(name, offset, count)                                                                        \
    {                                                                                                        \
        name, offset, 2, count, AS_DECIMAL, 0, 0, 0, true                                                    \
    }
#define OPTIONAL(name, offset, count, notation, usual)                                                       \
    {                                                                                                        \
        name, offset, 2, count, notation, usual, 0, 0, false                                                 \
    }

/* clang-format off */
static const Field touch_fields[] = {
    REQUIRED("page", 0, 1), REQUIRED("area", 2, 4), OPTIONAL("next", 10, 1, AS_DECIMAL, FIELD_NONE),
    OPTIONAL("pressed", 12, 1, AS_DECIMAL, FIELD_NONE), OPTIONAL("code", 14, 1, AS_HEX, FIELD_NONE), {0}};
static const Field key_fields[] = {
    REQUIRED("page", 0, 1), REQUIRED("key", 2, 1), OPTIONAL("next", 4, 1, AS_DECIMAL, FIELD_NONE),
    OPTIONAL("picture", 6, 1, AS_DECIMAL, 0), OPTIONAL("area", 8, 4, AS_DECIMAL, 0),
    OPTIONAL("at", 16, 2, AS_DECIMAL, 0), OPTIONAL("code", 20, 1, AS_HEX, FIELD_NONE), {0}};
static const Field icon_fields[] = {REQUIRED("picture", 0, 1), REQUIRED("area", 2, 4), {0}};
/* clang-format on */

enum {
    STEP_BYTES = 4,
    SHORT_CODES = 0xF000,
    LAST_SHORT_CODE = 0xF3FF,
    LONG_CODES = 0xFE00,
    LAST_LONG_CODE = 0xFEFF
};

/* NULL if an earlier line has those bytes, or if the table has no room. */
static uint8_t *claim(Assembly *assembly, size_t offset, size_t size, Error *error)
{
    if (offset + size > CLASSIC_TABLE_BYTES) {
        error_set(error, "the table is full; it holds 128 KB");
        return NULL;
    }
    uint8_t *record = assembly_at(assembly, offset, size);
    if (all_bytes_are(record, size, 0))
        return record;
    error_set(error, "an earlier line has this record's place");
    return NULL;
}

static bool take_record(Assembly *assembly, const char *line, Error *error)
{
    const TextForm *form = assembly->form;
    uint32_t number = (uint32_t)assembly->next;
    if (!form->has_end_mark && text_take_name(&line, "icon") &&
        !text_take_number(&line, UINT16_MAX, &number, error))
        return false;
    uint8_t *record = claim(assembly, number * form->record_bytes, form->record_bytes, error);
    if (!record)
        return false;
    assembly->next = number + 1;
    fields_set_usual(form->fields, record);
    uint64_t seen = 0;
    while (!text_is_over(&line))
        if (!text_take_field(&line, form->fields, record, &seen, error))
            return false;
    for (unsigned i = 0; form->fields[i].name; i++)
        if (form->fields[i].is_required && !(seen >> i & 1))
            return FAIL(error, "%s is missing", form->fields[i].name);
    return true;
}

static void print_records(const TextForm *form, const uint8_t *data, size_t size, Buffer *text)
{
    for (size_t number = 0; (number + 1) * form->record_bytes <= size; number++) {
        const uint8_t *record = data + number * form->record_bytes;
        if (form->has_end_mark && is_none(word_at(record)))
            return;
        if (!form->has_end_mark && (is_none(word_at(record)) || all_bytes_are(record, form->record_bytes, 0)))
            continue;
        if (!form->has_end_mark)
            buffer_printf(text, "icon=%zu ", number);
        for (const Field *field = form->fields; field->name; field++) {
            if (!field->is_required && field_is_usual(field, record))
                continue;
            buffer_printf(text, "%s%s=", field == form->fields ? "" : " ", field->name);
            field_print(field, record, text);
        }
        buffer_byte(text, '\n');
    }
}

/* Stores the rest of the line behind a byte that counts it. */
static bool take_counted_bytes(const char *line, uint8_t *counted, size_t room, Error *error)
{
    Buffer bytes = {0};
    bool taken = text_take_bytes(&line, &bytes, error) &&
                 ((bytes.size && bytes.size < room) ||
                  FAIL(error, "there are %zu bytes, and a record takes 1 to %zu", bytes.size, room - 1));
    if (taken) {
        counted[0] = (uint8_t)bytes.size;
        memcpy(counted + 1, bytes.data, bytes.size);
    }
    buffer_free(&bytes);
    return taken;
}

static bool take_loop(Assembly *assembly, const char *line, Error *error)
{
    uint32_t group = 0, delay = 0;
    if (!text_take_name(&line, "group"))
        return FAIL(error, "a line is written as group=0 delay=25 command=70 01");
    if (!text_take_number(&line, LOOP_GROUPS - 1, &group, error) ||
        (text_take_name(&line, "delay") && !text_take_number(&line, UINT8_MAX, &delay, error)))
        return false;
    if (!text_take_name(&line, "command"))
        return FAIL(error, "command is missing; it comes last");
    for (size_t index = 0; index < LOOP_GROUP_RECORDS; index++) {
        size_t offset = ((size_t)group * LOOP_GROUP_RECORDS + index) * LOOP_RECORD_BYTES;
        uint8_t *record = claim(assembly, offset, LOOP_RECORD_BYTES, NULL);
        if (record) {
            record[0] = (uint8_t)delay;
            return take_counted_bytes(line, record + 1, LOOP_RECORD_BYTES - 1, error);
        }
    }
    return FAIL(error, "group %u is full; it holds %d commands", group, LOOP_GROUP_RECORDS);
}

static void print_loops(const TextForm *form, const uint8_t *data, size_t size, Buffer *text)
{
    for (size_t at = 0; at + 2 <= size; at += form->record_bytes) {
        size_t length = data[at + 1];
        if (!length || length + 2 > min_size(form->record_bytes, size - at))
            continue;
        buffer_printf(text, "group=%zu delay=%u command=", at / form->record_bytes / LOOP_GROUP_RECORDS,
                      data[at]);
        buffer_hex(text, data + at + 2, length);
        buffer_byte(text, '\n');
    }
}

static bool take_steps(const char *line, uint8_t *record, size_t size, Error *error)
{
    for (size_t at = 1; at == 1 || !text_is_over(&line); at += STEP_BYTES) {
        uint32_t string = 0, delay = 0;
        if (at + STEP_BYTES > size)
            return FAIL(error, "there are more than %zu steps", size / STEP_BYTES - 1);
        if (!text_take_number(&line, UINT16_MAX, &string, error) ||
            !text_take_number(&line, UINT8_MAX, &delay, error))
            return false;
        put_big_endian(record + at, STEP_BYTES, 1U << 24 | string << 8 | delay);
    }
    return true;
}

static bool take_string(Assembly *assembly, const char *line, Error *error)
{
    uint32_t code = 0;
    if (!text_take_name(&line, "code") || !text_take_number(&line, LAST_LONG_CODE, &code, NULL) ||
        code < SHORT_CODES || (code > LAST_SHORT_CODE && code < LONG_CODES))
        return FAIL(error, "a line begins with a code from 0xF000 to 0xF3FF, or from 0xFE00 to 0xFEFF");
    size_t size = code >= LONG_CODES ? 2 * STRING_RECORD_BYTES : STRING_RECORD_BYTES;
    uint8_t *record =
        claim(assembly, (code - (code >= LONG_CODES ? LONG_CODES : SHORT_CODES)) * size, size, error);
    if (!record)
        return false;
    if (text_take_name(&line, "bytes"))
        return take_counted_bytes(line, record, size, error);
    return text_take_name(&line, "steps") ? take_steps(line, record, size, error)
                                          : FAIL(error, "bytes or steps must follow the code");
}

static void print_strings(const TextForm *form, const uint8_t *data, size_t size, Buffer *text)
{
    for (size_t at = 0; at + 2 <= size; at += form->record_bytes) {
        const uint8_t *record = data + at;
        size_t room = min_size(form->record_bytes, size - at), index = at / form->record_bytes;
        bool is_long =
            record[0] >= form->record_bytes && record[0] != 0xFF && index % 2 == 0 && index / 2 <= UINT8_MAX;
        if (record[0] && record[0] < (is_long ? size - at : room)) {
            buffer_printf(text,
                          "code=0x%04zX bytes=", is_long ? LONG_CODES + index / 2 : SHORT_CODES + index);
            buffer_hex(text, record + 1, record[0]);
            at += is_long ? form->record_bytes : 0;
        } else if (!record[0] && record[1] && room > STEP_BYTES) {
            buffer_printf(text, "code=0x%04zX steps=", SHORT_CODES + index);
            for (const uint8_t *step = record + 1; step + STEP_BYTES <= record + room && step[0];
                 step += STEP_BYTES)
                buffer_printf(text, "(%d,%d)", word_at(step + 1), step[3]);
        } else {
            continue;
        }
        buffer_byte(text, '\n');
    }
}

const TextForm table_forms[] = {
    {.name = "touch",
     .legend =
         "A button a line. next is the page that it leads to; pressed is the picture that shows it held.",
     .slots = {SLOT_TOUCH, 13},
     .record_bytes = TOUCH_RECORD_BYTES,
     .fields = touch_fields,
     .has_end_mark = true,
     .take_line = take_record,
     .print = print_records},
    {.name = "keys",
     .legend = "A key a line. next is a page, or paste to copy the area of a picture to a point.",
     .slots = {SLOT_KEYS},
     .record_bytes = KEY_RECORD_BYTES,
     .fields = key_fields,
     .has_end_mark = true,
     .take_line = take_record,
     .print = print_records},
    {.name = "icons",
     .legend = "The icons of 0x99: each is an area of a picture.",
     .slots = {SLOT_ICONS},
     .record_bytes = ICON_RECORD_BYTES,
     .fields = icon_fields,
     .take_line = take_record,
     .print = print_records},
    {.name = "loops",
     .legend = "The groups of 0x9A. A delay counts 8 ms; a command has neither header nor tail.",
     .slots = {SLOT_LOOPS},
     .record_bytes = LOOP_RECORD_BYTES,
     .take_line = take_loop,
     .print = print_loops},
    {.name = "strings",
     .legend = "What a key code sends: bytes, or steps of (record, delay in 100 ms).",
     .slots = {SLOT_STRINGS},
     .record_bytes = STRING_RECORD_BYTES,
     .take_line = take_string,
     .print = print_strings},
    {0},
};
