/* The controls that choose, move or turn an icon. */
#include "kernels/dgus2/display/sketch.h"
#include "render/circles.h"

#include <stdlib.h>

enum { CYCLES_OF_A_BIT_ICON = 5, BITS = 16 };

static void put_icon(Sketch *sketch, const DgusControl *control, int number, Point at)
{
    sketch_picture(sketch, icon_source(control->library, number), at, blend_of(control));
}

void sketch_icon(Sketch *sketch, const DgusControl *control)
{
    int value = sketch_word(sketch, control->vp);
    if (value >= control->values.from && value <= control->values.to)
        put_icon(sketch, control, dgus_interpolate(value, control->values, control->icons), control->at);
}

void sketch_slider(Sketch *sketch, const DgusControl *control)
{
    int along =
        dgus_interpolate(sketch_value(sketch, control), control->values, control->travel) - control->shift;
    put_icon(sketch, control, control->icon,
             control->vertical ? (Point){control->across, along} : (Point){along, control->across});
}

void sketch_needle(Sketch *sketch, const DgusControl *control)
{
    DgusRange angles = control->angles;
    if (angles.to < angles.from)
        angles.to += HALF_DEGREES;
    int angle = dgus_interpolate(sketch_value(sketch, control), control->values, angles) % HALF_DEGREES;
    sketch_turned(sketch, icon_source(control->library, control->icon),
                  (Rotation){control->pivot, control->at, angle}, blend_of(control));
}

static int frames_in(DgusRange icons)
{
    return abs(icons.to - icons.from) + 1;
}

static int icon_after(DgusRange icons, int64_t steps)
{
    int frame = (int)(steps % frames_in(icons));
    return icons.to < icons.from ? icons.from - frame : icons.from + frame;
}

/* Writing the value that it already has does not start it again. */
static void follow_value(Sketch *sketch, const DgusControl *control, unsigned value, Time step)
{
    Motion *motion = &sketch->shown->subject->motion;
    if (motion->has_begun && motion->cause == value)
        return;
    int64_t earlier = motion->earlier + (motion->runs ? sketch_steps(sketch, motion->since, step) : 0);
    *motion = (Motion){.has_begun = true,
                       .cause = value,
                       .since = sketch->device->clock.now,
                       .earlier = control->restart ? 0 : earlier,
                       .runs = value == (unsigned)control->start && control->start != control->stop};
}

/* Forwards it rests on its last icon, and backwards on the stop icon. */
static int icon_of_single_run(Sketch *sketch, const DgusControl *control, int value, Time step)
{
    Time since = sketch->shown->subject->motion.since;
    int64_t steps = sketch_steps(sketch, since, step), frames = frames_in(control->icons);
    if (value == control->stop && steps < frames) {
        sketch_await_step(sketch, since, step);
        return icon_after(control->icons, frames - 1 - steps);
    }
    if (value == control->stop || value != control->start)
        return control->stop_icon;
    if (steps >= frames - 1)
        return control->icons.to;
    sketch_await_step(sketch, since, step);
    return icon_after(control->icons, steps);
}

void sketch_animation(Sketch *sketch, const DgusControl *control)
{
    const Motion *motion = &sketch->shown->subject->motion;
    Time step = (Time)max_int(control->cycles, 1) * DGUS_CYCLE;
    int value = sketch_word(sketch, control->vp);
    follow_value(sketch, control, (unsigned)value, step);
    if (control->once) {
        put_icon(sketch, control, icon_of_single_run(sketch, control, value, step), control->at);
    } else if (value == control->stop) {
        put_icon(sketch, control, control->stop_icon, control->at);
    } else if (value == control->start) {
        int64_t steps = motion->earlier + sketch_steps(sketch, motion->since, step);
        put_icon(sketch, control, icon_after(control->icons, steps), control->at);
        if (frames_in(control->icons) > 1)
            sketch_await_step(sketch, motion->since, step);
    }
}

static void put_bit_icon(Sketch *sketch, const DgusControl *control, bool is_set, Point at)
{
    DgusRange icons;
    if (!dgus_icons_of_bit(control, is_set, &icons))
        return;
    Time since = dgus(sketch->device)->page_shown_at, step = CYCLES_OF_A_BIT_ICON * DGUS_CYCLE;
    put_icon(sketch, control, icon_after(icons, sketch_steps(sketch, since, step)), at);
    if (frames_in(icons) > 1)
        sketch_await_step(sketch, since, step);
}

void sketch_bit_icons(Sketch *sketch, const DgusControl *control)
{
    unsigned value = (unsigned)sketch_word(sketch, control->vp);
    Point at = control->at;
    for (unsigned position = 0; position < BITS; position++) {
        bool is_active = bit((unsigned)control->bits, position);
        if (is_active)
            put_bit_icon(sketch, control, bit(value, position), at);
        if (is_active || control->keep_gaps)
            *(control->vertical ? &at.y : &at.x) += control->pitch;
    }
}
