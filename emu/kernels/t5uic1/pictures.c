/* Drawing pictures and icons, and copying from the two virtual areas. */
#include "kernels/checks/bounds.h"
#include "kernels/t5uic1/t5uic1.h"

/* The mode bits that 0x23, 0x24 and 0x27 share. */
enum { MODE_OPAQUE = 0x80, MODE_RESTORE = 0x40, MODE_STRONG_FILTER = 0x20 };

static const ColourKey normal_filter = {BLACK, 0x070707}, strong_filter = {BLACK, 0x333333};

static bool load_area(Device *device, int area, int slot)
{
    Surface *picture = t5uic1_find_picture(device, slot);
    if (!picture)
        return false;
    surface_release(t5(device)->areas[area]);
    t5(device)->areas[area] = surface_retain(picture);
    return true;
}

static const Surface *area_to_copy_from(Device *device, int area)
{
    Surface **surface = &t5(device)->areas[area];
    if (!*surface) {
        report(device, D_EMPTY_AREA,
               "nothing was loaded into virtual area %d, which is black here; %s loads a picture into it",
               area, area ? "0x25" : "0x22");
        *surface = surface_create(rect_size(screen_bounds(&device->screen)));
    }
    return *surface;
}

void t5uic1_show_stored_picture(Device *device, int slot)
{
    if (!load_area(device, 0, slot))
        return;
    canvas_copy(device_canvas(device), (Point){0, 0}, t5(device)->areas[0], screen_bounds(&device->screen));
    device->display.page = slot;
}

void t5uic1_picture(Device *device, Reader *in)
{
    t5uic1_show_stored_picture(device, read_byte(in));
}

void t5uic1_load_area(Device *device, Reader *in)
{
    load_area(device, 1, read_byte(in));
}

static void paste(Device *device, Point at, const Surface *source, Rect area, unsigned mode)
{
    const Canvas *canvas = device_canvas(device);
    Rect target = rect_at(at, rect_size(area));
    check_on_screen(device, target, "the picture");
    if (mode & MODE_OPAQUE) {
        canvas_copy(canvas, at, source, area);
        return;
    }
    if (mode & MODE_RESTORE)
        canvas_copy(canvas, at, area_to_copy_from(device, 0), target);
    canvas_copy_keyed(canvas, at, source, area, mode & MODE_STRONG_FILTER ? strong_filter : normal_filter);
}

static void copy_from_area(Device *device, Reader *in, int area, unsigned mode)
{
    Rect source = read_area(device, in);
    paste(device, read_point(in), area_to_copy_from(device, area), source, mode);
}

void t5uic1_copy_area_1(Device *device, Reader *in)
{
    copy_from_area(device, in, 1, MODE_OPAQUE);
}

void t5uic1_copy_area(Device *device, Reader *in)
{
    unsigned mode = read_bits(in);
    bool from_area_1 = bit(mode, 0);
    copy_from_area(device, in, from_area_1, from_area_1 ? mode : mode & ~(unsigned)MODE_RESTORE);
}

void t5uic1_icons(Device *device, Reader *in)
{
    Point at = read_point(in);
    unsigned mode = read_bits(in);
    while (in->left) {
        const Surface *icon = t5uic1_find_icon(device, (int)(mode & 0x0F), read_byte(in));
        if (icon) {
            paste(device, at, icon, surface_bounds(icon), mode);
            at.x += icon->size.width;
        }
    }
}

void t5uic1_sram_icon(Device *device, Reader *in)
{
    Point at = read_point(in);
    unsigned mode = read_bits(in);
    const Surface *icon = t5uic1_find_sram_picture(device, read_number(in, 2));
    if (icon)
        paste(device, at, icon, surface_bounds(icon), mode & ~(unsigned)MODE_RESTORE);
}
