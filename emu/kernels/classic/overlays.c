/* What the module lays over the page without changing it: the cursor, the clock, video and calibration. */
#include "kernels/checks/bounds.h"
#include "kernels/classic/classic.h"
#include "kernels/lettering/captions.h"

#include <stdio.h>
#include <stdlib.h>

#define CURSOR_PHASE (500 * MILLISECOND)
enum { CROSSES = 3, CROSS_INSET = 20, CROSS_ARM = 10, CROSS_TOLERANCE = 30 };

static Time until_next_change(const Device *device)
{
    const Overlays *overlays = &classic(device)->overlays;
    Time cursor = CURSOR_PHASE - (device->clock.now - overlays->cursor_since) % CURSOR_PHASE;
    return min_size(rect_is_empty(overlays->cursor) ? NEVER : cursor,
                    overlays->shows_clock ? rtc_until_next_second(device) : NEVER);
}

static void on_tick(Device *device, Timer *timer)
{
    display_overlay_changed(device);
    timer_start(&device->clock, timer,
                until_next_change(device) + clock_unseen_repeats(&device->clock, SECOND), on_tick);
}

void classic_update_overlays(Device *device)
{
    Overlays *overlays = &classic(device)->overlays;
    bool ticks = until_next_change(device) != NEVER;
    device->display.has_overlay = ticks || overlays->shows_video || overlays->crosses_left;
    display_overlay_changed(device);
    if (ticks)
        timer_start(&device->clock, &overlays->timer, until_next_change(device), on_tick);
    else
        timer_stop(&device->clock, &overlays->timer);
}

void classic_cursor(Device *device, Reader *in)
{
    Overlays *overlays = &classic(device)->overlays;
    Point at = read_point(in);
    int width = read_byte(in); /* the form that hides it has no fields, so this is 0 */
    overlays->cursor = rect_at(at, (Size){width, read_byte(in)});
    overlays->cursor_since = device->clock.now;
    check_on_screen(device, overlays->cursor, "the cursor");
    classic_update_overlays(device);
}

void classic_show_clock(Device *device, Reader *in)
{
    Overlays *overlays = &classic(device)->overlays;
    overlays->shows_clock = true;
    overlays->clock_has_date = read_byte(in);
    Size cell = overlays->clock_cell = size_code_cells[read_byte(in)];
    overlays->clock_colour = read_colour(in);
    overlays->clock_at = read_point(in);
    check_on_screen(
        device,
        rect_at(overlays->clock_at, (Size){cell.width * (overlays->clock_has_date ? 19 : 8), cell.height}),
        "the clock");
    classic_update_overlays(device);
}

void classic_hide_clock(Device *device, Reader *in)
{
    (void)in;
    classic(device)->overlays.shows_clock = false;
    classic_update_overlays(device);
}

void classic_video(Device *device, Reader *in)
{
    classic(device)->overlays.shows_video = read_byte(in);
    classic_update_overlays(device);
}

void classic_calibrate(Device *device, Reader *in)
{
    (void)in;
    classic(device)->overlays.crosses_left = CROSSES;
    classic(device)->swallows_touch = device->finger.down;
    button_let_go(device);
    classic_update_overlays(device);
}

/* Top left, top right, bottom right. */
static Point current_cross(const Device *device)
{
    Rect screen = screen_bounds(&device->screen);
    int left = classic(device)->overlays.crosses_left;
    return (Point){left == CROSSES ? CROSS_INSET : screen.xe - CROSS_INSET,
                   left > 1 ? CROSS_INSET : screen.ye - CROSS_INSET};
}

void classic_calibration_touched(Device *device, TouchPhase phase)
{
    if (phase == TOUCH_PRESSED)
        beep_for_touch(device, true);
    if (phase != TOUCH_RELEASED)
        return;
    Point cross = current_cross(device), at = device->finger.at;
    if (abs(at.x - cross.x) > CROSS_TOLERANCE || abs(at.y - cross.y) > CROSS_TOLERANCE)
        report_as_note(device, D_MISSED_CROSS,
                       "(%d,%d) is far from the cross at (%d,%d), and may leave a real panel misaligned; "
                       "touch the cross",
                       at.x, at.y, cross.x, cross.y);
    if (--classic(device)->overlays.crosses_left == 0)
        REPLY(device, 0xE4, 'O', 'K');
    classic_update_overlays(device);
}

static void draw_clock(Device *device, Page *glass)
{
    const Overlays *overlays = &classic(device)->overlays;
    const size_t date_length = sizeof "2020-01-01";
    Date now = rtc_read(device);
    char text[64];
    size_t length = (size_t)snprintf(text, sizeof text, "%04d-%02d-%02d %02d:%02d:%02d", now.year, now.month,
                                     now.day, now.hour, now.minute, now.second);
    size_t skipped = overlays->clock_has_date ? 0 : date_length;
    write_label(device, glass, overlays->clock_at, (Typeface){ENCODING_8BIT, 0, overlays->clock_cell},
                (TwoTone){.foreground = overlays->clock_colour, .draw_foreground = true},
                (Bytes){(const uint8_t *)text + skipped, length - skipped});
}

void classic_overlay_page(Device *device, Page *glass)
{
    const Overlays *overlays = &classic(device)->overlays;
    const Canvas *canvas = &glass->canvas;
    if (overlays->crosses_left) {
        Point cross = current_cross(device);
        canvas_fill(canvas, canvas->clip, BLACK);
        canvas_fill(canvas, (Rect){cross.x - CROSS_ARM, cross.y, cross.x + CROSS_ARM, cross.y}, WHITE);
        canvas_fill(canvas, (Rect){cross.x, cross.y - CROSS_ARM, cross.x, cross.y + CROSS_ARM}, WHITE);
    } else if (overlays->shows_video) {
        canvas_fill(canvas, canvas->clip, pixel_from_rgb565(0x0010));
        draw_caption(glass, "video: no signal", WHITE);
    } else {
        if (overlays->shows_clock)
            draw_clock(device, glass);
        if ((device->clock.now - overlays->cursor_since) / CURSOR_PHASE % 2 == 0)
            canvas_mark(canvas, overlays->cursor, (Ink){WHITE, .exclusive_or = true});
    }
}
