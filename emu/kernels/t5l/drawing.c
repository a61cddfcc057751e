/* The drawing commands that differ from the classic kernels', or that those lack. */
#include "fonts/t5uic1_font.h"
#include "kernels/common/bounds.h"
#include "kernels/common/lettering.h"
#include "kernels/common/numerals.h"
#include "kernels/t5l/t5l.h"
#include "render/barcodes.h"
#include "render/flood.h"

enum { SMALL_QR_VERSION = 7, SMALL_QR_BYTES = 154, LARGE_QR_VERSION = 14, LARGE_QR_BYTES = 458 };
enum { WIDEST_MARGIN = 15 };

void t5l_circles(Device *device, Reader *in)
{
    while (in->left) {
        int type = read_byte(in);
        Point centre = read_point(in);
        hmi_draw_circle(device, type, centre, read_word(in));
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
    int version = data.size <= SMALL_QR_BYTES ? SMALL_QR_VERSION : LARGE_QR_VERSION;
    if (!draw_qr(device_canvas(device), at, scale, version, data.data, data.size)) {
        report(device, D_OUT_OF_RANGE, "%zu bytes do not fit a code that holds %d, so the frame is ignored",
               data.size, LARGE_QR_BYTES);
        return;
    }
    check_on_screen(device, rect_at(at, (Size){qr_modules(version) * scale, qr_modules(version) * scale}),
                    "the code");
    device->spent += version == LARGE_QR_VERSION ? 7 * MILLISECOND : 0;
}

void t5l_number(Device *device, Reader *in)
{
    NumberCommand number;
    if (!read_number_command(device, in, &number))
        return;
    if (number.size_code >= T5UIC1_ASCII_SIZES) {
        report(device, D_OUT_OF_RANGE, "the size is %d and must be 0 to 9, so the frame is ignored",
               number.size_code);
        return;
    }
    Size cell = t5uic1_ascii_cell(number.size_code);
    Bytes text = {(const uint8_t *)number.text, number.length};
    check_text_on_screen(device, rect_at(number.at, (Size){cell.width * (int)number.length, cell.height}),
                         ENCODING_8BIT, text);
    hmi_write(device, device->screen.back, number.at, (Typeface){ENCODING_8BIT, 0, cell}, number.colours,
              text);
}

void t5l_unknown_curve(Device *device, Reader *in)
{
    (void)in;
    report(device, D_UNKNOWN_LAYOUT,
           "the layout of this command is not public, so nothing is drawn; 0x56 draws lines");
}

void t5l_unknown_icons(Device *device, Reader *in)
{
    (void)in;
    report(device, D_UNKNOWN_LAYOUT,
           "the layouts of this command and of .GTF are not public, so nothing is drawn; 0x97 draws icons");
}

void t5l_needless_show(Device *device, Reader *in)
{
    (void)in;
    report(device, D_NEEDLESS_SHOW, "this panel shows drawing at once");
}
