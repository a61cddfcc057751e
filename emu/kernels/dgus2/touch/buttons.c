/* The controls that act where they are pressed. */
#include "kernels/dgus2/touch/handlers.h"

#include <string.h>

#define FIRST_REPEAT (500 * MILLISECOND)
#define HOLD_UNIT (100 * MILLISECOND)

/* Its sound, its pressed picture and its next page are those of every control. */
const TouchHandler touch_button = {0};

static void return_value(Device *device, Press *press)
{
    press->is_pending = false;
    control_set(device, &press->control, press->control.value);
}

static void press_return_key(Device *device, Press *press)
{
    press->wait = (Time)press->control.hold_time * HOLD_UNIT;
    press->is_pending = true;
    if (!press->wait)
        return_value(device, press);
}

const TouchHandler touch_return_key = {.pressed = press_return_key, .waited = return_value};

static DgusRange limits_of(const DgusControl *control)
{
    unsigned mask = dgus_part_mask(control->part);
    DgusRange limits = control->values;
    if (mask == 0xFFFF)
        return limits;
    if (mask == 0xFF00 || mask == 0x00FF)
        return (DgusRange){limits.from & 0xFF, limits.to & 0xFF};
    return (DgusRange){clamp_int(limits.from, 0, 1), clamp_int(limits.to, 0, 1)};
}

static void step_value(Device *device, Press *press)
{
    const DgusControl *control = &press->control;
    DgusRange limits = limits_of(control);
    int value = control_value(device, control) + (control->down ? -control->step : control->step);
    if (value > limits.to)
        value = control->wrap ? limits.from : limits.to;
    else if (value < limits.from)
        value = control->wrap ? limits.to : limits.from;
    control_set(device, control, value);
    press->wait = REPEAT_INTERVAL;
}

static void press_increment(Device *device, Press *press)
{
    step_value(device, press);
    press->wait = press->control.once ? 0 : FIRST_REPEAT;
}

const TouchHandler touch_increment = {.pressed = press_increment, .waited = step_value};

static void press_bit(Device *device, Press *press)
{
    DgusControl *control = &press->control;
    control->part = DGUS_BIT0 + control->bit % 16;
    control_set(device, control,
                control->action == DGUS_INVERT_BIT ? !control_value(device, control)
                                                   : control->action != DGUS_CLEAR_BIT);
}

static void let_bit_go(Device *device, Press *press)
{
    if (press->control.action == DGUS_SET_BIT_WHILE_PRESSED)
        control_set(device, &press->control, 0);
}

const TouchHandler touch_bit_button = {.pressed = press_bit, .let_go = let_bit_go};

static void copy_bytes(Device *device, const DgusControl *control, int from, int to, int size)
{
    if (!size)
        return;
    uint8_t copy[UINT8_MAX] = {0};
    Bytes source = dgus_bytes(device, (unsigned)from, (size_t)size);
    memcpy(copy, source.data, source.size);
    dgus_write(device, (unsigned)to, (Bytes){copy, (size_t)size});
    control_upload(device, control, (unsigned)to, (unsigned)divide_up((size_t)size, 2));
}

static void copy_at_press(Device *device, Press *press)
{
    const DgusControl *control = &press->control;
    if (control->on_press)
        copy_bytes(device, control, control->press_from, control->press_to, control->press_bytes);
    press->wait = control->on_hold ? REPEAT_INTERVAL : 0;
}

static void copy_while_held(Device *device, Press *press)
{
    const DgusControl *control = &press->control;
    copy_bytes(device, control, control->hold_from, control->hold_to, control->hold_bytes);
    press->wait = REPEAT_INTERVAL;
}

static void copy_at_release(Device *device, Press *press)
{
    const DgusControl *control = &press->control;
    if (control->on_release)
        copy_bytes(device, control, control->release_from, control->release_to, control->release_bytes);
}

const TouchHandler touch_copy = {
    .pressed = copy_at_press, .waited = copy_while_held, .let_go = copy_at_release};
