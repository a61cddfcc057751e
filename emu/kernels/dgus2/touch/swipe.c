/* The page swipe. A band of the page follows the finger, and at the release it slides away or back. */
#include "kernels/dgus2/touch/handlers.h"

#include <stdlib.h>

#define SWIPE_TIME_UNIT (40 * MILLISECOND)
enum { TREMBLE = 8 /* pixels that a finger moves without meaning to */ };

void slide_stop(Device *device)
{
    Slide *slide = &touching(device)->slide;
    if (!slide->band)
        return;
    timer_stop(&device->clock, &slide->timer);
    drawing_damage(device, slide->area);
    surface_release(slide->band);
    *slide = (Slide){0};
}

void slide_draw(Device *device, const Canvas *canvas)
{
    const Slide *slide = &touching(device)->slide;
    if (!slide->band)
        return;
    Rect area = slide->area;
    bool is_forwards = slide->offset < 0;
    draw_page_part(device, canvas, is_forwards ? slide->following : slide->previous, area,
                   (Point){slide->offset + (is_forwards ? 1 : -1) * rect_width(area), area.ys});
    canvas_copy(canvas, (Point){slide->offset, area.ys}, slide->band, surface_bounds(slide->band));
}

static void slide_start(Device *device, const DgusControl *control)
{
    Rect screen = screen_bounds(&device->screen);
    Rect area = rect_intersection(screen, (Rect){0, control->rows.from, screen.xe, control->rows.to});
    if (rect_is_empty(area))
        return;
    Surface *band = surface_create_unset(rect_size(area));
    surface_copy(band, (Point){0, 0}, device_canvas(device)->surface, area);
    touching(device)->slide = (Slide){.band = band,
                                      .area = area,
                                      .speed = control->speed,
                                      .previous = control->previous,
                                      .following = control->following};
}

static void on_slide_due(Device *device, Timer *timer)
{
    Slide *slide = &touching(device)->slide;
    slide->offset += clamp_int(slide->goal - slide->offset, -slide->speed, slide->speed);
    drawing_damage(device, slide->area);
    if (slide->offset == slide->goal)
        slide_stop(device);
    else
        timer_start(&device->clock, timer, DGUS_CYCLE, on_slide_due);
    dgus_settle(device);
}

/* DGUS_NONE where no page lies that way. */
static int page_aimed_at(const Press *press)
{
    return press->at.x < press->start.x ? press->control.following : press->control.previous;
}

static void pull_band(Device *device, Press *press)
{
    Slide *slide = &touching(device)->slide;
    int offset = page_aimed_at(press) == DGUS_NONE ? 0 : press->at.x - press->start.x;
    if (!slide->band && abs(offset) > TREMBLE)
        slide_start(device, &press->control);
    if (!slide->band)
        return;
    slide->offset = offset;
    drawing_damage(device, slide->area);
}

/* A short swipe must be quick. Half the screen is enough at any pace. */
static bool is_far_enough(const Device *device, const Press *press)
{
    int distance = abs(press->at.x - press->start.x);
    bool is_quick =
        device->clock.now - press->started_at <= (Time)press->control.swipe_time * SWIPE_TIME_UNIT;
    return distance >= max_int(press->control.distance, 1) &&
           (is_quick || 2 * distance > rect_width(screen_bounds(&device->screen)));
}

static void end_swipe(Device *device, Press *press)
{
    Slide *slide = &touching(device)->slide;
    if (!press->is_cancelled && is_far_enough(device, press) &&
        dgus_turn_page(device, page_aimed_at(press))) {
        slide->goal = (slide->offset < 0 ? -1 : 1) * rect_width(slide->area);
        if (press->control.reports)
            control_upload(device, &press->control, VARIABLE_CURRENT_PAGE, 1);
    }
    if (slide->band && slide->speed)
        timer_start(&device->clock, &slide->timer, DGUS_CYCLE, on_slide_due);
    else
        slide_stop(device);
}

const TouchHandler touch_swipe = {.moved = pull_band, .let_go = end_swipe, .lies_over = true};
