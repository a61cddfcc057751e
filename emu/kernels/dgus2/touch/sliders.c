/* The controls whose value follows the finger. */
#include "kernels/dgus2/touch/handlers.h"
#include "render/circles.h"

#include <math.h>
#include <stdlib.h>

static int along(const DgusControl *control, Point at)
{
    return control->vertical ? at.y : at.x;
}

static void set_if_changed(Device *device, Press *press, int value)
{
    if (!press->has_value || press->value != value)
        control_set(device, &press->control, value);
    press->has_value = true;
    press->value = value;
}

static void follow_track(Device *device, Press *press)
{
    const DgusControl *control = &press->control;
    DgusRange track = {along(control, rect_corner(control->track)),
                       along(control, (Point){control->track.xe, control->track.ye})};
    set_if_changed(device, press, dgus_interpolate(along(control, press->at), track, control->values));
}

const TouchHandler touch_drag = {.pressed = follow_track, .moved = follow_track};

static int within_a_turn(int angle)
{
    return (angle % HALF_DEGREES + HALF_DEGREES) % HALF_DEGREES;
}

/* Clockwise from the top, as a needle turns. */
static int angle_of(Point offset)
{
    return within_a_turn((int)lround(atan2(offset.x, -offset.y) * HALF_DEGREES / (2 * acos(-1))));
}

static bool is_on_ring(DgusRange radii, Point offset)
{
    double distance = hypot(offset.x, offset.y);
    return distance >= min_int(radii.from, radii.to) && distance <= max_int(radii.from, radii.to);
}

static void follow_angle(Device *device, Press *press)
{
    const DgusControl *control = &press->control;
    /* DWIN's own demo leaves the centre at 0,0, with a ring far smaller than its dial. */
    bool has_centre = control->at.x || control->at.y;
    Point centre = has_centre ? control->at : rect_centre(control->box);
    Point offset = {press->at.x - centre.x, press->at.y - centre.y};
    if (!(offset.x || offset.y) || (has_centre && !press->has_value && !is_on_ring(control->radii, offset)))
        return;
    int sweep = within_a_turn(control->angles.to - control->angles.from - 1) + 1;
    int turned = within_a_turn(angle_of(offset) - control->angles.from);
    if (turned > sweep) /* in the gap, the nearer end counts */
        turned = turned - sweep < HALF_DEGREES - turned ? sweep : 0;
    set_if_changed(device, press, dgus_interpolate(turned, (DgusRange){0, sweep}, control->values));
}

const TouchHandler touch_dial = {.pressed = follow_angle, .moved = follow_angle};

/* Press.value is how many pixels have been reported. */
static void count_steps(Device *device, Press *press)
{
    const DgusControl *control = &press->control;
    int step = max_int(control->step, 1);
    int steps = (along(control, press->at) - along(control, press->start) - press->value) / step;
    steps = clamp_int(steps, -UINT8_MAX, UINT8_MAX);
    if (!steps)
        return;
    press->value += steps * step;
    bool lowers = control->vertical ? steps > 0 : steps < 0; /* so that a wheel rolls with the finger */
    unsigned address = (unsigned)control->vp + 1;
    dgus_write_word(device, address, (lowers ? 0xFF00U : 0) | (unsigned)abs(steps));
    control_upload(device, control, address, 1);
}

const TouchHandler touch_spin = {.moved = count_steps};

/* The variable is how far the strip has moved left or up, and Press.value how far the finger has. */
static void push_strip(Device *device, Press *press)
{
    const DgusControl *control = &press->control;
    int pushed = along(control, press->start) - along(control, press->at);
    int before = control_value(device, control);
    int after = clamp_int(before + pushed - press->value, 0, INT16_MAX);
    press->value = pushed;
    if (after != before)
        control_set(device, control, after);
}

const TouchHandler touch_icon_swipe = {.moved = push_strip};
