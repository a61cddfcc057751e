#include "device/device.h"

#include "base/unicode.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static void on_memory_change(void *context, const Memory *memory, size_t address, size_t size)
{
    Device *device = context;
    picture_cache_forget(&device->pictures, memory, address, size);
}

Device *device_create(const Model *model)
{
    Device *device = xcalloc(1, sizeof *device);
    const Kernel *kernel = model->kernel;
    device->model = model;
    device->kernel = kernel;
    device->state = xcalloc(1, kernel->state_size);
    commands_start(&device->commands, kernel);
    for (size_t i = 0; i < kernel->memory_count; i++)
        device->memories[i] = memory_create(kernel->memories[i].size, kernel->memories[i].is_ram ? 0 : 0xFF,
                                            on_memory_change, device);
    kernel->manufacture(device);
    return device;
}

static void power_off(Device *device)
{
    clock_stop_all(&device->clock);
    if (device->kernel->power_off)
        device->kernel->power_off(device);
    memset(device->state, 0, device->kernel->state_size);
    for (size_t i = 0; i < device->kernel->memory_count; i++)
        if (device->kernel->memories[i].is_ram)
            memory_erase(device->memories[i], 0, memory_size(device->memories[i]));
}

void device_destroy(Device *device)
{
    power_off(device);
    for (size_t i = 0; i < MAX_MEMORIES; i++)
        memory_destroy(device->memories[i]);
    commands_free(&device->commands, device->kernel);
    screen_free(&device->screen);
    text_list_free(&device->visible_text);
    picture_cache_clear(&device->pictures);
    diagnostics_clear(&device->diagnostics);
    buffer_free(&device->port.replies);
    buffer_free(&device->aux_output);
    free(device->state);
    free(device);
}

bool device_load_card(Device *device, const char *path, Error *error)
{
    Card card;
    if (!card_open(&card, path, error))
        return false;
    if (!card.files.count)
        report(device, D_EMPTY_CARD, "%s holds no files", path);
    bool loaded = device->kernel->load_card(device, &card, error);
    device->subject = NULL;
    card_close(&card);
    return loaded;
}

void device_power_cycle(Device *device)
{
    power_off(device);
    framer_flush(&device->port.framer);
    device->port.crc_high_first = false;
    device->page = NO_PAGE;
    device->subject = "power-on";
    device->kernel->power_on(device);
    device->subject = NULL;
}

void device_emit(Device *device, vlcm_event event)
{
    event.microseconds = device->clock.now / MICROSECOND;
    if (device->listener)
        device->listener(device->listener_data, &event);
}

void report(Device *device, DiagnosticCode code, const char *format, ...)
{
    char text[1024];
    int prefix = 0;
    if (device->command)
        prefix = snprintf(text, sizeof text, "0x%02X %s: ", device->command->opcode, device->command->name);
    else if (device->subject)
        prefix = snprintf(text, sizeof text, "%.300s: ", device->subject);
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(text + prefix, sizeof text - (size_t)prefix, format, arguments);
    va_end(arguments);
    utf8_drop_cut_end(text);

    char *message = printable(text);
    const vlcm_diagnostic *diagnostic = diagnostics_add(&device->diagnostics, code, message, &device->frame);
    free(message);
    device_emit(device, (vlcm_event){
                            .kind = VLCM_EVENT_DIAGNOSTIC, .frame = device->frame, .diagnostic = diagnostic});
}

void device_preset_font(Device *device, size_t memory, size_t address, const FactoryFont *font)
{
    memory_preset(device->memories[memory], address, font->data, font->size);
    device->factory_fonts_checksum ^= font->checksum;
}

Size device_panel_for(const Device *device, Size configured)
{
    return device->chosen_panel.width ? device->chosen_panel
           : configured.width         ? configured
                                      : device->model->panel;
}

void device_start_screen(Device *device, Size configured, int quarter_turns, bool two_pages)
{
    Size panel = device_panel_for(device, configured);
    if (!size_equal(panel, device->panel))
        picture_cache_clear(&device->pictures);
    device->panel = panel;
    screen_start(&device->screen, device->panel, quarter_turns, two_pages);
}
