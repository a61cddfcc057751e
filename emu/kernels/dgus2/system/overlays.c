/* What lies over every page: the handwriting, and the pointer icon. */
#include "kernels/dgus2/display/display.h"
#include "kernels/dgus2/system/actions.h"
#include "render/shapes.h"

enum { POINTER_MARGIN = 8, WIDEST_PEN = 15, MOST_INK_PIXELS = 128 * 1024 / 3 };
/* Where nothing is written. A pen of this colour writes black. */
enum { NO_INK = 0x000001 };

/* NULL while it is off. */
static const Surface *pointer_icon(Device *device)
{
    unsigned switch_and_library = dgus_word(device, VARIABLE_POINTER);
    return switch_and_library >> 8 == 0x5A ? dgus_icon(device, (int)switch_and_library & 0xFF,
                                                       (int)dgus_word(device, VARIABLE_POINTER + 1))
                                           : NULL;
}

void system_move_pointer(Device *device, Reader *in)
{
    Rect *area = &system_of(device)->pointer;
    const Surface *icon = pointer_icon(device);
    read_bytes(in, 4);
    drawing_damage(device, *area);
    *area = icon ? rect_at(read_point(in), icon->size) : NO_RECT;
    drawing_damage(device, *area);
}

static void clear_ink(Surface *ink)
{
    surface_fill(ink, surface_bounds(ink), NO_INK);
}

static bool check_window(Device *device, Size size, int pen)
{
    if (!size.width || !size.height || max_int(size.width, size.height) > MAX_SURFACE_SIDE ||
        size.width * size.height > MOST_INK_PIXELS) {
        report(
            device, D_OUT_OF_RANGE,
            "the handwriting window is %dx%d, and its memory holds from one pixel to as many as 208x208, so "
            "it stays closed",
            size.width, size.height);
        return false;
    }
    if (size.width % 4 || size.height % 4 || pen < 1 || pen > WIDEST_PEN)
        report(
            device, D_OUT_OF_RANGE,
            "the handwriting window is %dx%d with a pen of %d; its sides must be multiples of 4, and the pen "
            "1 to 15. It opens all the same",
            size.width, size.height, pen);
    return true;
}

void system_set_handwriting(Device *device, Reader *in)
{
    enum { START_AFRESH = 1 };
    Handwriting *writing = &system_of(device)->handwriting;
    bool is_on = read_byte(in) == 0x5A, starts_afresh = read_byte(in) == START_AFRESH;
    writing->at_page_turn = read_number(in, 2) >> 8 & 3;
    int pen = read_byte(in);
    Pixel colour = read_number(in, 3);
    Point corner = read_point(in);
    Size size = read_size(in);
    drawing_damage(device, writing->window);
    writing->window = NO_RECT;
    if (is_on && starts_afresh)
        dgus_store_word(device, VARIABLE_HANDWRITING, 0x5A00);
    if (!is_on || !check_window(device, size, pen))
        return;
    if (starts_afresh || !writing->ink || !size_equal(writing->ink->size, size)) {
        surface_release(writing->ink);
        clear_ink(writing->ink = surface_create_unset(size));
    }
    writing->pen = clamp_int(pen, 1, WIDEST_PEN);
    writing->colour = colour == NO_INK ? BLACK : colour;
    writing->window = rect_at(corner, size);
    drawing_damage(device, writing->window);
}

void handwriting_follow_page(Device *device)
{
    enum { CLOSE, START_AFRESH };
    Handwriting *writing = &system_of(device)->handwriting;
    if (rect_is_empty(writing->window))
        return;
    drawing_damage(device, writing->window);
    if (writing->at_page_turn == CLOSE) {
        writing->window = NO_RECT;
        dgus_store_word(device, VARIABLE_HANDWRITING, dgus_word(device, VARIABLE_HANDWRITING) & 0x00FF);
    } else if (writing->at_page_turn == START_AFRESH) {
        clear_ink(writing->ink);
    }
}

void handwriting_stroke(Device *device, Point from, Point to)
{
    const Handwriting *writing = &system_of(device)->handwriting;
    Rect window = writing->window, stroke = rect_between(from, to);
    if (rect_is_empty(window))
        return;
    Canvas canvas = canvas_on(writing->ink);
    draw_thick_line(&canvas, (Point){from.x - window.xs, from.y - window.ys},
                    (Point){to.x - window.xs, to.y - window.ys}, writing->colour, writing->pen);
    stroke.xe += writing->pen - 1;
    stroke.ye += writing->pen - 1;
    drawing_damage(device, rect_intersection(stroke, window));
}

void system_draw_over(Device *device, const Canvas *canvas)
{
    const System *system = system_of(device);
    const Handwriting *writing = &system->handwriting;
    if (rects_overlap(writing->window, canvas->clip))
        canvas_copy_keyed(canvas, rect_corner(writing->window), writing->ink, surface_bounds(writing->ink),
                          key_around(NO_INK, 0));
    const Surface *icon = rects_overlap(system->pointer, canvas->clip) ? pointer_icon(device) : NULL;
    if (icon)
        canvas_copy_keyed(canvas, rect_corner(system->pointer), icon, surface_bounds(icon),
                          key_around(icon->pixels[0], POINTER_MARGIN));
}
