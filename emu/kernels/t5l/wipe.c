/* 0x7D: a new page that sweeps over the old one. */
#include "kernels/t5l/t5l.h"

#include <stdlib.h>

#define WIPE_TIME (500 * MILLISECOND)
enum { STEPS = 25, BLINDS = 8 };
enum { TO_SIDES, DIAGONAL, DOWNWARDS, RIGHTWARDS, UPWARDS, LEFTWARDS, TO_TOP_AND_BOTTOM, BOX, IN_BLINDS };

/* The part of a row that shows the new page after so many steps. */
static Rect revealed(int style, Size size, int y, int step)
{
    int across = size.width * step / STEPS, down = size.height * step / STEPS;
    int blind = (size.height + BLINDS - 1) / BLINDS;
    Rect row = {0, y, size.width - 1, y},
         middle = {(size.width - across) / 2, y, (size.width + across) / 2 - 1, y};
    bool near_middle = abs(2 * y + 1 - size.height) < down;
    switch (style) {
    case TO_SIDES:
        return middle;
    case DIAGONAL:
        return (Rect){0, y, 2 * across - size.width * y / size.height - 1, y};
    case DOWNWARDS:
        return y < down ? row : NO_RECT;
    case RIGHTWARDS:
        return (Rect){0, y, across - 1, y};
    case UPWARDS:
        return y >= size.height - down ? row : NO_RECT;
    case LEFTWARDS:
        return (Rect){size.width - across, y, size.width - 1, y};
    case TO_TOP_AND_BOTTOM:
        return near_middle ? row : NO_RECT;
    case BOX:
        return near_middle ? middle : NO_RECT;
    default:
        return y % blind < blind * step / STEPS ? row : NO_RECT;
    }
}

void t5l_finish_wipe(Device *device)
{
    Wipe *wipe = &t5l(device)->wipe;
    if (!wipe->picture)
        return;
    timer_stop(&device->clock, &wipe->timer);
    canvas_copy(device_canvas(device), (Point){0, 0}, wipe->picture, surface_bounds(wipe->picture));
    surface_release(wipe->picture);
    wipe->picture = NULL;
}

static void on_step(Device *device, Timer *timer)
{
    const Wipe *wipe = &t5l(device)->wipe;
    int step = (int)((device->clock.now - wipe->started) * STEPS / WIPE_TIME);
    if (step >= STEPS) {
        t5l_finish_wipe(device);
        return;
    }
    timer_start(&device->clock, timer, WIPE_TIME / STEPS, on_step);
    if (timer->due <= device->clock.horizon)
        return; /* nobody can see this step */
    for (int y = 0; y < wipe->picture->size.height; y++) {
        Rect run = revealed(wipe->style, wipe->picture->size, y, step);
        canvas_copy(device_canvas(device), rect_corner(run), wipe->picture, run);
    }
}

void t5l_wipe(Device *device, Reader *in)
{
    Wipe *wipe = &t5l(device)->wipe;
    int style = read_byte(in), number = read_word(in);
    if (number == device->display.page && t5l_has_picture(device, number)) {
        report(device, D_SAME_PAGE,
               "page %d is showing already, and a wipe cannot refresh it, so nothing changes; use 0x70",
               number);
        return;
    }
    Rect whole = screen_bounds(&device->screen);
    Surface *picture = (Surface *)cutting_source(device, number, &whole);
    if (!picture)
        return;
    *wipe = (Wipe){.picture = surface_retain(picture), .style = style, .started = device->clock.now};
    device->display.page = number;
    saved_area_free(&shared(device)->under_button);
    timer_start(&device->clock, &wipe->timer, WIPE_TIME / STEPS, on_step);
}
