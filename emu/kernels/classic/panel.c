/* Where touches and keys go, and the backlight that they control. */
#include "kernels/classic/classic.h"

#define KEY_REPEAT (200 * MILLISECOND)

static void dim(Device *device, Timer *timer)
{
    (void)timer;
    if (device->finger.down || classic(device)->keypad.timer.running)
        return; /* letting go starts the time again */
    classic(device)->is_dimmed = true;
    device->display.backlight = min_int((int)classic_register(device, R_DIM), device->display.full_backlight);
}

void classic_light_up(Device *device)
{
    Classic *state = classic(device);
    timer_stop(&device->clock, &state->dimmer);
    if (state->para1 & P1_TOUCH_LIGHTS) {
        device->display.backlight =
            min_int((int)classic_register(device, R_BRIGHT), device->display.full_backlight);
        timer_start(&device->clock, &state->dimmer, classic_register(device, R_LIT_TIME) * 500 * MILLISECOND,
                    dim);
    } else if (state->is_dimmed) {
        device->display.backlight = device->display.full_backlight;
    }
    state->is_dimmed = false;
}

/* Whether the press only wakes the backlight. The host may have forced it on or off since it last changed. */
static bool wakes(Device *device)
{
    int before = device->display.backlight,
        dark = classic(device)->is_dimmed ? (int)classic_register(device, R_DIM) : 0;
    classic_light_up(device);
    return before <= dark && device->display.backlight > before;
}

void classic_set_touch_backlight(Device *device, Reader *in)
{
    for (unsigned number = R_BRIGHT; number <= R_LIT_TIME; number++)
        settings_write(device, SETTING_REGISTERS + number, read_bits(in));
    classic_light_up(device);
}

void classic_send_point(Device *device, uint8_t opcode, Point at)
{
    if ((device->screen.quarter_turns & 1) && !(classic(device)->para2 & P2_TOUCH_TURNS))
        at = point_turned(at, rect_size(screen_bounds(&device->screen)), -1);
    send_touch_point(device, opcode, at);
}

void classic_touched(Device *device, TouchPhase phase)
{
    Classic *state = classic(device);
    if (phase == TOUCH_PRESSED)
        state->swallows_touch = wakes(device) || device->dispatch.deaf_because;
    else if (phase == TOUCH_RELEASED)
        classic_light_up(device);

    if (state->swallows_touch)
        return;
    if (state->overlays.crosses_left)
        classic_calibration_touched(device, phase);
    else if (state->typing.active)
        classic_typing_touched(device, phase);
    else
        shared_touched(device, phase);
}

void classic_set_key_codes(Device *device, Reader *in)
{
    for (unsigned key = 0; in->left; key++)
        settings_write(device, SETTING_KEY_CODES + key, read_bits(in));
}

static bool find_key_record(const Device *device, int code, KeyRecord *record)
{
    uint8_t bytes[KEY_RECORD_BYTES];
    for (size_t at = 0; at + sizeof bytes <= CLASSIC_TABLE_BYTES; at += sizeof bytes) {
        memory_read(device->store.memories[SLOT_MEMORY], classic_slot_start(SLOT_KEYS) + at, bytes,
                    sizeof bytes);
        *record = key_record_in(bytes);
        if (is_none(record->page) || (record->page == device->display.page && record->key == code))
            return !is_none(record->page);
    }
    return false;
}

static void follow_key_record(Device *device, const KeyRecord *record)
{
    if (record->next_page >> 8 == KEY_PASTES) {
        paste_cutting(device, record->cutting, record->paste_at);
        screen_show(&device->screen);
    } else if (!is_none(record->next_page)) {
        show_numbered_picture(device, record->next_page);
    }
    if (!is_none(record->code))
        classic_send_code(device, 0x78, record->code);
}

/* Returns whether the key file has a record for it. */
static bool act_on_key(Device *device)
{
    int key = classic(device)->keypad.held;
    uint8_t code = (uint8_t)settings_read(device, SETTING_KEY_CODES + (unsigned)key, (uint32_t)key);
    bool uses_file = (classic(device)->para1 & P1_TOUCH_FILE) && slot_file_length(device, SLOT_KEYS);
    KeyRecord record;
    bool has_record = uses_file && find_key_record(device, code, &record);
    device->topic.subject = "key";
    if (has_record)
        follow_key_record(device, &record);
    else if (!uses_file)
        REPLY(device, 0x71, code);
    device->topic.subject = NULL;
    return has_record;
}

/* During an input method, the host hears nothing until the text is finished. */
static bool ignores_keys(const Device *device)
{
    return device->dispatch.deaf_because || classic(device)->typing.active;
}

static void on_key_repeat(Device *device, Timer *timer)
{
    timer_start(&device->clock, timer, KEY_REPEAT, on_key_repeat);
    if (!ignores_keys(device))
        act_on_key(device);
}

void classic_key(Device *device, int key, bool down)
{
    Keypad *keypad = &classic(device)->keypad;
    bool is_held = keypad->timer.running && keypad->held == key;
    if (down == is_held)
        return;
    timer_stop(&device->clock, &keypad->timer);
    if (wakes(device) || !down || ignores_keys(device))
        return;
    keypad->held = key;
    timer_start(&device->clock, &keypad->timer, KEY_REPEAT, on_key_repeat);
    beep_for_touch(device, act_on_key(device));
}
