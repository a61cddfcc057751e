/* Paints the damaged parts of the screen, keeps the animations' timer, and lists the visible text. */
#include "kernels/dgus2/display/scene.h"
#include "kernels/dgus2/system/system.h"
#include "kernels/dgus2/touch/touch.h"

#include <stdlib.h>

static void paint_ground(const Drawing *drawing, const Canvas *canvas)
{
    if (!drawing->picture || !rect_contains(surface_bounds(drawing->picture), canvas->clip))
        canvas_fill(canvas, canvas->clip, BLACK);
    if (drawing->picture)
        canvas_copy(canvas, (Point){0, 0}, drawing->picture, surface_bounds(drawing->picture));
}

/* Everything within the canvas's clip, from the bottom to the top. */
static void paint(Device *device, Page *page, const Canvas *canvas)
{
    const Drawing *drawing = dgus(device)->drawing;
    paint_ground(drawing, canvas);
    touching_draw_under(device, canvas);
    ControlSet near = lookup_area(&drawing->lookup, canvas->clip);
    for (size_t i; set_take(&near, &i);) {
        const Shown *shown = &drawing->shown.items[i];
        if (!rects_overlap(shown->box, canvas->clip))
            continue;
        for (const Mark *mark = shown->marks.items, *end = mark + shown->marks.count; mark < end; mark++)
            if (rects_overlap(mark->box, canvas->clip))
                mark_paint(device, mark, &page->labels, *canvas);
    }
    touching_draw_over(device, page, canvas);
    system_draw_over(device, canvas);
}

static void repair(Device *device, Drawing *drawing)
{
    Page *page = device->screen.back;
    damage_spread(drawing);
    for (size_t i = 0; i < drawing->damage_count; i++) {
        Paint claim = {.area = drawing->damage[i], .coverage = COVERS_ALL};
        if (canvas_claim(&page->canvas, &claim))
            paint(device, page, &(Canvas){.surface = page->canvas.surface, .clip = claim.area});
    }
    drawing->damage_count = 0;
}

/* A real module would not have drawn a placeholder, so that hides nothing. */
static void cover_text(void *context, const Paint *paint)
{
    Page *page = context;
    if (!paint->source || paint->source != page->screen->placeholder)
        labels_cover(&page->labels, paint);
}

/* Painting a part of the screen would cut strings in two, so they come from a whole page that is painted
 * aside, and only when somebody asks. */
static const Labels *list_text(void *context)
{
    Device *device = context;
    Drawing *drawing = dgus(device)->drawing;
    if (drawing->text_version == device->screen.version)
        return &drawing->text;
    Rect screen = screen_bounds(&device->screen);
    Page aside = {.screen = &device->screen};
    aside.canvas = (Canvas){surface_create_unset(rect_size(screen)), screen, cover_text, &aside};
    paint(device, &aside, &aside.canvas);
    surface_release(aside.canvas.surface);
    labels_free(&drawing->text);
    drawing->text = aside.labels;
    drawing->text_version = device->screen.version;
    return &drawing->text;
}

static void on_due(Device *device, Timer *timer)
{
    (void)timer;
    dgus_settle(device);
}

/* A sketch follows from the time alone, so the steps that nobody can see before the horizon are left out. */
static void keep_timer(Clock *clock, Drawing *drawing)
{
    if (drawing->due == NEVER) {
        timer_stop(clock, &drawing->timer);
        return;
    }
    Time due = drawing->due > clock->horizon ? drawing->due : clock->horizon;
    if (!drawing->timer.running || drawing->timer.due != due)
        timer_start(clock, &drawing->timer, due > clock->now ? due - clock->now : 0, on_due);
}

void drawing_start(Device *device)
{
    dgus(device)->drawing = xcalloc(1, sizeof(Drawing));
}

void drawing_stop(Device *device)
{
    Drawing *drawing = dgus(device)->drawing;
    if (!drawing)
        return;
    device->screen.back->labels.lister = (Lister){0};
    timer_stop(&device->clock, &drawing->timer);
    timer_stop(&device->clock, &drawing->slideshow.timer);
    free(drawing->slideshow.starts.items);
    scene_free(drawing);
    labels_free(&drawing->text);
    free(drawing);
    dgus(device)->drawing = NULL;
}

/* The host can turn the screen, which moves every pixel and may start it afresh. */
static void follow_screen(Device *device, Drawing *drawing)
{
    Labels *labels = &device->screen.back->labels;
    if (labels->lister.list && drawing->quarter_turns == device->screen.quarter_turns)
        return;
    labels->lister = (Lister){list_text, device};
    drawing->quarter_turns = device->screen.quarter_turns;
    drawing->damage_count = 0;
    drawing_damage(device, screen_bounds(&device->screen));
}

void drawing_update(Device *device)
{
    Drawing *drawing = dgus(device)->drawing;
    follow_screen(device, drawing);
    scene_update(device);
    if (drawing->damage_count)
        repair(device, drawing);
    keep_timer(&device->clock, drawing);
}
