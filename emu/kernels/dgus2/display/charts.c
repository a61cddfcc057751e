/* Curves and progress bars. */
#include "kernels/dgus2/display/sketch.h"

void sketch_curve(Sketch *sketch, const DgusControl *control)
{
    if (control->channel >= DGUS_CURVES)
        return;
    int next = sketch_word(sketch, VARIABLE_CURVE_STATES + 2 * control->channel);
    int count =
        min_int(sketch_word(sketch, VARIABLE_CURVE_STATES + 2 * control->channel + 1), DGUS_CURVE_WORDS);
    Bytes ring = sketch_bytes(sketch, dgus_curve_buffer(control->channel), 2 * (size_t)DGUS_CURVE_WORDS);
    Rect box = control->box;
    sketch->clip = rect_intersection(sketch->clip, box);
    int step = max_int(control->step, 1), pen = max_int(control->thickness, 1);
    count = min_int(count, (rect_width(box) + pen) / step + 2);

    Point newer = {0, 0};
    for (int age = 0; age < count; age++) {
        int value = word_at(ring.data + 2 * (size_t)((next + DGUS_CURVE_WORDS - 1 - age) % DGUS_CURVE_WORDS));
        Point point = {control->mirrored ? box.xs + age * step : box.xe - age * step,
                       control->centre_y -
                           (int)((int64_t)(value - control->centre_value) * control->scale / 256)};
        if (age || count == 1)
            sketch_line(sketch, point, age ? newer : point, pixel_from_rgb565((unsigned)control->colour),
                        pen);
        newer = point;
    }
}

void sketch_progress(Sketch *sketch, const DgusControl *control)
{
    int value = sketch_value(sketch, control);
    if (control->percent)
        sketch_store(sketch, control->percent_vp,
                     dgus_interpolate(value, control->values, (DgusRange){0, 100}));
    Rect room = control->box;
    if (rect_is_empty(room))
        return;
    if (!control->no_border) {
        sketch_outline(sketch, room, pixel_from_rgb565((unsigned)control->border_colour), 1);
        room = (Rect){room.xs + 1, room.ys + 1, room.xe - 1, room.ye - 1};
    }
    if (!control->no_ground)
        sketch_mark(sketch, MARK_FILL, room, pixel_from_rgb565((unsigned)control->ground_colour));

    bool is_upright = control->grows == DGUS_GROWS_UP || control->grows == DGUS_GROWS_DOWN;
    int whole = max_int(is_upright ? rect_height(room) : rect_width(room), 0);
    int unfilled = whole - dgus_interpolate(value, control->values, (DgusRange){0, whole});
    if (control->grows == DGUS_GROWS_LEFT)
        room.xs += unfilled;
    else if (control->grows == DGUS_GROWS_UP)
        room.ys += unfilled;
    else if (control->grows == DGUS_GROWS_DOWN)
        room.ye -= unfilled;
    else
        room.xe -= unfilled;
    sketch_mark(sketch, MARK_FILL, room, pixel_from_rgb565((unsigned)control->colour));
}
