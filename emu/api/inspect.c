/* vlcm.h: looking at a device. */
#include "vlcm.h"

#include "device/device.h"

#include <string.h>

vlcm_image vlcm_screen(vlcm_device *device)
{
    return surface_image(device->screen.front->canvas.surface);
}

uint32_t vlcm_pixel(vlcm_device *device, int x, int y)
{
    vlcm_image glass = vlcm_screen(device);
    return rect_has_point(screen_bounds(&device->screen), (Point){x, y}) ? glass.pixels[y * glass.width + x]
                                                                         : 0;
}

uint32_t vlcm_rgb565(uint16_t colour)
{
    return pixel_from_rgb565(colour);
}

uint16_t vlcm_to_rgb565(uint32_t pixel)
{
    return (uint16_t)pixel_to_rgb565(pixel);
}

size_t vlcm_visible_text(vlcm_device *device, const vlcm_text **strings)
{
    const Page *glass = device->screen.front;
    labels_read(&glass->labels, glass->canvas.surface, &device->visible_text);
    *strings = device->visible_text.items;
    return device->visible_text.count;
}

bool vlcm_shows_text(vlcm_device *device, const char *text)
{
    const vlcm_text *strings;
    for (size_t i = vlcm_visible_text(device, &strings); i--;)
        if (strstr(strings[i].text, text))
            return true;
    return false;
}

vlcm_state vlcm_get_state(const vlcm_device *device)
{
    Size size = rect_size(screen_bounds(&device->screen));
    return (vlcm_state){
        .model = device->model->name,
        .width = size.width,
        .height = size.height,
        .rotation = device->screen.quarter_turns * 90,
        .page = device->page,
        .backlight = device->backlight,
        .full_backlight = device->full_backlight,
        .baud = device->port.baud,
        .aux_baud = device->aux_baud,
        .checksum = device->port.check != CHECK_NONE,
        .drawing_pending = device->screen.unshown_count > 0,
        .microseconds = device->clock.now / MICROSECOND,
        .frames = device->port.frames_received,
        .changes = device->screen.version,
    };
}

const vlcm_diagnostic *vlcm_diagnostic_at(const vlcm_device *device, size_t index)
{
    return index < device->diagnostics.in_order.count ? device->diagnostics.in_order.items[index] : NULL;
}

uint64_t vlcm_diagnostic_count(const vlcm_device *device, const char *code)
{
    uint64_t count = 0;
    const vlcm_diagnostic *diagnostic;
    for (size_t i = 0; (diagnostic = vlcm_diagnostic_at(device, i)); i++)
        if (code ? strcmp(diagnostic->code, code) == 0 : diagnostic->severity != VLCM_NOTE)
            count += diagnostic->count;
    return count;
}

void vlcm_clear_diagnostics(vlcm_device *device)
{
    diagnostics_clear(&device->diagnostics);
}

const vlcm_frame *vlcm_last_author(vlcm_device *device, vlcm_rect box)
{
    const Surface *map = device->screen.front->authors;
    return map ? authors_latest(&device->screen.authors, map, box) : NULL;
}

const char *vlcm_decode(vlcm_device *device, const vlcm_frame *frame, vlcm_field_visitor *visit, void *user)
{
    Bytes command = {frame->command, frame->size};
    Match match = commands_match(device, command);
    if (!match.command || match.fit == FIT_WRONG_KEY)
        return NULL;
    FieldWalk walk = layout_walk(match.layout, command_data(command));
    for (FieldValue value; visit && layout_next(&walk, &value);) {
        Buffer text = {0};
        if (value.field->kind == VLCM_FIELD_TEXT)
            encoding_text_to_utf8(device->kernel->encoding, value.bytes.data, value.bytes.size, &text);
        visit(user, &(vlcm_field){.name = value.field->name,
                                  .kind = value.field->kind,
                                  .repeats = value.field->repeats,
                                  .value = big_endian(value.bytes.data, value.field->size),
                                  .text = buffer_text(&text),
                                  .bytes = value.bytes.data,
                                  .size = value.bytes.size});
        buffer_free(&text);
    }
    return match.command->name;
}

const char *vlcm_text_charset(const vlcm_device *device)
{
    return encoding_name(device->kernel->encoding);
}
