/* Drawing numbered pictures, cuttings from them, and icons. */
#include "kernels/common/bounds.h"
#include "kernels/common/captions.h"
#include "kernels/hmi/hmi.h"

int read_picture_number(Reader *in, size_t rest)
{
    return (int)read_number(in, in->left - rest);
}

bool hmi_show_picture(Device *device, int number)
{
    Rect whole = screen_bounds(&device->screen);
    const Surface *picture = hmi_cutting_source(device, number, &whole);
    if (!picture)
        return false;
    canvas_copy(device_canvas(device), (Point){0, 0}, picture, whole);
    device->page = number;
    keepsake_free(&hmi(device)->under_button);
    screen_show(&device->screen);
    return true;
}

void hmi_picture(Device *device, Reader *in)
{
    hmi_show_picture(device, read_picture_number(in, 0));
}

const Surface *hmi_cutting_source(Device *device, int number, Rect *area)
{
    const Surface *picture = hmi(device)->dialect->find_picture(device, number);
    if (picture)
        return picture;
    *area = rect_at((Point){0, 0}, rect_size(*area));
    return placeholder(device, rect_size(*area), rect_width(*area) < 80 ? "p%d" : "picture %d", number);
}

void hmi_paste(Device *device, Cutting cutting, Point at)
{
    Rect area = checked_area(device, cutting.area);
    const Surface *source = hmi_cutting_source(device, cutting.picture, &area);
    if (!source)
        return;
    check_on_screen(device, rect_at(at, rect_size(area)), "the picture");
    canvas_copy(device_canvas(device), at, source, area);
}

void hmi_copy(Device *device, Reader *in)
{
    Cutting cutting = {.picture = read_picture_number(in, 12)};
    cutting.area = read_corners(in);
    hmi_paste(device, cutting, read_point(in));
}

void hmi_icons(Device *device, Reader *in)
{
    Point at = read_point(in);
    int library = read_byte(in);
    bool opaque = read_byte(in) != 0;
    if (library >= hmi(device)->dialect->slot_count) {
        report(device, D_OUT_OF_RANGE, "the library is %d and must be 0 to %d, so the frame is ignored",
               library, hmi(device)->dialect->slot_count - 1);
        return;
    }
    while (in->left) {
        int number = read_word(in);
        ColourKey key;
        const Surface *found = hmi(device)->dialect->find_icon(device, library, number, &key);
        const Surface *icon = found ? found : placeholder(device, PLACEHOLDER_ICON, "%d:%d", library, number);
        if (!icon)
            continue;
        check_on_screen(device, found ? rect_at(at, icon->size) : NO_RECT, "the icon");
        if (opaque || !found)
            canvas_copy(device_canvas(device), at, icon, surface_bounds(icon));
        else
            canvas_copy_keyed(device_canvas(device), at, icon, surface_bounds(icon), key);
        at.x += icon->size.width + hmi(device)->text_gap.width;
    }
}

void hmi_restore_background(Device *device, Rect area)
{
    const Dialect *dialect = hmi(device)->dialect;
    const Surface *picture =
        dialect->has_picture(device, device->page) ? dialect->find_picture(device, device->page) : NULL;
    if (picture)
        canvas_copy(device_canvas(device), rect_corner(area), picture, area);
    else
        canvas_fill(device_canvas(device), area, BLACK);
}

void keepsake_take(Keepsake *keepsake, const Device *device, Rect area)
{
    keepsake_free(keepsake);
    area = rect_intersection(area, screen_bounds(&device->screen));
    if (rect_is_empty(area))
        return;
    keepsake->area = area;
    keepsake->pixels = surface_create_unset(rect_size(area));
    surface_copy(keepsake->pixels, (Point){0, 0}, device_canvas(device)->surface, area);
    labels_copy(&keepsake->labels, &device->screen.back->labels);
}

void keepsake_restore(const Keepsake *keepsake, Device *device, Rect area)
{
    if (!keepsake->pixels)
        return;
    area = rect_intersection(area, keepsake->area);
    canvas_copy(device_canvas(device), rect_corner(area), keepsake->pixels,
                rect_moved(area, -keepsake->area.xs, -keepsake->area.ys));
    labels_restore(&device->screen.back->labels, &keepsake->labels, area);
}

void keepsake_free(Keepsake *keepsake)
{
    surface_release(keepsake->pixels);
    keepsake->pixels = NULL;
    labels_free(&keepsake->labels);
}
