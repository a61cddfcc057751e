/* Drawing numbered pictures, cuttings from them, and icons. */
#include "kernels/checks/bounds.h"
#include "kernels/classic_and_t5l/shared.h"
#include "kernels/lettering/captions.h"

int read_picture_number(Reader *in, size_t rest)
{
    return (int)read_number(in, in->left - rest);
}

static const Surface *stand_in(Device *device, int number, Size size)
{
    return placeholder(device, size, size.width < 80 ? "p%d" : "picture %d", number);
}

static bool draw_page(Device *device, int number)
{
    const Traits *traits = shared(device)->traits;
    if (traits->draw_page && traits->draw_page(device, number))
        return true;
    Rect whole = screen_bounds(&device->screen);
    const Surface *picture = traits->draw_page ? stand_in(device, number, rect_size(whole))
                                               : cutting_source(device, number, &whole);
    if (picture)
        canvas_copy(device_canvas(device), (Point){0, 0}, picture, whole);
    return picture != NULL;
}

bool show_numbered_picture(Device *device, int number)
{
    if (!draw_page(device, number))
        return false;
    device->display.page = number;
    saved_area_free(&shared(device)->under_button);
    screen_show(&device->screen);
    return true;
}

void shared_picture(Device *device, Reader *in)
{
    show_numbered_picture(device, read_picture_number(in, 0));
}

const Surface *cutting_source(Device *device, int number, Rect *area)
{
    const Surface *picture = shared(device)->traits->find_picture(device, number);
    if (picture)
        return picture;
    *area = rect_at((Point){0, 0}, rect_size(*area));
    return stand_in(device, number, rect_size(*area));
}

void paste_cutting(Device *device, Cutting cutting, Point at)
{
    Rect area = checked_area(device, cutting.area);
    const Surface *source = cutting_source(device, cutting.picture, &area);
    if (!source)
        return;
    check_on_screen(device, rect_at(at, rect_size(area)), "the picture");
    canvas_copy(device_canvas(device), at, source, area);
}

void shared_copy(Device *device, Reader *in)
{
    Cutting cutting = {.picture = read_picture_number(in, 12)};
    cutting.area = read_corners(in);
    paste_cutting(device, cutting, read_point(in));
}

void shared_icons(Device *device, Reader *in)
{
    Point at = read_point(in);
    int library = read_byte(in);
    bool opaque = read_byte(in) != 0;
    if (library >= slot_plan(device)->slot_count) {
        report(device, D_OUT_OF_RANGE, "the library is %d and must be 0 to %d, so the frame is ignored",
               library, slot_plan(device)->slot_count - 1);
        return;
    }
    while (in->left) {
        int number = read_word(in);
        ColourKey key;
        const Surface *found = shared(device)->traits->find_icon(device, library, number, &key);
        const Surface *icon = found ? found : placeholder(device, PLACEHOLDER_ICON, "%d:%d", library, number);
        if (!icon)
            continue;
        check_on_screen(device, found ? rect_at(at, icon->size) : NO_RECT, "the icon");
        if (opaque || !found)
            canvas_copy(device_canvas(device), at, icon, surface_bounds(icon));
        else
            canvas_copy_keyed(device_canvas(device), at, icon, surface_bounds(icon), key);
        at.x += icon->size.width + shared(device)->text_gap.width;
    }
}

void restore_page_background(Device *device, Rect area)
{
    const Traits *traits = shared(device)->traits;
    const Surface *picture = traits->has_picture(device, device->display.page)
                                 ? traits->find_picture(device, device->display.page)
                                 : NULL;
    if (picture)
        canvas_copy(device_canvas(device), rect_corner(area), picture, area);
    else
        canvas_fill(device_canvas(device), area, BLACK);
}

void saved_area_take(SavedArea *saved, const Device *device, Rect area)
{
    saved_area_free(saved);
    area = rect_intersection(area, screen_bounds(&device->screen));
    if (rect_is_empty(area))
        return;
    saved->area = area;
    saved->pixels = surface_create_unset(rect_size(area));
    surface_copy(saved->pixels, (Point){0, 0}, device_canvas(device)->surface, area);
    labels_copy(&saved->labels, &device->screen.back->labels);
}

void saved_area_restore(const SavedArea *saved, Device *device, Rect area)
{
    if (!saved->pixels)
        return;
    area = rect_intersection(area, saved->area);
    canvas_copy(device_canvas(device), rect_corner(area), saved->pixels,
                rect_moved(area, -saved->area.xs, -saved->area.ys));
    labels_restore(&device->screen.back->labels, &saved->labels, area);
}

void saved_area_free(SavedArea *saved)
{
    surface_release(saved->pixels);
    saved->pixels = NULL;
    labels_free(&saved->labels);
}
