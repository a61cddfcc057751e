/* The sixteen icon animations, which run with no help from the host. */
#include "kernels/checks/bounds.h"
#include "kernels/t5uic1/t5uic1.h"

#include <stdio.h>

/* They show without 0x3D, and 0x3D must not wipe them, so they go to both pages. */
static void draw_next_icon(Device *device, Animation *animation)
{
    const Surface *icon = t5uic1_find_icon(device, animation->library, animation->next);
    animation->next = animation->next < animation->last ? animation->next + 1 : animation->first;
    if (!icon)
        return;
    const Screen *screen = &device->screen;
    check_on_screen(device, rect_at(animation->at, icon->size), "the icon");
    canvas_copy(&screen->back->canvas, animation->at, icon, surface_bounds(icon));
    if (screen->front != screen->back)
        canvas_copy(&screen->front->canvas, animation->at, icon, surface_bounds(icon));
}

static void on_delay_over(Device *device, Timer *timer)
{
    Animation *animation = (Animation *)timer;
    char subject[32];
    snprintf(subject, sizeof subject, "animation %d", (int)(animation - t5(device)->animations));
    device->topic.subject = subject;
    draw_next_icon(device, animation);
    device->topic.subject = NULL;

    Time cycle = animation->delay * (Time)(animation->last - animation->first + 1);
    timer_start(&device->clock, timer, animation->delay + clock_unseen_repeats(&device->clock, cycle),
                on_delay_over);
}

static void switch_animation(Device *device, Animation *animation, bool on)
{
    if (!on) {
        timer_stop(&device->clock, &animation->timer);
        return;
    }
    if (animation->restarts || animation->next < animation->first || animation->next > animation->last)
        animation->next = animation->first;
    draw_next_icon(device, animation);
    timer_start(&device->clock, &animation->timer, animation->delay, on_delay_over);
}

void t5uic1_set_animation(Device *device, Reader *in)
{
    Point at = read_point(in);
    unsigned mode = read_bits(in);
    int library = read_byte(in);
    int first = read_byte(in);
    int last = read_byte(in);
    if (first > last) {
        report_as_note(device, D_OUT_OF_RANGE,
                       "the first icon, %d, comes after the last, %d; the frame is ignored here, and a real "
                       "module may do otherwise",
                       first, last);
        return;
    }
    Animation *animation = &t5(device)->animations[mode & 0x0F];
    timer_stop(&device->clock, &animation->timer);
    *animation = (Animation){.defined = true,
                             .restarts = bit(mode, 6),
                             .at = at,
                             .library = library,
                             .first = first,
                             .last = last,
                             .next = animation->next,
                             .delay = (Time)max_int(1, read_byte(in)) * 10 * MILLISECOND};
    switch_animation(device, animation, bit(mode, 7));
}

void t5uic1_switch_animations(Device *device, Reader *in)
{
    unsigned mask = read_number(in, 2);
    /* A host may well send FFFF to start all that it has set up. */
    bool starts_any = false;
    for (unsigned i = 0; i < T5UIC1_ANIMATIONS; i++)
        starts_any |= bit(mask, i) && t5(device)->animations[i].defined;
    for (unsigned i = 0; i < T5UIC1_ANIMATIONS; i++) {
        Animation *animation = &t5(device)->animations[i];
        if (bit(mask, i) && !animation->defined)
            (starts_any ? report_as_note : report)(device, D_UNDEFINED_ANIMATION,
                                                   "animation %u was never set up with 0x28", i);
        else if (bit(mask, i) != animation->timer.running)
            switch_animation(device, animation, bit(mask, i));
    }
}
