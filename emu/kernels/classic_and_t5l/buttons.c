/* What a touch does: coordinates go to the host, or the touch file's buttons act by themselves. */
#include "kernels/classic_and_t5l/shared.h"

enum { POINT_RELEASED = 0x72, POINT_PRESSED = 0x73, CODE_RELEASED = 0x78, CODE_PRESSED = 0x79 };
#define TOUCH_BEEP (20 * MILLISECOND)

bool touch_file_record(const Device *device, size_t index, TouchRecord *record)
{
    const SlotPlan *plan = slot_plan(device);
    uint8_t bytes[TOUCH_RECORD_BYTES];
    size_t length = slot_file_length(device, plan->touch_slot);
    memory_read(device->store.memories[SLOT_MEMORY],
                plan->slot_start(plan->touch_slot) + index * sizeof bytes, bytes, sizeof bytes);
    *record = touch_record_in(bytes);
    return (index + 1) * sizeof bytes <= (length ? length : CLASSIC_TABLE_BYTES) && !is_none(record->page);
}

bool button_press(Device *device, int page)
{
    SharedState *state = shared(device);
    TouchRecord *button = &state->button;
    state->holds_button = false;
    for (size_t i = 0; !state->holds_button && touch_file_record(device, i, button); i++)
        state->holds_button = button->page == page && rect_has_point(button->area, device->finger.at);
    if (state->holds_button && page == device->display.page && !is_none(button->pressed_picture)) {
        Rect area = rect_intersection(button->area, screen_bounds(&device->screen));
        saved_area_take(&state->under_button, device, area);
        paste_cutting(device, (Cutting){button->pressed_picture, area}, rect_corner(area));
        screen_show(&device->screen);
    }
    return state->holds_button;
}

void button_let_go(Device *device)
{
    SavedArea *under = &shared(device)->under_button;
    shared(device)->holds_button = false;
    if (!under->pixels)
        return;
    saved_area_restore(under, device, under->area);
    saved_area_free(under);
    screen_show(&device->screen);
}

void beep_for_touch(Device *device, bool on_button)
{
    BeepRule rule = shared(device)->touch.beep;
    if (rule == BEEP_ALWAYS || (rule == BEEP_ON_BUTTONS && on_button))
        sound_beep(device, TOUCH_BEEP);
}

void send_key_code(Device *device, uint8_t opcode, int code)
{
    REPLY(device, opcode, (uint8_t)(code >> 8), (uint8_t)code);
}

void send_touch_point(Device *device, uint8_t opcode, Point at)
{
    REPLY(device, opcode, (uint8_t)(at.x >> 8), (uint8_t)at.x, (uint8_t)(at.y >> 8), (uint8_t)at.y);
}

static void send(Device *device, bool pressed)
{
    const SharedState *state = shared(device);
    if (!(pressed ? state->touch.sends_press : state->touch.sends_release))
        return;
    if (!state->touch.uses_touch_file)
        state->traits->send_point(device, pressed ? POINT_PRESSED : POINT_RELEASED, device->finger.at);
    else if (state->holds_button && !is_none(state->button.code))
        state->traits->send_code(device, pressed ? CODE_PRESSED : CODE_RELEASED, state->button.code);
}

static void on_press(Device *device)
{
    const TouchRules *rules = &shared(device)->touch;
    TouchRecord first;
    if (rules->uses_touch_file && !touch_file_record(device, 0, &first))
        report(device, D_BAD_TOUCH_FILE,
               "the module is set to send key codes, but slot %d holds no touch file",
               slot_plan(device)->touch_slot);
    beep_for_touch(device, rules->uses_touch_file && button_press(device, device->display.page));
    if (rules->sends_press && rules->repeat)
        touch_repeat(device, rules->repeat);
}

void shared_touched(Device *device, TouchPhase phase)
{
    const SharedState *state = shared(device);
    if (phase == TOUCH_PRESSED)
        on_press(device);
    send(device, phase != TOUCH_RELEASED);
    if (phase != TOUCH_RELEASED || !state->holds_button)
        return;
    button_let_go(device);
    if (!is_none(state->button.next_page))
        show_numbered_picture(device, state->button.next_page);
}
