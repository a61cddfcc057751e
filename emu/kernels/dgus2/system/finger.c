/* The finger's way to the touch controls, and the host's: it can stand in for the finger, and switch them. */
#include "kernels/dgus2/system/actions.h"
#include "kernels/dgus2/touch/touch.h"

#include <string.h>

static void show_status(Device *device, TouchPhase phase)
{
    static const uint8_t statuses[] = {[TOUCH_PRESSED] = 1, [TOUCH_RELEASED] = 2, [TOUCH_HELD] = 3};
    Point at = system_of(device)->contact.at;
    uint8_t status[8] = {0x5A, statuses[phase]};
    put_big_endian(status + 2, 2, (uint64_t)at.x);
    put_big_endian(status + 4, 2, (uint64_t)at.y);
    dgus_store(device, VARIABLE_TOUCH_STATUS, (Bytes){status, sizeof status});
}

static Time report_interval(const Device *device)
{
    return dgus(device)->config.touch_divisor * SECOND / 400;
}

static void on_report_due(Device *device, Timer *timer)
{
    Time interval = report_interval(device);
    timer_start(&device->clock, timer, interval + clock_unseen_repeats(&device->clock, interval),
                on_report_due);
    show_status(device, TOUCH_HELD);
    dgus_settle(device);
}

static void pass_on(Device *device, TouchPhase phase, Point at)
{
    Contact *contact = &system_of(device)->contact;
    Point before = phase == TOUCH_PRESSED ? at : contact->at;
    contact->at = at;
    contact->is_down = phase != TOUCH_RELEASED;
    if (phase == TOUCH_PRESSED)
        timer_start(&device->clock, &contact->next_report, report_interval(device), on_report_due);
    else if (phase == TOUCH_RELEASED)
        timer_stop(&device->clock, &contact->next_report);
    show_status(device, phase);
    backlight_wake(device);
    if (contact->only_wakes)
        return;
    handwriting_stroke(device, before, at);
    touching_feel(device, phase, at);
}

/* The finger and the host share one contact, and the later press counts. */
static void feel(Device *device, TouchPhase phase, Point at, bool only_wakes)
{
    Contact *contact = &system_of(device)->contact;
    if (phase == TOUCH_PRESSED)
        contact->only_wakes = only_wakes;
    if (phase == TOUCH_PRESSED || contact->is_down)
        pass_on(device, phase, at);
}

void finger_feel(Device *device, TouchPhase phase, Point at)
{
    feel(device, phase, at, system_of(device)->backlight.is_on_standby);
}

static void simulate(Device *device, TouchPhase phase, Point at)
{
    touching_follow_page(device);
    if (touching_simulate_key(device, phase, (unsigned)at.x, (unsigned)at.y)) {
        backlight_wake(device);
        return;
    }
    if (phase == TOUCH_PRESSED && !rect_has_point(screen_bounds(&device->screen), at))
        report_as_note(device, D_OFF_SCREEN, "0x00D4 presses (%d,%d), which is off the screen", at.x, at.y);
    feel(device, phase, at, false);
}

void system_simulate_touch(Device *device, Reader *in)
{
    enum { PRESS = 1, RELEASE, KEEP_PRESSING, CLICK };
    int mode = read_word(in);
    Point at = read_point(in);
    if (mode == KEEP_PRESSING)
        simulate(device, system_of(device)->contact.is_down ? TOUCH_HELD : TOUCH_PRESSED, at);
    if (mode == PRESS || mode == CLICK)
        simulate(device, TOUCH_PRESSED, at);
    if (mode == RELEASE || mode == CLICK)
        simulate(device, TOUCH_RELEASED, at);
    if (mode < PRESS || mode > CLICK)
        report(device, D_OUT_OF_RANGE,
               "the mode at 0x00D5 is %d; 1 presses, 2 releases, 3 holds and 4 clicks", mode);
}

/* Says so if the page has no such control. */
static DgusRecord *find_control(Device *device, int page, int ordinal, int code)
{
    size_t count;
    DgusRecord *records = dgus_page_records(&dgus(device)->touches, page, &count), *found = NULL;
    int last = 0;
    for (size_t i = 0; i < count; i++) {
        last = max_int(last, records[i].ordinal);
        found = ordinal && records[i].ordinal == ordinal ? &records[i] : found;
    }
    if (!found)
        report(device, D_OUT_OF_RANGE,
               "0x00B0 names touch control %d of page %d, which has %d; they count from 1, without the basic "
               "buttons",
               ordinal, page, last);
    else if (found->row->code != code)
        report_as_note(device, D_OUT_OF_RANGE,
                       "0x00B0 gives the code %02X, but touch control %d of page %d is the %s, whose code is "
                       "%02X, so nothing changes; the host may count the controls in another order",
                       code, ordinal, page, found->row->name, found->row->code);
    return found && found->row->code == code ? found : NULL;
}

static void replace_control(Device *device, DgusRecord *record, const uint8_t *bytes)
{
    if (dgus_touch_row(bytes, record->row->bytes) == record->row)
        memcpy(record->bytes, bytes, record->row->bytes);
    else
        report(
            device, D_OUT_OF_RANGE,
            "the record at 0x00B4 is of another type than the %s that it replaces, so nothing changes; read "
            "that with mode 2, and edit it",
            record->row->name);
}

void system_access_touch_control(Device *device, Reader *in)
{
    enum { SWITCH_OFF, SWITCH_ON, READ, REPLACE };
    int page = read_word(in), ordinal = read_byte(in), code = read_byte(in), mode = read_word(in);
    DgusRecord *record = find_control(device, page, ordinal, code);
    if (mode > REPLACE)
        report(device, D_OUT_OF_RANGE,
               "the mode at 0x00B3 is %d; 0 switches off, 1 switches on, 2 reads and 3 replaces", mode);
    else if (record && mode == READ)
        dgus_store(device, VARIABLE_TOUCH_ACCESS + 4, (Bytes){record->bytes, record->row->bytes});
    else if (record && mode == REPLACE)
        replace_control(device, record, in->next);
    else if (record)
        touching_switch(device, record, mode == SWITCH_ON);
}
