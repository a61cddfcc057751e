/* The drawing state, the backlight and the buzzer. */
#include "kernels/classic_and_t5l/shared.h"

enum { BRIGHTEST = 0x40 };

void shared_power_on(Device *device, const Traits *traits)
{
    *shared(device) = (SharedState){
        .traits = traits, .foreground = WHITE, .background = 0x0000FF, .pen = 1, .text_box = NO_RECT};
}

void shared_power_off(Device *device)
{
    saved_area_free(&shared(device)->under_button);
}

void shared_set_palette(Device *device, Reader *in)
{
    bool is_24_bit = in->left == 6;
    shared(device)->foreground = is_24_bit ? read_number(in, 3) : read_colour(in);
    shared(device)->background = is_24_bit ? read_number(in, 3) : read_colour(in);
}

void shared_set_spacing(Device *device, Reader *in)
{
    shared(device)->text_gap.width = read_byte(in);
    shared(device)->text_gap.height = read_byte(in);
}

static void pick(Device *device, Point at, Pixel *colour)
{
    if (rect_has_point(screen_bounds(&device->screen), at))
        *colour = *surface_at(device_canvas(device)->surface, at.x, at.y);
    else
        report(device, D_OFF_SCREEN, "(%d,%d) lies outside the screen, so the colour is left as it was", at.x,
               at.y);
}

void shared_pick_background(Device *device, Reader *in)
{
    pick(device, read_point(in), &shared(device)->background);
}

void shared_pick_foreground(Device *device, Reader *in)
{
    pick(device, read_point(in), &shared(device)->foreground);
}

void shared_beep(Device *device, Reader *in)
{
    Time length = read_number(in, 1) * 10 * MILLISECOND;
    if (!length)
        report_as_note(
            device, D_OUT_OF_RANGE,
            "the time is 0 and should be at least 1; nothing sounds here, and a real module may differ");
    sound_beep(device, length);
}

void shared_backlight_off(Device *device, Reader *in)
{
    (void)in;
    device->display.backlight = 0;
}

void shared_backlight_full(Device *device, Reader *in)
{
    (void)in;
    device->display.backlight = device->display.full_backlight;
}

void shared_set_backlight(Device *device, Reader *in)
{
    int level = read_byte(in);
    if (level > BRIGHTEST)
        report(device, D_OUT_OF_RANGE, "the level is %d, and full is %d; it is taken as full", level,
               device->display.full_backlight);
    device->display.backlight = min_int(level, device->display.full_backlight);
}
