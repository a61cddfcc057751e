/* The controls that change what lies below them: brightness, and the rolling area. */
#include "kernels/dgus2/display/sketch.h"

void sketch_brightness(Sketch *sketch, const DgusControl *control)
{
    int percent = sketch_word(sketch, control->vp);
    if (percent < 100)
        sketch_mark(sketch, MARK_DIM, control->box, 0)->percent = percent;
}

void sketch_scroll(Sketch *sketch, const DgusControl *control)
{
    Rect box = rect_intersection(control->box, sketch->clip);
    bool is_upright = control->moves == DGUS_MOVES_UP || control->moves == DGUS_MOVES_DOWN;
    int length = is_upright ? rect_height(box) : rect_width(box);
    if (rect_is_empty(box) || control->step % length == 0)
        return;
    Time since = dgus(sketch->device)->page_shown_at;
    int distance = (int)(sketch_steps(sketch, since, DGUS_CYCLE) % length * control->step % length);
    if (control->moves != DGUS_MOVES_RIGHT && control->moves != DGUS_MOVES_DOWN)
        distance = -distance;
    if (distance)
        sketch_mark(sketch, MARK_ROLL, box, 0)->distance =
            is_upright ? (Point){0, distance} : (Point){distance, 0};
    sketch_await_step(sketch, since, DGUS_CYCLE);
}
