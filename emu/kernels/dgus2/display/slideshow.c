/* The page animation. It turns the pages themselves, or shows the pictures of a library of its own. */
#include "kernels/dgus2/display/sketch.h"

#include <stdlib.h>

#define FRAME_TIME_UNIT (8 * MILLISECOND)

static void on_frame(Device *device, Timer *timer)
{
    Slideshow *show = &dgus(device)->drawing->slideshow;
    if (show->page_turns != dgus(device)->page_turns)
        return;
    dgus_turn_page(device, show->next);
    show->page_turns = dgus(device)->page_turns;
    if (show->next != show->last) {
        show->next += show->next < show->last ? 1 : -1;
        timer_start(&device->clock, timer, show->frame_time, on_frame);
    }
    dgus_settle(device);
}

/* If the animations have come round to this page, the laps before anything else can happen are left out. */
static Time unseen_laps(Device *device, Slideshow *show)
{
    const Clock *clock = &device->clock;
    if (show->page_turns != dgus(device)->page_turns)
        show->starts.count = 0;
    for (size_t i = 0; i < show->starts.count; i++) {
        PageVisit start = show->starts.items[i];
        if (start.page != device->display.page || start.at == clock->now)
            continue;
        show->starts.count = 0;
        const Timer *other = clock->first;
        while (other && (other == &show->timer || other == &dgus(device)->drawing->timer))
            other = other->next;
        Clock quiet = {.now = clock->now,
                       .horizon = other && other->due < clock->horizon ? other->due : clock->horizon};
        return quiet.horizon > quiet.now ? clock_unseen_repeats(&quiet, clock->now - start.at) : 0;
    }
    LIST_ADD(show->starts, (PageVisit){device->display.page, clock->now});
    return 0;
}

static void start_turning(Device *device, DgusRange pages, Time first_delay, Time frame_time)
{
    Slideshow *show = &dgus(device)->drawing->slideshow;
    Time skipped = unseen_laps(device, show);
    show->page_turns = dgus(device)->page_turns;
    show->next = pages.from;
    show->last = pages.to;
    show->frame_time = frame_time;
    timer_start(&device->clock, &show->timer, first_delay + skipped, on_frame);
}

static void show_own_library(Sketch *sketch, const DgusControl *control, Time frame_time)
{
    Time since = dgus(sketch->device)->page_shown_at;
    int last_step = abs(control->pages.to - control->pages.from);
    int64_t steps = sketch_steps(sketch, since, frame_time);
    if (steps < last_step)
        sketch_await_step(sketch, since, frame_time);
    int picture = dgus_interpolate(steps < last_step ? (int)steps : last_step, (DgusRange){0, last_step},
                                   control->pages);
    sketch_picture(sketch, icon_source(control->library, picture), (Point){0, 0}, PLAIN_BLEND);
    if (sketch->is_new && control->library >= DGUS_FIRST_NAND_SLOT)
        start_turning(sketch->device, (DgusRange){control->after, control->after},
                      (Time)(last_step + 1) * frame_time, frame_time);
}

/* On one of its own pages it goes on from there. On the last, or on any other, it goes to the first, so a
 * second control on the last page makes a loop. */
void sketch_page_animation(Sketch *sketch, const DgusControl *control)
{
    Device *device = sketch->device;
    Time frame_time = (Time)max_int(control->frame_time, 1) * FRAME_TIME_UNIT;
    if (control->library && control->library != t5l_page_library(device)) {
        show_own_library(sketch, control, frame_time);
        return;
    }
    DgusRange pages = control->pages;
    int page = device->display.page;
    if (page != pages.to && page >= min_int(pages.from, pages.to) && page <= max_int(pages.from, pages.to))
        pages.from = page + (page < pages.to ? 1 : -1);
    if (sketch->is_new && pages.from != page)
        start_turning(device, pages, frame_time, frame_time);
}
