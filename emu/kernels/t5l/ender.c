/* The commands that the Ender-3 V3 SE's panel borrows from the T5UIC1, or takes in its own way. */
#include "fonts/t5uic1_font.h"
#include "kernels/checks/bounds.h"
#include "kernels/command_set/scroll.h"
#include "kernels/lettering/numerals.h"
#include "kernels/t5l/t5l.h"

static void draw_number(Device *device, Reader *in, NumberField field)
{
    NumberCommand number;
    if (!read_number_field(device, in, field, &number))
        return;
    if (number.size_code >= T5UIC1_ASCII_SIZES) {
        report(device, D_OUT_OF_RANGE, "the size is %d and must be 0 to 9, so the frame is ignored",
               number.size_code);
        return;
    }
    Size cell = t5uic1_ascii_cell(max_int(number.size_code, ENDER_SMALLEST_SIZE));
    Bytes text = {(const uint8_t *)number.text, number.length};
    check_text_fits(device, rect_at(number.at, (Size){cell.width * (int)number.length, cell.height}),
                    ENCODING_8BIT, text);
    write_label(device, device->screen.back, number.at, (Typeface){ENCODING_8BIT, 0, cell}, number.colours,
                text);
}

void ender_number(Device *device, Reader *in)
{
    draw_number(device, in, FIELD_AFTER_SIGN_CELL);
}

void ender_number_without_sign_cell(Device *device, Reader *in)
{
    draw_number(device, in, FIELD_PLAIN);
}

/* No manual limits the distance, and a host that works sends reversed corners. */
void ender_scroll(Device *device, Reader *in)
{
    Scroll scroll;
    if (!read_scroll(device, in, &scroll))
        return;
    Rect sent = read_corners(in);
    if (rect_is_empty(sent))
        report_as_note(device, D_REVERSED_CORNERS,
                       "the corners (%d,%d) and (%d,%d) are reversed; they are sorted here, and a real panel "
                       "may move nothing",
                       sent.xs, sent.ys, sent.xe, sent.ye);
    run_scroll(device, scroll,
               checked_area(device, rect_between(rect_corner(sent), (Point){sent.xe, sent.ye})));
}

/* The stock firmware sends FF at each wake-up. */
void ender_set_backlight(Device *device, Reader *in)
{
    device->display.backlight = min_int(read_byte(in), device->display.full_backlight);
}

void ender_needless_show(Device *device, Reader *in)
{
    (void)in;
    report(device, D_NEEDLESS_SHOW, "this panel shows drawing at once");
}
