/* The card's records, as vlcm.h tells of them. */
#include "kernels/dgus2/display/display.h"
#include "kernels/dgus2/inspection/inspection.h"
#include "kernels/dgus2/touch/touch.h"
#include "kernels/dgus2/usage.h"
#include "storage/dgus/spelling.h"

#include <string.h>

/* Copies variables, with the query's data over them. */
static void copy_variables(const Device *device, const ControlQuery *query, int address, uint8_t *out,
                           size_t size)
{
    Bytes held = dgus_bytes(device, (unsigned)address, size);
    memcpy(out, held.data, held.size);
    int offset = 2 * ((int)query->address - address);
    int start = max_int(offset, 0), end = min_int(offset + (int)query->data.size, (int)held.size);
    if (start < end)
        memcpy(out + start, query->data.data + (start - offset), (size_t)(end - start));
}

static void spell_value(const Device *device, const ControlQuery *query, const DgusControl *display,
                        Buffer *out)
{
    uint8_t bytes[VALUE_BYTES] = {0};
    copy_variables(device, query, display->vp, bytes, sizeof bytes);
    inspect_value(display, (Bytes){bytes, sizeof bytes}, out);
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

/* On the page that shows, that takes in what it has drawn, whose size may come from icons or glyphs. */
static Rect box_of(const Device *device, const DgusRecord *record, const DgusControl *control)
{
    Rect box = dgus_place(control);
    DrawnControl drawn;
    for (size_t i = 0;
         !record->row->is_touch && record->page == device->display.page && drawing_control(device, i, &drawn);
         i++)
        if (drawn.record == record)
            box = rect_union(box, drawn.box);
    return dgus_is_hidden(control) && !record->row->is_touch ? NO_RECT : box;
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
    bool is_hidden = !row->is_touch && dgus_is_hidden(&control);
    dgus_spell_record(row, bytes, 0, &spelled);
    if (is_hidden)
        buffer_puts(&value, "hidden");
    else if (!row->is_touch && control.vp != DGUS_NONE)
        spell_value(device, query, &control, &value);
    query->visit(query->user, &(vlcm_control){.kind = row->keyword,
                                              .record = buffer_text(&spelled),
                                              .value = value.size ? buffer_text(&value) : NULL,
                                              .is_touch = row->is_touch,
                                              .page = record->page,
                                              .next_page = control.next,
                                              .box = box ? *box : box_of(device, record, &control),
                                              .variables = runs,
                                              .variable_count = run_count});
    buffer_free(&spelled);
    buffer_free(&value);
}

static Reach reach_of(const Device *device, const DgusRecord *record)
{
    DgusUses uses;
    usage_list_variables(device, record, &uses);
    Reach reach = {DGUS_WORDS, 0, false};
    for (const DgusUse *use = uses.items; use < uses.items + uses.count; use++) {
        reach.first = use->is_descriptor ? 0 : min_int(reach.first, use->first);
        reach.end = use->is_descriptor ? DGUS_WORDS : max_int(reach.end, use->first + use->count);
        reach.is_open |= use->is_open;
    }
    return reach;
}

const Reach *inspect_reaches(Device *device)
{
    Dgus *state = dgus(device);
    size_t all = state->displays.records.count + state->touches.records.count;
    if (!state->reaches) {
        state->reaches = xcalloc(all + 1, sizeof(Reach));
        for (size_t i = 0; i < all; i++)
            state->reaches[i] = reach_of(device, usage_record_at(device, i));
    }
    return state->reaches;
}

static void offer_page(Device *device, const ControlQuery *query, const DgusFile *file, int page)
{
    const DgusFile *displays = &dgus(device)->displays;
    const Reach *reaches = inspect_reaches(device) + (file == displays ? 0 : displays->records.count);
    int first = (int)query->address, end = first + (int)query->count;
    for (size_t i = 0; i < file->records.count; i++)
        if ((!query->count || (reaches[i].first < end && first < reaches[i].end)) &&
            (page == VLCM_EVERY_PAGE || file->records.items[i].page == page))
            offer(device, query, &file->records.items[i], NULL);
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
