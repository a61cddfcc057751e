/* The faults of a touch file, which on hardware show only as a button that does nothing. */
#include "kernels/classic_and_t5l/shared.h"

static void check_record(Device *device, const Traits *traits, Size panel, size_t index, TouchRecord record)
{
    const int pictures[] = {record.page, record.next_page, record.pressed_picture};
    const char *const uses[] = {"lies on", "leads to", "shows, while pressed,"};
    for (size_t i = 0; i < COUNT(pictures); i++)
        if (!is_none(pictures[i]) && !traits->has_picture(device, pictures[i]))
            report(device, D_BAD_TOUCH_FILE,
                   "record %zu %s picture %d, which is missing; add the picture, or correct the record",
                   index, uses[i], pictures[i]);
    Point corner = rect_corner(record.area);
    bool reachable = rect_has_point(rect_at((Point){0, 0}, panel), corner) ||
                     rect_has_point(rect_at((Point){0, 0}, size_turned(panel, 1)), corner);
    /* DWIN's editor writes these for a button that was dragged over the edge, and working cards have them. */
    if (corner.x > INT16_MAX || corner.y > INT16_MAX)
        report_as_note(device, D_BAD_TOUCH_FILE,
                       "record %zu starts at (%d,%d), left of the screen or above it, so it may never be "
                       "touched; move it",
                       index, (int16_t)corner.x, (int16_t)corner.y);
    else if (rect_is_empty(record.area) || !reachable)
        report(device, D_BAD_TOUCH_FILE, "record %zu can never be touched: its area (%d,%d)-(%d,%d) is %s",
               index, corner.x, corner.y, record.area.xe, record.area.ye,
               reachable ? "reversed; swap its corners" : "off the screen; move it");
}

void check_touch_file(Device *device, const Traits *traits, Size panel)
{
    size_t length = slot_file_length(device, slot_plan(device)->touch_slot),
           start = slot_plan(device)->slot_start(slot_plan(device)->touch_slot);
    for (size_t index = 0, at = 0;; index++, at += TOUCH_RECORD_BYTES) {
        uint8_t bytes[TOUCH_RECORD_BYTES + 1];
        memory_read(device->store.memories[SLOT_MEMORY], start + at, bytes, sizeof bytes);
        TouchRecord record = touch_record_in(bytes);
        if (at == length && length == CLASSIC_TABLE_BYTES)
            return; /* a full table has no room for an end mark */
        if (at == length)
            report(device, D_BAD_TOUCH_FILE,
                   "it has no end mark where record %zu would be; add the two bytes FF FF", index);
        else if (is_none(record.page))
            return;
        else if (length - at < TOUCH_RECORD_BYTES)
            report(device, D_BAD_TOUCH_FILE,
                   "it is cut short: record %zu has %zu of its 16 bytes; copy it again", index, length - at);
        else if (is_dgus_record(bytes))
            report(device, D_BAD_TOUCH_FILE,
                   "record %zu is an extended DGUS record, so this file is for a DGUS kernel; use --model "
                   "dgus2, or make one with "
                   "`vlcm card pack`",
                   index);
        else {
            check_record(device, traits, panel, index, record);
            continue;
        }
        return;
    }
}
