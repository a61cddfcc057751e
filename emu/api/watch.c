/* vlcm.h: for a tool that watches a device while it runs. */
#include "vlcm.h"

#include "device/device.h"

vlcm_image vlcm_watch_screen(vlcm_device *device, vlcm_rect *changed)
{
    Screen *screen = &device->screen;
    bool sees_back = device->display.refresh.running;
    Rect area = screen->unwatched;
    /* An overlay lies on the glass alone. */
    if (sees_back != screen->watcher_saw_back && device->display.has_overlay)
        area = screen_bounds(screen);
    for (size_t i = 0; sees_back != screen->watcher_saw_back && i < screen->unshown_count; i++)
        area = rect_union(area, screen->unshown[i]);
    *changed = rect_intersection(area, screen_bounds(screen));
    screen->unwatched = NO_RECT;
    screen->watcher_saw_back = sees_back;
    return sees_back ? surface_image(screen->back->canvas.surface) : vlcm_screen(device);
}

void vlcm_pause_authors(vlcm_device *device, bool paused)
{
    screen_pause_origins(&device->screen, paused);
}

static void visit_fields(const Layout *layout, Bytes data, vlcm_field_visitor *visit, void *user)
{
    FieldWalk walk = layout_walk(layout, data);
    for (FieldValue value; visit && layout_next(&walk, &value);)
        visit(user, &(vlcm_field){.name = value.field->name,
                                  .kind = value.field->kind,
                                  .repeats = value.field->repeats,
                                  .value = big_endian(value.bytes.data, value.field->size),
                                  .text = "",
                                  .bytes = value.bytes.data,
                                  .size = value.bytes.size});
}

const char *vlcm_decode_reply(vlcm_device *device, const vlcm_frame *frame, vlcm_field_visitor *visit,
                              void *user)
{
    if (!frame->size)
        return NULL;
    Bytes data = command_data((Bytes){frame->command, frame->size});
    for (size_t row = device->commands.first_row[frame->command[0]]; row;
         row = device->commands.next_row[row]) {
        const Command *command = &device->kernel->commands[row - 1];
        const Layout *layout = commands_layout(device, row - 1);
        if (!command->run && device_is(device, command->models) && layout_fit(layout, data) == FIT_EXACT) {
            visit_fields(layout, data, visit, user);
            return command->name;
        }
    }
    return NULL;
}

void vlcm_visit_buffers(vlcm_device *device, vlcm_buffer_visitor *visit, void *user)
{
    if (device->kernel->list_buffers)
        device->kernel->list_buffers(device, visit, user);
}
