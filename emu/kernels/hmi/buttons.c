/* What a touch does: coordinates go to the host, or the touch file's buttons act by themselves. */
#include "kernels/hmi/hmi.h"

enum { POINT_RELEASED = 0x72, POINT_PRESSED = 0x73, CODE_RELEASED = 0x78, CODE_PRESSED = 0x79 };
#define TOUCH_BEEP (20 * MILLISECOND)

bool hmi_touch_record(const Device *device, size_t index, TouchRecord *record)
{
    const Dialect *dialect = hmi(device)->dialect;
    uint8_t bytes[TOUCH_RECORD_BYTES];
    size_t length = hmi_file_length(device, dialect, dialect->touch_slot);
    memory_read(device->memories[HMI_SLOTS], dialect->slot_start(dialect->touch_slot) + index * sizeof bytes,
                bytes, sizeof bytes);
    *record = touch_record_in(bytes);
    return (index + 1) * sizeof bytes <= (length ? length : CLASSIC_TABLE_BYTES) && !is_none(record->page);
}

bool hmi_press_button(Device *device, int page)
{
    Hmi *state = hmi(device);
    TouchRecord *button = &state->button;
    state->holds_button = false;
    for (size_t i = 0; !state->holds_button && hmi_touch_record(device, i, button); i++)
        state->holds_button = button->page == page && rect_has_point(button->area, device->finger.at);
    if (state->holds_button && page == device->page && !is_none(button->pressed_picture)) {
        Rect area = rect_intersection(button->area, screen_bounds(&device->screen));
        keepsake_take(&state->under_button, device, area);
        hmi_paste(device, (Cutting){button->pressed_picture, area}, rect_corner(area));
        screen_show(&device->screen);
    }
    return state->holds_button;
}

void hmi_let_button_go(Device *device)
{
    Keepsake *under = &hmi(device)->under_button;
    hmi(device)->holds_button = false;
    if (!under->pixels)
        return;
    keepsake_restore(under, device, under->area);
    keepsake_free(under);
    screen_show(&device->screen);
}

void hmi_touch_beep(Device *device, bool on_button)
{
    BeepRule rule = hmi(device)->touch.beep;
    if (rule == BEEP_ALWAYS || (rule == BEEP_ON_BUTTONS && on_button))
        sound_beep(device, TOUCH_BEEP);
}

void hmi_send_code(Device *device, uint8_t opcode, int code)
{
    REPLY(device, opcode, (uint8_t)(code >> 8), (uint8_t)code);
}

void hmi_send_point(Device *device, uint8_t opcode, Point at)
{
    REPLY(device, opcode, (uint8_t)(at.x >> 8), (uint8_t)at.x, (uint8_t)(at.y >> 8), (uint8_t)at.y);
}

static void send(Device *device, bool pressed)
{
    const Hmi *state = hmi(device);
    if (!(pressed ? state->touch.sends_press : state->touch.sends_release))
        return;
    if (!state->touch.uses_touch_file)
        state->dialect->send_point(device, pressed ? POINT_PRESSED : POINT_RELEASED, device->finger.at);
    else if (state->holds_button && !is_none(state->button.code))
        state->dialect->send_code(device, pressed ? CODE_PRESSED : CODE_RELEASED, state->button.code);
}

static void on_press(Device *device)
{
    const TouchRules *rules = &hmi(device)->touch;
    TouchRecord first;
    if (rules->uses_touch_file && !hmi_touch_record(device, 0, &first))
        report(device, D_BAD_TOUCH_FILE,
               "the module is set to send key codes, but slot %d holds no touch file",
               hmi(device)->dialect->touch_slot);
    hmi_touch_beep(device, rules->uses_touch_file && hmi_press_button(device, device->page));
    if (rules->sends_press && rules->repeat)
        touch_repeat(device, rules->repeat);
}

void hmi_touched(Device *device, TouchPhase phase)
{
    const Hmi *state = hmi(device);
    if (phase == TOUCH_PRESSED)
        on_press(device);
    send(device, phase != TOUCH_RELEASED);
    if (phase != TOUCH_RELEASED || !state->holds_button)
        return;
    hmi_let_button_go(device);
    if (!is_none(state->button.next_page))
        hmi_show_picture(device, state->button.next_page);
}
