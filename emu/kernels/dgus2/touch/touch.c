/* Follows the finger: which control it is on, and what every control does at a press and a release. */
#include "kernels/dgus2/touch/touch.h"

#include "kernels/dgus2/touch/handlers.h"

#include <stdlib.h>

#define HANDLER(ID, id, ...) [DGUS_##ID] = &touch_##id,
static const TouchHandler *const handlers[DGUS_CONTROLS] = {EACH_DGUS_TOUCH(HANDLER)};

static const TouchHandler *handler_of(const Press *press)
{
    return handlers[press->control.row->id];
}

static bool is_live(const Press *press)
{
    return press->record && !press->is_cancelled;
}

void touching_start(Device *device)
{
    dgus(device)->touching = xcalloc(1, sizeof(Touching));
}

/* The other parts of the kernel may have stopped, so this writes and damages nothing. */
void touching_stop(Device *device)
{
    Touching *state = touching(device);
    if (!state)
        return;
    timer_stop(&device->clock, &state->wait);
    timer_stop(&device->clock, &state->slide.timer);
    surface_release(state->slide.band);
    free(state->keypad.keys.items);
    buffer_free(&state->keypad.spelling.candidates);
    free(state);
    dgus(device)->touching = NULL;
}

/* Each call gives the next control that would take a press. Start with `*cursor` at 0. */
static bool next_live_record(const Device *device, size_t *cursor, const DgusRecord **record)
{
    const Touching *state = touching(device);
    if (state->keypad.editor) {
        *record = *cursor < state->keypad.keys.count ? state->keypad.keys.items[(*cursor)++].record : NULL;
        return *record;
    }
    size_t count;
    const DgusRecord *records = dgus_page_records(&dgus(device)->touches, device->display.page, &count);
    while (*cursor < count) {
        *record = &records[(*cursor)++];
        if (!state->is_off[(*record)->number])
            return true;
    }
    return false;
}

/* For the record that next_live_record has just given. */
static Press press_of(const Device *device, size_t cursor, const DgusRecord *record)
{
    const Keypad *keypad = &touching(device)->keypad;
    Press press = {.record = record, .is_key = keypad->editor, .started_at = device->clock.now};
    dgus_decode(record->row, record->bytes, &press.control);
    press.box = press.is_key ? keypad->keys.items[cursor - 1].box : press.control.box;
    return press;
}

bool touching_live_control(const Device *device, size_t index, const DgusRecord **record, Rect *box)
{
    size_t cursor = 0;
    for (size_t i = 0; i <= index; i++)
        if (!next_live_record(device, &cursor, record))
            return false;
    *box = press_of(device, cursor, *record).box;
    return true;
}

static void damage_pressed_picture(Device *device, const Press *press)
{
    if (press->control.pressed != DGUS_NONE)
        drawing_damage(device, press->box);
}

static void cancel(Device *device, Press *press)
{
    if (!is_live(press))
        return;
    press->is_cancelled = true;
    if (handler_of(press)->lies_over) {
        slide_stop(device);
    } else {
        timer_stop(&device->clock, &touching(device)->wait);
        damage_pressed_picture(device, press);
    }
}

/* A key that is held must not outlive its keypad. */
static void follow_keypad(Device *device)
{
    Touching *state = touching(device);
    if (state->press.is_key && !state->keypad.editor)
        cancel(device, &state->press);
}

static void leave_page(Device *device)
{
    Touching *state = touching(device);
    state->page_turns = dgus(device)->page_turns;
    cancel(device, &state->press);
    cancel(device, &state->overlay);
    keypad_close(device);
}

void touching_follow_page(Device *device)
{
    if (touching(device)->page_turns == dgus(device)->page_turns)
        return;
    leave_page(device);
    slide_stop(device);
}

void touching_switch(Device *device, const DgusRecord *record, bool is_on)
{
    Touching *state = touching(device);
    state->is_off[record->number] = !is_on;
    if (is_on)
        return;
    if (state->press.record == record)
        cancel(device, &state->press);
    if (state->overlay.record == record)
        cancel(device, &state->overlay);
    if (state->keypad.owner == record)
        keypad_close(device);
    follow_keypad(device);
}

static void on_waited(Device *device, Timer *timer)
{
    Press *press = &touching(device)->press;
    press->wait = 0;
    device->finger.hold_has_acted = true;
    handler_of(press)->waited(device, press);
    if (press->wait)
        timer_start(&device->clock, timer, press->wait, on_waited);
    /* Nobody can look before the next repeat, so a long wait draws only once. */
    bool is_unseen = timer->running && timer->due <= device->clock.horizon;
    if (!is_unseen || dgus(device)->variables.written_to_system.has_any)
        dgus_settle(device);
}

static void begin(Device *device, Press found, Point at)
{
    Touching *state = touching(device);
    const TouchHandler *handler = handler_of(&found);
    Press *press = handler->lies_over ? &state->overlay : &state->press;
    if (press->record)
        return;
    *press = found;
    press->start = press->at = at;
    if (handler->lies_over)
        return;
    play_touch_sound(device, press->control.sound);
    damage_pressed_picture(device, press);
    if (handler->pressed)
        handler->pressed(device, press);
    if (press->wait)
        timer_start(&device->clock, &state->wait, press->wait, on_waited);
}

static void press_at(Device *device, Point at)
{
    Touching *state = touching(device);
    if (keypad_pick(device, at)) {
        play_touch_sound(device, 0);
        return;
    }
    const DgusRecord *record;
    for (size_t cursor = 0; next_live_record(device, &cursor, &record);) {
        Press found = press_of(device, cursor, record);
        if (rect_has_point(found.box, at))
            begin(device, found, at);
    }
    if (state->press.record && handler_of(&state->press)->moved) /* a slider keeps the finger to itself */
        state->overlay.record = NULL;
}

static void move(Device *device, Press *press, Point to)
{
    if (!is_live(press) || (press->at.x == to.x && press->at.y == to.y))
        return;
    press->at = to;
    if (handler_of(press)->moved)
        handler_of(press)->moved(device, press);
}

static void let_go(Device *device, Press *press)
{
    if (press->record && handler_of(press)->let_go)
        handler_of(press)->let_go(device, press);
    press->record = NULL;
}

/* What a whole press and release does. */
static void click(Device *device, const Press *press)
{
    bool turns_pages = !(press->is_key && touching(device)->keypad.is_elsewhere);
    if (press->is_key)
        keypad_type(device, press->control.key);
    int next = press->control.next;
    if (turns_pages && next != DGUS_NONE) {
        if (dgus_turn_page(device, next))
            touching_follow_page(device);
        else
            dgus_page_picture(device, next); /* says that it is missing */
    }
    if (handler_of(press)->editor)
        keypad_open(device, handler_of(press)->editor, press->record, &press->control);
}

static void release(Device *device)
{
    Touching *state = touching(device);
    let_go(device, &state->overlay);
    if (state->page_turns != dgus(device)->page_turns) /* by the swipe, which may go on sliding */
        leave_page(device);
    Press press = state->press;
    cancel(device, &state->press);
    let_go(device, &state->press);
    if (is_live(&press) && !press.is_pending)
        click(device, &press);
}

/* The host's simulated finger and the real one may both be down, and the later one counts. */
static void start_afresh(Device *device)
{
    cancel(device, &touching(device)->press);
    cancel(device, &touching(device)->overlay);
    release(device);
    slide_stop(device);
}

void touching_feel(Device *device, TouchPhase phase, Point at)
{
    touching_follow_page(device);
    if (phase == TOUCH_PRESSED) {
        start_afresh(device);
        press_at(device, at);
        return;
    }
    move(device, &touching(device)->press, at);
    move(device, &touching(device)->overlay, at);
    if (phase == TOUCH_RELEASED)
        release(device);
}

static void press_by_code(Device *device, int x)
{
    start_afresh(device);
    const DgusRecord *record;
    for (size_t cursor = 0; next_live_record(device, &cursor, &record);) {
        Press found = press_of(device, cursor, record);
        if (found.control.box.xs == x)
            begin(device, found, rect_corner(found.box));
    }
}

bool touching_simulate_key(Device *device, TouchPhase phase, unsigned x, unsigned y)
{
    bool is_typed = x >> 8 == 0xAA && y >> 8 == 0xA5, is_coded = x >> 8 == 0xFF;
    touching_follow_page(device);
    if (is_typed && phase == TOUCH_PRESSED) {
        keypad_type(device, (int)((x & 0xFF) << 8 | (y & 0xFF)));
        follow_keypad(device);
    } else if (is_coded && phase == TOUCH_PRESSED) {
        press_by_code(device, (int)x);
    } else if (is_coded && phase == TOUCH_RELEASED) {
        release(device);
    }
    return is_typed || is_coded;
}

static void draw_pressed_picture(Device *device, const Canvas *canvas, bool is_over)
{
    const Touching *state = touching(device);
    const Press *press = &state->press;
    if (is_live(press) && is_over == (press->is_key && state->keypad.is_elsewhere))
        draw_page_part(device, canvas, press->control.pressed, press->control.box, rect_corner(press->box));
}

void touching_draw_under(Device *device, const Canvas *canvas)
{
    draw_pressed_picture(device, canvas, false);
}

void touching_draw_over(Device *device, Page *page, const Canvas *canvas)
{
    const Keypad *keypad = &touching(device)->keypad;
    slide_draw(device, canvas);
    if (!keypad->editor)
        return;
    keypad_draw_keys(device, canvas);
    draw_pressed_picture(device, canvas, true);
    if (keypad->editor->draw)
        keypad->editor->draw(device, keypad, page, canvas);
}
