#include "kernels/dgus2/display/display.h"
#include "kernels/dgus2/system/system.h"
#include "kernels/dgus2/touch/touch.h"

void drawing_start(Device *device)
{
    (void)device;
}

void drawing_stop(Device *device)
{
    (void)device;
}

void drawing_update(Device *device)
{
    dgus(device)->variables.written.count = 0;
    const Canvas *canvas = device_canvas(device);
    const Surface *picture = dgus_page_picture(device, device->display.page);
    canvas_fill(canvas, canvas->clip, BLACK);
    if (picture)
        canvas_copy(canvas, (Point){0, 0}, picture, surface_bounds(picture));
    touching_draw_under(device, device->screen.back, canvas);
    touching_draw_over(device, device->screen.back, canvas);
    system_draw_over(device, canvas);
}
