/* The drawing commands that differ from the classic kernels', or that those lack. */
#include "kernels/checks/bounds.h"
#include "kernels/t5l/t5l.h"
#include "render/barcodes.h"
#include "render/flood.h"

enum { WIDEST_MARGIN = 15 };

void t5l_circles(Device *device, Reader *in)
{
    while (in->left) {
        int type = read_byte(in);
        Point centre = read_point(in);
        int radius = read_word(in);
        if (!radius)
            report(device, D_OUT_OF_RANGE,
                   "the radius is 0 and must be 1 to 4095; a dot is drawn all the same");
        draw_palette_circle(device, type, centre, radius);
    }
}

void t5l_flood(Device *device, Reader *in)
{
    Rect bounds = read_area(device, in);
    Point seed = read_point(in);
    Pixel colour = read_number(in, 3);
    int margin = read_byte(in);
    if (margin < 1 || margin > WIDEST_MARGIN)
        report(device, D_OUT_OF_RANGE, "the margin is %d and should be 1 to %d; it is used all the same",
               margin, WIDEST_MARGIN);
    const Canvas *canvas = device_canvas(device);
    if (rect_has_point(bounds, seed))
        flood_fill(canvas, bounds, seed, key_around(*surface_at(canvas->surface, seed.x, seed.y), margin),
                   colour);
    else
        report(device, D_OUT_OF_RANGE, "the seed (%d,%d) is outside the area, so nothing is filled", seed.x,
               seed.y);
}

void t5l_qr_code(Device *device, Reader *in)
{
    Point at = read_point(in);
    int scale = read_byte(in);
    Bytes data = read_rest(in);
    int version = data.size <= QR_SMALL_BYTES ? QR_SMALL_VERSION : QR_LARGE_VERSION;
    if (!draw_qr(device_canvas(device), at, scale, version, data.data, data.size)) {
        report(device, D_OUT_OF_RANGE, "%zu bytes do not fit a code that holds %d, so the frame is ignored",
               data.size, QR_LARGE_BYTES);
        return;
    }
    check_on_screen(device, rect_at(at, (Size){qr_modules(version) * scale, qr_modules(version) * scale}),
                    "the code");
    t5l_check_qr_tables(device);
    device->dispatch.spent += version == QR_LARGE_VERSION ? t5l_large_qr_surcharge(device) : 0;
}

void t5l_unknown_icons(Device *device, Reader *in)
{
    (void)in;
    report(device, D_UNKNOWN_LAYOUT,
           "the layouts of this command and of .GTF are not public, so nothing is drawn; 0x97 draws icons");
}
