/* The card's records, as vlcm.h tells of them. */
#include "kernels/dgus2/inspection/inspection.h"
#include "kernels/dgus2/touch/touch.h"
#include "storage/dgus/spelling.h"
#include "storage/dgus/uses.h"

#include <string.h>

/* Copies variables, with the query's data over them, and returns what it copied. */
static Bytes copy_variables(const Device *device, const ControlQuery *query, int address, uint8_t *out,
                            size_t size)
{
    Bytes held = dgus_bytes(device, (unsigned)address, size);
    memcpy(out, held.data, held.size);
    int offset = 2 * ((int)query->address - address);
    int start = max_int(offset, 0), end = min_int(offset + (int)query->data.size, (int)held.size);
    if (start < end)
        memcpy(out + start, query->data.data + (start - offset), (size_t)(end - start));
    return (Bytes){out, held.size};
}

static bool is_wanted(const ControlQuery *query, const VariableRun *runs, size_t count)
{
    for (size_t i = 0; i < count; i++)
        if (runs[i].address < query->address + query->count &&
            query->address < runs[i].address + runs[i].count)
            return true;
    return !query->count;
}

static size_t list_runs(const DgusUses *uses, VariableRun *runs)
{
    size_t count = 0;
    for (const DgusUse *use = uses->items; use < uses->items + uses->count; use++)
        if (use->kind == DGUS_IS_VARIABLE)
            runs[count++] = (VariableRun){use->field->term->name, (unsigned)use->first, (unsigned)use->count};
    return count;
}

/* `box` is where a touch control has moved to, or NULL. */
static void offer(Device *device, const ControlQuery *query, const DgusRecord *record, const Rect *box)
{
    const DgusRow *row = record->row;
    uint8_t bytes[DGUS_LONGEST_RECORD];
    memcpy(bytes, record->bytes, sizeof bytes);
    if (!row->is_touch && word_at(bytes + 2) != 0xFFFF) {
        copy_variables(device, query, word_at(bytes + 2), bytes + DGUS_DESCRIPTOR_START,
                       dgus_descriptor_bytes(bytes));
        row = dgus_display_row(bytes);
    }
    DgusControl control;
    DgusUses uses;
    VariableRun runs[COUNT(uses.items)];
    dgus_decode(row, bytes, &control);
    dgus_list_uses(&control, &uses);
    size_t run_count = list_runs(&uses, runs);
    if (!is_wanted(query, runs, run_count))
        return;

    Buffer spelled = {0}, value = {0};
    uint8_t room[MOST_VALUE_BYTES];
    bool is_hidden = !row->is_touch && dgus_is_hidden(&control);
    dgus_spell_record(row, bytes, 0, &spelled);
    if (is_hidden)
        buffer_puts(&value, "hidden");
    else if (!row->is_touch && control.vp != DGUS_NONE)
        inspect_value(&control, copy_variables(device, query, control.vp, room, sizeof room), &value);
    query->visit(query->user, &(vlcm_control){.kind = row->keyword,
                                              .record = buffer_text(&spelled),
                                              .value = value.size ? buffer_text(&value) : NULL,
                                              .is_touch = row->is_touch,
                                              .page = record->page,
                                              .next_page = control.next,
                                              .box = box         ? *box
                                                     : is_hidden ? NO_RECT
                                                                 : dgus_place(&control),
                                              .variables = runs,
                                              .variable_count = run_count});
    buffer_free(&spelled);
    buffer_free(&value);
}

static void offer_page(Device *device, const ControlQuery *query, const DgusFile *file, int page)
{
    size_t count = file->records.count;
    const DgusRecord *records =
        page == VLCM_EVERY_PAGE ? file->records.items : dgus_page_records(file, page, &count);
    for (size_t i = 0; i < count; i++)
        offer(device, query, &records[i], NULL);
}

void inspect_controls(Device *device, const ControlQuery *query)
{
    bool is_live = query->page == VLCM_LIVE_PAGE;
    offer_page(device, query, &dgus(device)->displays, is_live ? device->display.page : query->page);
    if (!is_live)
        offer_page(device, query, &dgus(device)->touches, query->page);
    const DgusRecord *record;
    Rect box;
    for (size_t i = 0; is_live && touching_live_control(device, i, &record, &box); i++)
        offer(device, query, record, &box);
}
