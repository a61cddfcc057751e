/* vlcm.h: looking at a device. */
#include "vlcm.h"

#include "kernels/program/program.h"
#include "kernels/slots/flash_listing.h"

#include <string.h>

vlcm_image vlcm_screen(vlcm_device *device)
{
    return surface_image(display_glass(device)->canvas.surface);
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
    const Page *glass = display_glass(device);
    labels_read(&glass->labels, glass->canvas.surface, &device->answers.visible_text);
    *strings = device->answers.visible_text.items;
    return device->answers.visible_text.count;
}

bool vlcm_shows_text(vlcm_device *device, const char *text)
{
    const vlcm_text *strings;
    for (size_t i = vlcm_visible_text(device, &strings); i--;)
        if (strstr(strings[i].text, text))
            return true;
    return false;
}

/* In halves of a Chinese character. */
static int columns_of(const char *text, size_t size)
{
    int columns = 0;
    for (size_t i = 0; i < size; i++)
        columns += (uint8_t)text[i] < 0x80 ? 1 : (uint8_t)text[i] >= 0xC0 ? 2 : 0;
    return columns;
}

/* One string may run across several buttons, as "OK   Cancel" does. */
static Point middle_of_part(const vlcm_text *string, const char *part)
{
    int before = columns_of(string->text, (size_t)(strstr(string->text, part) - string->text));
    int all = max_int(1, columns_of(string->text, strlen(string->text)));
    Point middle = rect_centre(string->box);
    if (rect_width(string->box) > rect_height(string->box))
        middle.x = string->box.xs +
                   (rect_width(string->box) - 1) * (2 * before + columns_of(part, strlen(part))) / (2 * all);
    return middle;
}

bool vlcm_find_text(vlcm_device *device, const char *label, int *x, int *y, vlcm_error *error)
{
    const vlcm_text *strings, *found[2] = {0};
    size_t count = vlcm_visible_text(device, &strings);
    for (int exact = 1; exact >= 0 && !found[0]; exact--)
        for (size_t i = 0; i < count && !found[1]; i++)
            if (exact ? strcmp(strings[i].text, label) == 0 : strstr(strings[i].text, label) != NULL)
                found[found[0] != NULL] = &strings[i];
    if (!found[0])
        return FAIL(error, "\"%s\" is not visible", label);
    if (found[1])
        return FAIL(error, "\"%s\" is at (%d,%d) and at (%d,%d); give the coordinates", label,
                    found[0]->box.xs, found[0]->box.ys, found[1]->box.xs, found[1]->box.ys);
    Point middle = middle_of_part(found[0], label);
    *x = middle.x;
    *y = middle.y;
    return true;
}

vlcm_state vlcm_get_state(const vlcm_device *device)
{
    const Line *line = &device->line;
    Size size = rect_size(screen_bounds(&device->screen));
    return (vlcm_state){
        .model = device->model->name,
        .width = size.width,
        .height = size.height,
        .rotation = device->screen.quarter_turns * 90,
        .page = device->display.page,
        .backlight = device->display.backlight,
        .full_backlight = device->display.full_backlight,
        .baud = device->port.baud,
        .aux_baud = device->connectors.aux_baud,
        .checksum = device->port.has_checksum,
        .drawing_pending = device->screen.unshown_count > 0,
        .microseconds = device->clock.now / MICROSECOND,
        .frames = device->port.frames_received,
        .changes = device->screen.version,
        .refresh_pending = device->display.refresh.running,
        .beeps = device->sound.beeps,
        .has_touch = device->kernel->touched != NULL,
        .has_keypad = device->kernel->key != NULL,
        .pwm = device->connectors.pwm,
        .starting = line->start_done.running,
        .busy = dispatch_is_busy(device),
        .bytes_on_the_way = line->incoming.size - line->arrived + program_bytes_on_the_way(device),
        .queued_frames = queue_length(&device->dispatch.waiting),
        .idle = !line->next_byte_in.running && !device->dispatch.command_done.running &&
                !queue_length(&device->replies.waiting) && program_is_idle(device),
    };
}

const char *vlcm_explain_no_frames(vlcm_device *device)
{
    if (device->port.whole_frames || device->port.is_raw)
        return NULL;
    device->answers.text.size = 0;
    arrivals_explain(&device->line.arrivals, device->kernel->framing, &device->answers.text);
    return buffer_text(&device->answers.text);
}

const vlcm_diagnostic *vlcm_diagnostic_at(const vlcm_device *device, size_t index)
{
    return index < device->events.diagnostics.in_order.count
               ? device->events.diagnostics.in_order.items[index]
               : NULL;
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

static bool rule(vlcm_device *device, const char *name, Ruling ruling)
{
    DiagnosticCode code;
    bool exists = diagnostic_code_named(name, &code, NULL);
    if (exists)
        diagnostics_rule(&device->events.diagnostics, code, ruling);
    return exists;
}

bool vlcm_allow(vlcm_device *device, const char *code)
{
    return rule(device, code, ALLOWED);
}

bool vlcm_deny(vlcm_device *device, const char *code)
{
    return rule(device, code, DENIED);
}

void vlcm_clear_diagnostics(vlcm_device *device)
{
    diagnostics_clear(&device->events.diagnostics);
}

const vlcm_frame *vlcm_last_author(vlcm_device *device, vlcm_rect box)
{
    const Surface *map = device->screen.front->origins;
    if (!rect_is_empty(rect_intersection(box, device->screen.unattributed)))
        return NULL;
    return map ? origins_latest(&device->screen.origins, map, box) : NULL;
}

const char *vlcm_decode(vlcm_device *device, const vlcm_frame *frame, vlcm_field_visitor *visit, void *user)
{
    Bytes command = {frame->command, frame->size};
    Match match = commands_match(device, command);
    if (!match.command || match.fit == FIT_WRONG_KEY)
        return NULL;
    Encoding encoding =
        device->kernel->encoding_of ? device->kernel->encoding_of(command) : device->kernel->encoding;
    FieldWalk walk = layout_walk(match.layout, command_data(command));
    for (FieldValue value; visit && layout_next(&walk, &value);) {
        Buffer text = {0};
        if (value.field->kind == VLCM_FIELD_TEXT)
            encoding_text_to_utf8(encoding, value.bytes.data, value.bytes.size, &text);
        visit(user, &(vlcm_field){.name = value.field->name,
                                  .kind = value.field->kind,
                                  .repeats = value.field->repeats,
                                  .value = big_endian(value.bytes.data, value.field->size),
                                  .text = buffer_text(&text),
                                  .bytes = value.bytes.data,
                                  .size = value.bytes.size});
        buffer_free(&text);
    }
    const Inspection *inspection = device->kernel->inspection;
    if (visit && inspection && inspection->annotate)
        inspection->annotate(device, command, visit, user);
    return match.command->name;
}

const char *vlcm_text_charset(const vlcm_device *device)
{
    return encoding_name(device->kernel->encoding);
}

void vlcm_visit_flash(vlcm_device *device, vlcm_stored_visitor *visit, void *user)
{
    device->kernel->list_flash(&(FlashListing){.device = device, .visit = visit, .user = user});
}
