/* The 14 and 13 files of DGUS II as text: a heading for each page, and its controls below. */
#include "storage/dgus/files.h"
#include "storage/dgus/spelling.h"
#include "storage/text_forms/control_lines.h"
#include "storage/text_forms/forms.h"

#include <stdlib.h>
#include <string.h>

enum { COLUMNS = 120, MOST_ON_A_PAGE = 255 };

/* A 13 file is written in the text's order. The records of a 14 file wait in the file, each behind the number
 * of its page, until all pages are known. */
typedef struct Pages {
    bool has_page;
    int page, last_page;
    ControlDraft draft;
    size_t draft_line;
    DgusIndexEntry index[DGUS_PAGES]; /* an offset of 0 means "after the page before" */
} Pages;

enum { WAITING_BYTES = 2 + DGUS_DISPLAY_BYTES };

static bool is_touch(const Assembly *assembly)
{
    return assembly->form == &dgus_touch_form;
}

static bool fail_as_full(Error *error)
{
    return FAIL(error, "the file is full; it holds 256 KB");
}

static bool add_record(Assembly *assembly, const uint8_t *record, size_t size, Error *error)
{
    Pages *pages = assembly->state;
    if (!is_touch(assembly)) {
        if (++pages->index[pages->page].count > MOST_ON_A_PAGE)
            return FAIL(error, "page %d is full; it holds %d controls", pages->page, MOST_ON_A_PAGE);
        buffer_word(assembly->file, (unsigned)pages->page);
    }
    buffer_append(assembly->file, record, size);
    assembly->next += size;
    return assembly->next <= DGUS_FILE_BYTES || fail_as_full(error);
}

static bool end_control(Assembly *assembly, Error *error)
{
    Pages *pages = assembly->state;
    ControlDraft *draft = &pages->draft;
    if (draft->row &&
        !(draft_finish(draft, error) && add_record(assembly, draft->record, draft->row->bytes, error))) {
        assembly->line = pages->draft_line;
        return false;
    }
    draft->row = NULL;
    return true;
}

static bool take_heading(Assembly *assembly, const char *line, Error *error)
{
    Pages *pages = assembly->state;
    uint32_t page = 0, offset = 0;
    if (!text_take_number(&line, (is_touch(assembly) ? DGUS_TOUCH_PAGES : DGUS_PAGES) - 1, &page, error))
        return false;
    line += *line == ':';
    if (!is_touch(assembly) && text_take_name(&line, "stored-at")) {
        if (!text_take_number(&line, DGUS_FILE_BYTES, &offset, NULL) || offset < DGUS_RECORDS_AT)
            return FAIL(error, "stored-at takes 0x%X to 0x%X", DGUS_RECORDS_AT, DGUS_FILE_BYTES);
        pages->index[page].offset = offset;
    }
    pages->has_page = true;
    pages->page = (int)page;
    pages->last_page = max_int(pages->last_page, pages->page);
    return text_is_over(&line) || FAIL(error, "a page's controls stand on the lines below its heading");
}

static bool take_raw(Assembly *assembly, const char *line, Error *error)
{
    Buffer bytes = {0};
    bool taken = text_take_bytes(&line, &bytes, error) &&
                 ((is_touch(assembly) ? bytes.size && bytes.size % DGUS_BLOCK_BYTES == 0
                                      : bytes.size == DGUS_DISPLAY_BYTES) ||
                  FAIL(error, "there are %zu bytes, and a record takes %s", bytes.size,
                       is_touch(assembly) ? "16 for each block" : "32")) &&
                 add_record(assembly, bytes.data, bytes.size, error);
    buffer_free(&bytes);
    return taken;
}

static bool take_line(Assembly *assembly, const char *line, Error *error)
{
    Pages *pages = assembly->state;
    if (text_take_name(&line, "page"))
        return end_control(assembly, error) && take_heading(assembly, line, error);
    if (pages->has_page && text_take_name(&line, "raw"))
        return end_control(assembly, error) && take_raw(assembly, line, error);
    if (draft_is_continued_by(&pages->draft, line))
        return draft_take_fields(&pages->draft, line, error);
    if (!end_control(assembly, error))
        return false;
    pages->draft_line = assembly->line;
    return draft_begin(&pages->draft, is_touch(assembly), pages->has_page ? pages->page : DGUS_NONE, line,
                       error);
}

/* Gives each page its offset, and returns where the last record ends. */
static size_t lay_out_pages(Pages *pages)
{
    size_t next = DGUS_RECORDS_AT, end = next;
    for (DgusIndexEntry *entry = pages->index; entry < pages->index + DGUS_PAGES; entry++) {
        entry->offset = entry->offset ? entry->offset : next;
        next = entry->offset + entry->count * DGUS_DISPLAY_BYTES;
        end = next > end ? next : end;
    }
    return end;
}

/* Pages may share a record, but not a place with different records. */
static bool place_records(Pages *pages, const Buffer *waiting, uint8_t *file, size_t end, Error *error)
{
    bool *is_taken = xcalloc(end, sizeof(bool)), fits = true;
    for (size_t from = 0; fits && from < waiting->size; from += WAITING_BYTES) {
        int page = word_at(waiting->data + from);
        const uint8_t *record = waiting->data + from + 2;
        for (size_t i = 0; fits && i < DGUS_DISPLAY_BYTES; i++) {
            size_t at = pages->index[page].offset++;
            fits = !is_taken[at] || file[at] == record[i] ||
                   FAIL(error, "the records of page %d run into another page's; remove each stored-at", page);
            file[at] = record[i];
            is_taken[at] = true;
        }
    }
    free(is_taken);
    return fits;
}

static bool finish_displays(Assembly *assembly, Error *error)
{
    Pages *pages = assembly->state;
    if (!end_control(assembly, error))
        return false;
    size_t end = lay_out_pages(pages);
    if (end > DGUS_FILE_BYTES)
        return fail_as_full(error);
    Buffer waiting = *assembly->file;
    *assembly->file = (Buffer){0};
    buffer_puts(assembly->file, DGUS_DISPLAY_MAGIC);
    buffer_word(assembly->file, (unsigned)pages->last_page);
    uint8_t *file = buffer_pad_to(assembly->file, end + DGUS_DISPLAY_BYTES);
    for (size_t page = 0; page < DGUS_PAGES; page++)
        put_big_endian(file + DGUS_INDEX_AT + 4 * page, 4,
                       pages->index[page].count << 24 | pages->index[page].offset);
    memset(file + end, 0xFF, DGUS_DISPLAY_BYTES);
    bool placed = place_records(pages, &waiting, file, end, error);
    buffer_free(&waiting);
    return placed;
}

static void print_heading(int page, Buffer *text)
{
    bool follows_blank_line = text->size >= 2 && text->data[text->size - 2] == '\n';
    buffer_printf(text, "%spage %d", follows_blank_line ? "" : "\n", page);
}

static void print_record(const DgusRow *row, const uint8_t *record, size_t size, Buffer *text)
{
    if (row && row->bytes == size) {
        dgus_spell_record(row, record, COLUMNS, text);
    } else {
        buffer_printf(text, "%-19s", "    raw");
        for (size_t at = 0; at < size; at += 2)
            buffer_printf(text, "%s%04X", at ? " " : "", word_at(record + at));
    }
    buffer_byte(text, '\n');
}

/* What a damaged index says is left to the patches. */
static void print_displays(const TextForm *form, const uint8_t *data, size_t size, Buffer *text)
{
    (void)form;
    if (!dgus_has_display_magic(data, size) || size < DGUS_RECORDS_AT)
        return;
    int last_page = min_int(word_at(data + DGUS_LAST_PAGE_AT), DGUS_PAGES - 1);
    size_t next = DGUS_RECORDS_AT, room = DGUS_FILE_BYTES / DGUS_DISPLAY_BYTES;
    for (int page = 0; page <= last_page; page++) {
        DgusIndexEntry entry = dgus_index_entry(data, page);
        if (entry.offset < DGUS_RECORDS_AT || entry.offset > size)
            entry = (DgusIndexEntry){0, next};
        size_t count = min_size(min_size(entry.count, room), (size - entry.offset) / DGUS_DISPLAY_BYTES);
        if (!count && entry.offset == next && page < last_page)
            continue;
        print_heading(page, text);
        if (entry.offset != next)
            buffer_printf(text, " stored-at=0x%zX", entry.offset);
        buffer_puts(text, !count && page == last_page ? "   # the last page\n" : "\n");
        for (next = entry.offset, room -= count; count; count--, next += DGUS_DISPLAY_BYTES)
            print_record(dgus_display_row(data + next), data + next, DGUS_DISPLAY_BYTES, text);
    }
}

static void print_touches(const TextForm *form, const uint8_t *data, size_t size, Buffer *text)
{
    (void)form;
    int page = DGUS_NONE;
    for (size_t length; (length = dgus_touch_record_size(data, size)); data += length, size -= length) {
        if (word_at(data) % DGUS_TOUCH_PAGES != page) {
            page = word_at(data) % DGUS_TOUCH_PAGES;
            print_heading(page, text);
            buffer_byte(text, '\n');
        }
        print_record(dgus_touch_row(data, length), data, length, text);
    }
}

const TextForm dgus_display_form = {
    .name = "dgus2-display",
    .legend = "What each page shows. Later controls lie over earlier ones.",
    .largest = DGUS_FILE_BYTES,
    .state_bytes = sizeof(Pages),
    .take_line = take_line,
    .finish = finish_displays,
    .print = print_displays,
};

const TextForm dgus_touch_form = {
    .name = "dgus2-touch",
    .legend = "What each page does when it is touched.",
    .largest = DGUS_FILE_BYTES,
    .state_bytes = sizeof(Pages),
    .has_end_mark = true,
    .take_line = take_line,
    .finish = end_control,
    .print = print_touches,
};
