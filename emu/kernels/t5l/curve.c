/* 0x84 of the Ender-3 V3 SE's panel: curves that grow a point at a time. */
#include "kernels/checks/bounds.h"
#include "kernels/t5l/t5l.h"
#include "render/shapes.h"

enum { UNIT_SCALE = 256 };

static Curve *read_channel(Device *device, Reader *in)
{
    Curve *curve = &t5l(device)->curves[read_byte(in)];
    read_byte(in); /* the kind of frame, which the command table has checked */
    return curve;
}

void ender_set_up_curve(Device *device, Reader *in)
{
    Curve *curve = read_channel(device, in);
    *curve = (Curve){.is_set_up = true, .area = read_area(device, in)};
    curve->colour = read_number(in, 3);
    curve->thickness = max_int(read_byte(in), 1);
    curve->step = read_byte(in);
    curve->zero_row = read_word(in);
    curve->scale = read_word(in);
}

void ender_extend_curve(Device *device, Reader *in)
{
    Curve *curve = read_channel(device, in);
    if (!curve->is_set_up) {
        report_as_note(device, D_OUT_OF_RANGE,
                       "channel %td was never set up, so nothing is drawn, and a real panel may draw nothing "
                       "either; send 84 with FF first",
                       curve - t5l(device)->curves);
        return;
    }
    Canvas canvas = *device_canvas(device);
    canvas.clip = rect_intersection(canvas.clip, curve->area);
    bool overruns = false;
    while (in->left && !overruns) {
        int value = (int16_t)read_word(in);
        Point to = {curve->has_points ? curve->last.x + curve->step : curve->area.xs,
                    curve->zero_row - value * curve->scale / UNIT_SCALE};
        overruns = to.x > curve->area.xe;
        if (curve->last.x > curve->area.xe)
            break;
        draw_thick_line(&canvas, curve->has_points ? curve->last : to, to, curve->colour, curve->thickness);
        curve->last = to;
        curve->has_points = true;
    }
    if (overruns)
        report_as_note(device, D_OFF_SCREEN,
                       "the curve passes the right edge of its area, at x = %d; it is cut here, and a real "
                       "panel may scroll it; set the channel up again to restart it",
                       curve->area.xe);
}
