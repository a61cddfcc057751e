/* The 13 and 14 files of DGUS II, and the text forms of its four files. */
#include "fuzz.h"
#include "storage/dgus/files.h"
#include "storage/dgus/uses.h"
#include "storage/text_forms/convert.h"

#include <stdlib.h>

static void check_complaint(void *context, DgusTrouble trouble, int number, const char *message)
{
    (void)context;
    if (!*message || (trouble != DGUS_DAMAGED && number < 0))
        abort();
}

static void use_records(DgusFile *file)
{
    for (size_t i = 0; i < file->records.count; i++) {
        const DgusRecord *record = &file->records.items[i];
        DgusControl control;
        DgusUses uses;
        if (record->row->is_touch)
            dgus_decode(record->row, record->bytes, &control);
        else
            dgus_decode_descriptor(record->bytes, file->records.items[0].bytes + DGUS_DESCRIPTOR_START,
                                   &control);
        dgus_list_uses(&control, &uses);
        dgus_place(&control);
        for (const DgusUse *use = uses.items; use < uses.items + uses.count; use++)
            if (use->first < 0 || (use->kind == DGUS_IS_VARIABLE && use->first + use->count > DGUS_WORDS))
                abort();
        size_t count;
        const DgusRecord *first = dgus_page_records(file, record->page, &count);
        if (record < first || record >= first + count)
            abort();
    }
    dgus_file_free(file);
}

/* An input is shorter than the index, so it gives only the entries that count, and then the records. */
void fuzz_dgus_displays(unsigned choice, const uint8_t *data, size_t size)
{
    size_t index_bytes = min_size(size, 4 * ((size_t)choice % 16 + 1));
    Buffer made = {0};
    buffer_puts(&made, DGUS_DISPLAY_MAGIC);
    buffer_word(&made, choice < UINT8_MAX ? choice % 16 : UINT16_MAX);
    buffer_pad_to(&made, DGUS_INDEX_AT);
    buffer_append(&made, data, index_bytes);
    buffer_pad_to(&made, DGUS_RECORDS_AT);
    buffer_append(&made, data + index_bytes, size - index_bytes);
    uint8_t *exact = xmemdup(made.data, made.size); /* so that reading past the end shows */
    DgusFile file = {0};
    dgus_read_displays(exact, made.size, &file, check_complaint, NULL);
    dgus_read_displays(data, size, &(DgusFile){0}, check_complaint, NULL);
    use_records(&file);
    if (choice % 64 == 1 && size % 8 == 0) { /* now and then, since the index makes it slow */
        DgusIndexEntry last = dgus_index_entry(exact, 1);
        for (size_t page = 2; page < DGUS_PAGES; page++)
            put_big_endian(exact + DGUS_INDEX_AT + 4 * page, 4,
                           last.offset + last.count * DGUS_DISPLAY_BYTES);
        if (last.offset >= DGUS_RECORDS_AT && last.offset + last.count * DGUS_DISPLAY_BYTES <= made.size)
            fuzz_round_trip(&dgus_display_form, exact, made.size);
    }
    free(exact);
    buffer_free(&made);
}

void fuzz_dgus_touches(unsigned choice, const uint8_t *data, size_t size)
{
    (void)choice;
    DgusFile file = {0};
    dgus_read_touches(data, size, &file, check_complaint, NULL);
    use_records(&file);
    fuzz_round_trip(&dgus_touch_form, data, size);
}

/* The input is read as text, and also as a 22 file or a CFG. */
void fuzz_dgus_text(unsigned choice, const uint8_t *data, size_t size)
{
    Buffer text = {0}, file = {0};
    buffer_append(&text, data, size);
    file_from_text(NULL, &text, &file, NULL);
    fuzz_round_trip(choice % 8 ? &dgus_config_form : &dgus_variable_form, data, size);
    buffer_free(&text);
    buffer_free(&file);
}
