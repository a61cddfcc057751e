/* The picture commands that only the classic kernels have. */
#include "base/checksum.h"
#include "kernels/checks/bounds.h"
#include "kernels/classic/classic.h"
#include "kernels/lettering/captions.h"
#include "render/rotate.h"

#include <stdlib.h>

void classic_checked_picture(Device *device, Reader *in)
{
    int number = read_picture_number(in, 0);
    show_numbered_picture(device, number);
    /* For a missing picture this covers erased flash, so that a host that waits for the answer gets one. */
    size_t size = rgb565_bytes(device->display.panel);
    uint8_t *bytes = xmalloc(size);
    memory_read(device->store.memories[CLASSIC_PICTURES], (size_t)number * size, bytes, size);
    unsigned check =
        device_is(device, SINCE_H600) ? crc16_modbus(CRC16_START, bytes, size) : sum16(bytes, size);
    free(bytes);
    REPLY(device, 0x7B, (uint8_t)(check >> 8), (uint8_t)check);
}

static ColourKey corner_key(const Device *device, const Surface *source, Rect area)
{
    /* A placeholder's corner has the colour of its label, and it has no black. */
    return key_around(source == device->display.placeholder ? BLACK : *surface_at(source, area.xs, area.ys),
                      0);
}

static void overlay(Device *device, Reader *in, bool restores)
{
    int number = read_picture_number(in, 12);
    Rect area = read_area(device, in);
    Point at = read_point(in);
    Surface *source = (Surface *)cutting_source(device, number, &area);
    if (!source)
        return;
    Rect target = rect_at(at, rect_size(area));
    check_on_screen(device, target, "the picture");
    surface_retain(source); /* finding the page's picture may push this one out of the cache */
    if (restores)
        restore_page_background(device, target);
    canvas_copy_keyed(device_canvas(device), at, source, area, corner_key(device, source, area));
    surface_release(source);
}

void classic_overlay_on_background(Device *device, Reader *in)
{
    overlay(device, in, true);
}

void classic_overlay(Device *device, Reader *in)
{
    overlay(device, in, false);
}

void classic_rotated(Device *device, Reader *in)
{
    bool opaque = read_byte(in);
    int number = read_word(in);
    Rect asked = read_area(device, in), area = asked;
    Rotation rotation = {.pivot = read_point(in)};
    rotation.half_degrees = read_word(in);
    rotation.target = read_point(in);
    const Surface *source = cutting_source(device, number, &area);
    if (!source)
        return;
    rotation.pivot = (Point){rotation.pivot.x + area.xs - asked.xs, rotation.pivot.y + area.ys - asked.ys};
    ColourKey key = corner_key(device, source, area);
    canvas_copy_rotated(device_canvas(device), source, area, rotation, opaque ? NULL : &key);
}

void classic_table_icons(Device *device, Reader *in)
{
    while (in->left) {
        Point at = read_point(in);
        size_t icon = read_number(in, 2);
        uint8_t bytes[ICON_RECORD_BYTES];
        memory_read(device->store.memories[SLOT_MEMORY], classic_slot_start(SLOT_ICONS) + icon * sizeof bytes,
                    bytes, sizeof bytes);
        if ((icon + 1) * sizeof bytes <= CLASSIC_TABLE_BYTES && !is_none(word_at(bytes))) {
            paste_cutting(device, cutting_in(bytes), at);
            continue;
        }
        size_t listed = slot_file_length(device, SLOT_ICONS) / sizeof bytes;
        report(device, D_MISSING_ICON, "slot 29 (0x1D) has no icon %zu; it lists %zu", icon, listed);
        const Surface *box = placeholder(device, PLACEHOLDER_ICON, "i%zu", icon);
        if (box)
            canvas_copy(device_canvas(device), at, box, surface_bounds(box));
    }
}

void classic_save_picture(Device *device, Reader *in)
{
    Surface *picture =
        surface_turn(surface_retain(device_canvas(device)->surface), -(device->screen.quarter_turns & 1));
    if (classic_store_picture(device, read_picture_number(in, 0), picture) && !device_is(device, SINCE_H600))
        REPLY(device, 0xE2, 'O', 'K');
    surface_release(picture);
}

void classic_save_area(Device *device, Reader *in)
{
    saved_area_take(&classic(device)->saved_area, device, read_area(device, in));
}

void classic_restore_area(Device *device, Reader *in)
{
    const SavedArea *saved = &classic(device)->saved_area;
    Rect area = read_area(device, in);
    if (!saved->pixels)
        report(device, D_EMPTY_AREA, "nothing was saved; save the area with 0xE9 first");
    else if (!rect_contains(saved->area, area))
        report_as_note(device, D_EMPTY_AREA,
                       "part of this area was not saved by the last 0xE9; it is left alone here, and a real "
                       "module may draw something there");
    saved_area_restore(saved, device, area);
}
