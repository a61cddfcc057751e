#include "storage/dgus/files.h"

#include "storage/dgus/spelling.h"

#include <stdlib.h>
#include <string.h>

typedef struct Reading {
    DgusFile *file;
    DgusComplaint *complain;
    void *context;
    bool is_damaged;
} Reading;

PRINTF_LIKE(4) static void tell(Reading *reading, DgusTrouble trouble, int number, const char *format, ...)
{
    reading->is_damaged |= trouble == DGUS_DAMAGED;
    if (!reading->complain)
        return;
    va_list arguments;
    va_start(arguments, format);
    char *message = xvformat(format, arguments);
    va_end(arguments);
    reading->complain(reading->context, trouble, number, message);
    free(message);
}

/* A flag is left alone, since the manual gives every value of most flags a meaning. */
static void check_ranges(Reading *reading, const DgusRecord *record)
{
    for (const DgusField *field = record->row->fields; field->term; field++) {
        if (field->term->kind == DGUS_IS_TEXT || field->term->kind == DGUS_IS_FLAG)
            continue;
        DgusValues values = dgus_get(field, record->bytes);
        if (dgus_are_valid(field, values))
            continue;
        Buffer text = {0};
        dgus_spell_values(field, values, &text);
        buffer_puts(&text, ", and should be ");
        dgus_spell_valid_values(field, &text);
        tell(reading, DGUS_ODD_VALUE, record->number, "in record %d, the %s on page %d, %s is %s",
             record->number, record->row->name, record->page, field->term->name, buffer_text(&text));
        buffer_free(&text);
    }
}

static void keep(Reading *reading, DgusRecord record, const uint8_t *bytes)
{
    memcpy(record.bytes, bytes, record.row->bytes);
    if (reading->complain)
        check_ranges(reading, &record);
    LIST_ADD(reading->file->records, record);
}

static void tell_unknown(Reading *reading, const DgusRecord *record, int code)
{
    tell(reading, DGUS_UNKNOWN_TYPE, record->number,
         "record %d, on page %d, is of type %02X, which vlcm does not know, so it is left out",
         record->number, record->page, code);
}

bool dgus_has_display_magic(const uint8_t *data, size_t size)
{
    return size >= strlen(DGUS_DISPLAY_MAGIC) &&
           memcmp(data, DGUS_DISPLAY_MAGIC, strlen(DGUS_DISPLAY_MAGIC)) == 0;
}

static void read_page(Reading *reading, const uint8_t *data, size_t size, int page)
{
    DgusIndexEntry entry = dgus_index_entry(data, page);
    if (entry.count && (entry.offset < DGUS_RECORDS_AT || entry.offset == 0xFFFFFF)) {
        tell(reading, DGUS_DAMAGED, DGUS_NONE,
             "the index puts the records of page %d at 0x%zX, where none can be", page, entry.offset);
        return;
    }
    for (size_t i = 0, at = entry.offset; i < entry.count; i++, at += DGUS_DISPLAY_BYTES) {
        DgusRecord record = {.page = page,
                             .number = (int)((at - DGUS_RECORDS_AT) / DGUS_DISPLAY_BYTES),
                             .ordinal = (int)i + 1};
        if (at + DGUS_DISPLAY_BYTES > size || all_bytes_are(data + at, DGUS_DISPLAY_BYTES, 0xFF)) {
            tell(reading, DGUS_DAMAGED, record.number,
                 "the file ends before record %d, so page %d has %zu of its %zu records", record.number, page,
                 i, entry.count);
            return;
        }
        if ((record.row = dgus_display_row(data + at)))
            keep(reading, record, data + at);
        else if (data[at] == 0x5A || data[at] == 0x5F)
            tell_unknown(reading, &record, data[at + 1]);
        else
            tell(reading, DGUS_DAMAGED, record.number,
                 "record %d, on page %d, begins with %02X in place of 5A, so it is left out", record.number,
                 page, data[at]);
    }
}

bool dgus_read_displays(const uint8_t *data, size_t size, DgusFile *file, DgusComplaint *complain,
                        void *context)
{
    Reading reading = {file, complain, context, false};
    file->records.count = 0;
    file->last_page = 0;
    size = min_size(size, DGUS_FILE_BYTES);
    if (!dgus_has_display_magic(data, size))
        tell(&reading, DGUS_DAMAGED, DGUS_NONE, "it does not begin with 14 \"DGUS_2\" 10");
    else if (size < DGUS_RECORDS_AT)
        tell(&reading, DGUS_DAMAGED, DGUS_NONE, "it has %zu bytes, and its index alone takes %d", size,
             DGUS_RECORDS_AT);
    if (reading.is_damaged)
        return false;

    int last_page = word_at(data + DGUS_LAST_PAGE_AT);
    if (last_page >= DGUS_PAGES)
        tell(&reading, DGUS_DAMAGED, DGUS_NONE, "its last page is %d, and the index ends at %d", last_page,
             DGUS_PAGES - 1);
    file->last_page = min_int(last_page, DGUS_PAGES - 1);
    /* Pages may share records, so a bad index could otherwise ask for a million. */
    size_t listed = 0;
    for (int page = 0; page <= file->last_page; page++) {
        listed += dgus_index_entry(data, page).count;
        if (listed > DGUS_FILE_BYTES / DGUS_DISPLAY_BYTES) {
            tell(&reading, DGUS_DAMAGED, DGUS_NONE,
                 "the index lists more records than a file holds, so the pages from %d on are left out",
                 page);
            break;
        }
        read_page(&reading, data, size, page);
    }
    return !reading.is_damaged;
}

size_t dgus_touch_record_size(const uint8_t *data, size_t size)
{
    if (size < DGUS_BLOCK_BYTES || word_at(data) == 0xFFFF)
        return 0;
    size_t length = DGUS_BLOCK_BYTES;
    while (length + DGUS_BLOCK_BYTES <= size && data[length] == 0xFE)
        length += DGUS_BLOCK_BYTES;
    return length;
}

static void read_touch(Reading *reading, DgusRecord record, const uint8_t *bytes, size_t size)
{
    if (bytes[0] == 0xFE)
        tell(reading, DGUS_DAMAGED, record.number, "record %d begins with FE, as only a later block may",
             record.number);
    else if (!record.row)
        tell_unknown(reading, &record, bytes[0x0F]);
    else if (size < record.row->bytes)
        tell(reading, DGUS_DAMAGED, record.number,
             "record %d, the %s on page %d, has %zu of its %zu bytes, so it is left out", record.number,
             record.row->name, record.page, size, record.row->bytes);
    else
        keep(reading, record, bytes);
}

static int compare_records(const void *first, const void *second)
{
    const DgusRecord *a = first, *b = second;
    return a->page != b->page ? a->page - b->page : a->number - b->number;
}

bool dgus_read_touches(const uint8_t *data, size_t size, DgusFile *file, DgusComplaint *complain,
                       void *context)
{
    Reading reading = {file, complain, context, false};
    int counted[DGUS_TOUCH_PAGES] = {0}, number = 0;
    file->records.count = 0;
    file->last_page = 0;
    size = min_size(size, DGUS_FILE_BYTES);
    size_t at = 0;
    for (size_t length; at < size && (length = dgus_touch_record_size(data + at, size - at)); at += length) {
        DgusRecord record = {.row = dgus_touch_row(data + at, length),
                             .page = word_at(data + at) % DGUS_TOUCH_PAGES,
                             .number = number++};
        record.ordinal = record.row == &dgus_rows[DGUS_BUTTON] ? 0 : ++counted[record.page];
        read_touch(&reading, record, data + at, length);
    }
    /* Erased flash stands in for a missing end mark, so only a part of a record is damage. */
    if (at < size && !all_bytes_are(data + at, min_size(size - at, 2), 0xFF))
        tell(&reading, DGUS_DAMAGED, number - (number && data[at] == 0xFE), "the file ends within record %d",
             number - (number && data[at] == 0xFE));
    if (file->records.count) {
        qsort(file->records.items, file->records.count, sizeof(DgusRecord), compare_records);
        file->last_page = file->records.items[file->records.count - 1].page;
    }
    return !reading.is_damaged;
}

void dgus_file_free(DgusFile *file)
{
    free(file->records.items);
    *file = (DgusFile){0};
}

static size_t first_from_page(const DgusFile *file, int page)
{
    size_t low = 0, high = file->records.count;
    while (low < high) {
        size_t middle = (low + high) / 2;
        if (file->records.items[middle].page < page)
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}

DgusRecord *dgus_page_records(const DgusFile *file, int page, size_t *count)
{
    size_t first = first_from_page(file, page);
    *count = first_from_page(file, page + 1) - first;
    return *count ? file->records.items + first : NULL;
}
