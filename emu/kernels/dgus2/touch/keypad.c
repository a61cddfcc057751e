#include "kernels/dgus2/touch/handlers.h"

#include <stdlib.h>

/* Keys come at a finger's pace, so nothing is gained by finding out what each has changed. */
static void redraw(Device *device)
{
    drawing_damage(device, screen_bounds(&device->screen));
}

static void gather_keys(Device *device, Keypad *keypad, int page)
{
    const DgusControl *control = &keypad->control;
    size_t count;
    const DgusRecord *records = dgus_page_records(&dgus(device)->touches, page, &count);
    for (size_t i = 0; i < count; i++) {
        if (records[i].row->id != DGUS_BUTTON)
            continue;
        DgusControl key;
        dgus_decode(records[i].row, records[i].bytes, &key);
        if (!keypad->is_elsewhere)
            LIST_ADD(keypad->keys, (Key){&records[i], key.box});
        else if (rects_overlap(key.box, control->keypad_box))
            LIST_ADD(keypad->keys,
                     (Key){&records[i], rect_moved(key.box, control->keypad_at.x - control->keypad_box.xs,
                                                   control->keypad_at.y - control->keypad_box.ys)});
    }
}

void keypad_open(Device *device, const Editor *editor, const DgusRecord *owner, const DgusControl *control)
{
    if (control->row->id == DGUS_NUMBER_INPUT && control->keypad == DGUS_KEYPAD_ASSEMBLY) {
        report(device, D_UNKNOWN_LAYOUT,
               "the number input for variable %04X wants a keypad from an assembly file, which vlcm cannot "
               "read; put the keys on a page",
               control->vp);
        return;
    }
    Keypad *keypad = &touching(device)->keypad;
    *keypad = (Keypad){.owner = owner,
                       .control = *control,
                       .is_elsewhere = editor->is_menu || control->keypad != DGUS_KEYPAD_HERE};
    int page = keypad->is_elsewhere ? control->keypad_page : device->display.page;
    gather_keys(device, keypad, page);
    if (!keypad->keys.count) {
        report_as_note(device, D_ODD_CONTROL,
                       "the %s for variable %04X does not open, because it finds no keys on page %d; put "
                       "basic buttons there",
                       control->row->name, control->vp, page);
        return;
    }
    keypad->editor = editor;
    if (control->signal) {
        keypad->before_signal = dgus_word(device, (unsigned)control->signal_vp);
        dgus_write_word(device, (unsigned)control->signal_vp, (unsigned)control->signal_value);
    }
    if (editor->start)
        editor->start(device, keypad);
    redraw(device);
}

void keypad_end_signal(Device *device, Keypad *keypad)
{
    if (keypad->control.signal)
        dgus_write_word(device, (unsigned)keypad->control.signal_vp, keypad->before_signal);
    keypad->control.signal = false;
}

void keypad_close(Device *device)
{
    Keypad *keypad = &touching(device)->keypad;
    if (!keypad->editor)
        return;
    keypad_end_signal(device, keypad);
    free(keypad->keys.items);
    buffer_free(&keypad->spelling.candidates);
    *keypad = (Keypad){0};
    redraw(device);
}

/* True if the key ends the input. */
static bool take_key(Device *device, Keypad *keypad, int code)
{
    int key = code & 0xFF, capital = code >> 8;
    if (code == DGUS_KEY_CLOSE)
        return true;
    if (keypad->editor->is_menu)
        return keypad->editor->type(device, keypad, key);
    keypad->caps_lock ^= key == DGUS_KEY_CAPS_LOCK;
    bool is_shifted = keypad->caps_lock && capital && key < DGUS_KEY_CANCEL;
    return key == DGUS_KEY_CANCEL || keypad->editor->type(device, keypad, is_shifted ? capital : key);
}

void keypad_type(Device *device, int code)
{
    Keypad *keypad = &touching(device)->keypad;
    if (!keypad->editor || code == DGUS_NONE)
        return;
    if (take_key(device, keypad, code))
        keypad_close(device);
    redraw(device);
}

bool keypad_pick(Device *device, Point at)
{
    Keypad *keypad = &touching(device)->keypad;
    if (!keypad->editor || !keypad->editor->pick || !keypad->editor->pick(keypad, at))
        return false;
    redraw(device);
    return true;
}

void keypad_draw_keys(Device *device, const Canvas *canvas)
{
    const Keypad *keypad = &touching(device)->keypad;
    if (keypad->is_elsewhere)
        draw_page_part(device, canvas, keypad->control.keypad_page, keypad->control.keypad_box,
                       keypad->control.keypad_at);
    for (size_t i = 0; keypad->caps_lock && i < keypad->keys.count; i++) {
        const Key *key = &keypad->keys.items[i];
        DgusControl button;
        dgus_decode(key->record->row, key->record->bytes, &button);
        if ((button.key & 0xFF) == DGUS_KEY_CAPS_LOCK)
            draw_page_part(device, canvas, button.pressed, button.box, rect_corner(key->box));
    }
}

static bool choose_from_menu(Device *device, Keypad *keypad, int key)
{
    control_set(device, &keypad->control, key);
    return true;
}

const TouchHandler touch_popup = {.editor = &(const Editor){.type = choose_from_menu, .is_menu = true}};
