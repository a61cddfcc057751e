#include "storage/dgus/uses.h"

#include "base/alloc.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static void copy_member(const DgusControl *control, const DgusField *field, void *out, size_t size)
{
    memcpy(out, (const uint8_t *)control + field->term->member, size);
}

static DgusUse use_of(const DgusControl *control, const DgusField *field)
{
    DgusKind kind = field->term->kind;
    DgusUse use = {.kind = kind,
                   .field = field,
                   .count = max_int(field->words, 1),
                   .library = kind == DGUS_IS_ICON ? control->library : 0,
                   .mask = 0xFFFF,
                   .is_written = field->is_written,
                   .is_open = field->is_open};
    copy_member(control, field, &use.first, sizeof use.first);
    if (field->term->shape == DGUS_RANGE) {
        DgusRange range;
        copy_member(control, field, &range, sizeof range);
        use.first = min_int(range.from, range.to);
        use.count = abs(range.to - range.from) + 1;
    }
    if (use.first == DGUS_NONE)
        use.count = 0;
    else if (field->refine)
        field->refine(control, &use);
    if (use.kind == DGUS_IS_VARIABLE)
        use.count = min_int(use.count, DGUS_WORDS - use.first);
    return use;
}

void dgus_list_uses(const DgusControl *control, DgusUses *uses)
{
    uses->count = 0;
    for (const DgusField *field = control->row->fields; field->term; field++) {
        DgusKind kind = field->term->kind;
        if (!field->refine && kind != DGUS_IS_VARIABLE && kind != DGUS_IS_PAGE && kind != DGUS_IS_ICON &&
            kind != DGUS_IS_FONT)
            continue;
        DgusUse use = use_of(control, field);
        if (use.count > 0 && uses->count < COUNT(uses->items))
            uses->items[uses->count++] = use;
    }
}

Rect dgus_place(const DgusControl *control)
{
    for (const DgusField *field = control->row->fields; field->term; field++) {
        if (field->place)
            return field->place(control);
        if (field->term->shape == DGUS_BOX)
            return control->box;
        if (field->term->shape == DGUS_POINT)
            return rect_between(control->at, control->at);
    }
    return NO_RECT;
}

DgusWhere dgus_where(const DgusRecord *record)
{
    DgusControl control;
    dgus_decode(record->row, record->bytes, &control);
    Rect place = dgus_place(&control);
    char at[32] = "";
    if (!rect_is_empty(place))
        snprintf(at, sizeof at, " at %d,%d", place.xs, place.ys);
    DgusWhere where;
    snprintf(where.text, sizeof where.text, "the %s%s on page %d (record %d)", record->row->name, at,
             record->page, record->number);
    return where;
}
