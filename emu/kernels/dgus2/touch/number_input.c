/* Typing a number. Keypad.typed holds it as it shows: a sign, digits, a point and more digits. */
#include "kernels/dgus2/touch/handlers.h"

#include <string.h>

static bool is_negative(const Typed *typed)
{
    return typed->length && typed->bytes[0] == '-';
}

/* The length, if there is none. */
static size_t point_of(const Typed *typed)
{
    const uint8_t *point = memchr(typed->bytes, '.', typed->length);
    return point ? (size_t)(point - typed->bytes) : typed->length;
}

static int decimals_of(const Typed *typed)
{
    return max_int((int)typed->length - (int)point_of(typed) - 1, 0);
}

static bool has_room_for(const Keypad *keypad, int key)
{
    const Typed *typed = &keypad->typed;
    bool has_point = point_of(typed) < typed->length;
    if (key == '.')
        return !has_point && keypad->control.decimals;
    return key >= '0' && key <= '9' &&
           (has_point ? decimals_of(typed) < keypad->control.decimals
                      : (int)typed->length - is_negative(typed) < keypad->control.digits);
}

static void turn_sign(Typed *typed)
{
    typed->cursor = 0;
    if (is_negative(typed))
        typed_edit(typed, ENCODING_8BIT, DGUS_KEY_DELETE);
    else
        typed_insert(typed, "-", 1, SIZE_MAX);
    typed->cursor = typed->length;
}

static bool append_digit(uint64_t *magnitude, unsigned digit, uint64_t largest)
{
    if (*magnitude > (largest - digit) / 10)
        return false;
    *magnitude = *magnitude * 10 + digit;
    return true;
}

/* Times 10 for each of the control's decimals. False without a digit, and beyond 64 bits. */
static bool read_typed(const Keypad *keypad, int64_t *value)
{
    const Typed *typed = &keypad->typed;
    uint64_t magnitude = 0, largest = (uint64_t)INT64_MAX + is_negative(typed);
    bool has_digit = false;
    for (size_t i = 0; i < typed->length; i++) {
        if (typed->bytes[i] < '0')
            continue;
        has_digit = true;
        if (!append_digit(&magnitude, typed->bytes[i] - (unsigned)'0', largest))
            return false;
    }
    for (int i = decimals_of(typed); i < keypad->control.decimals; i++)
        if (!append_digit(&magnitude, 0, largest))
            return false;
    *value = (int64_t)(is_negative(typed) ? ~magnitude + 1 : magnitude);
    return has_digit;
}

/* The record does not say whether its limits are signed. They are, unless that puts them out of order. */
static bool is_within_limits(DgusRange limits, int64_t value)
{
    if (limits.from > limits.to)
        return value >= (uint32_t)limits.from && value <= (uint32_t)limits.to;
    return value >= limits.from && value <= limits.to;
}

static void store_number(Device *device, Keypad *keypad)
{
    DgusControl *control = &keypad->control;
    int64_t value;
    if (!read_typed(keypad, &value) || (control->limited && !is_within_limits(control->values, value)))
        return;
    keypad_end_signal(device, keypad); /* first, in case it has the same variable */
    if (control->type == DGUS_UINT8_HIGH || control->type == DGUS_UINT8_LOW) {
        control->part = control->type == DGUS_UINT8_HIGH ? DGUS_HIGH_BYTE : DGUS_LOW_BYTE;
        control_set(device, control, (uint8_t)value);
        return;
    }
    uint8_t bytes[sizeof value];
    unsigned words = (unsigned)dgus_type_words(control->type);
    put_big_endian(bytes, 2 * (size_t)words, (uint64_t)value);
    dgus_write(device, (unsigned)control->vp, (Bytes){bytes, 2 * (size_t)words});
    control_upload(device, control, (unsigned)control->vp, words);
}

static bool type_number(Device *device, Keypad *keypad, int key)
{
    if (key == DGUS_KEY_ENTER)
        store_number(device, keypad);
    else if (key == DGUS_KEY_BACKSPACE)
        typed_edit(&keypad->typed, ENCODING_8BIT, key);
    else if (key == '-')
        turn_sign(&keypad->typed);
    else if (has_room_for(keypad, key))
        typed_insert(&keypad->typed, &(uint8_t){(uint8_t)key}, 1, SIZE_MAX);
    return key == DGUS_KEY_ENTER;
}

static void draw_number(Device *device, const Keypad *keypad, Page *page, const Canvas *canvas)
{
    const DgusControl *control = &keypad->control;
    Typed shown = keypad->typed;
    if (control->masked)
        memset(shown.bytes, '*', shown.length);
    Lettering lettering = lettering_of_width(control->font, control->width, control->colour);
    Bytes text = {shown.bytes, shown.length};
    glyphs_draw(device, page, canvas, &lettering,
                (Point){control->at.x - glyphs_width(device, &lettering, text), control->at.y}, text);
    draw_cursor(canvas, control, control->at, lettering.narrow.cell.height);
}

const TouchHandler touch_number_input = {.editor = &(const Editor){.type = type_number, .draw = draw_number}};
