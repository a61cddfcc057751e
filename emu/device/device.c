#include "device/device.h"

#include <stdlib.h>
#include <string.h>

Device *device_create(const Model *model, Choices choices)
{
    Device *device = xcalloc(1, sizeof *device);
    const Kernel *kernel = model->kernel;
    device->model = model;
    device->kernel = kernel;
    device->choices = choices;
    device->state = xcalloc(1, kernel->state_size);
    device->port.framer = xcalloc(1, kernel->framing->state_size);
    commands_start(&device->commands, kernel);
    store_start(device);
    kernel->manufacture(device);
    return device;
}

static void power_off(Device *device)
{
    sound_reset(device);
    clock_stop_all(&device->clock);
    if (device->kernel->power_off)
        device->kernel->power_off(device);
    memset(device->state, 0, device->kernel->state_size);
    store_clear_ram(device);
    port_reset(device);
    dispatch_reset(&device->dispatch);
}

void device_destroy(Device *device)
{
    power_off(device);
    store_free(&device->store);
    commands_free(&device->commands, device->kernel);
    screen_free(&device->screen);
    surface_release(device->display.placeholder);
    diagnostics_clear(&device->events.diagnostics);
    line_free(&device->line);
    replies_free(&device->replies);
    buffer_free(&device->connectors.aux_output);
    text_list_free(&device->answers.visible_text);
    buffer_free(&device->answers.text);
    free(device->port.framer);
    free(device->state);
    free(device);
}

void device_power_cycle(Device *device)
{
    power_off(device);
    queue_free(&device->replies.waiting);
    device->finger = (Finger){0};
    device->connectors.pwm = (vlcm_pwm){0};
    device->display.has_overlay = false;
    device->display.page = NO_PAGE;
    device->topic.subject = "power-on";
    device->kernel->power_on(device);
    device->topic.subject = NULL;
    if (device->choices.baud)
        device->port.baud = device->choices.baud;
    line_restart(device);
}
