#include "device/device.h"

#include "base/unicode.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static void on_memory_change(void *context, const Memory *memory, size_t address, size_t size)
{
    Device *device = context;
    picture_cache_forget(&device->pictures, memory, address, size);
    device->flash_is_unsaved = true;
}

Device *device_create(const Model *model, Choices choices)
{
    Device *device = xcalloc(1, sizeof *device);
    const Kernel *kernel = model->kernel;
    device->model = model;
    device->kernel = kernel;
    device->choices = choices;
    device->state = xcalloc(1, kernel->state_size);
    commands_start(&device->commands, kernel);
    device->settings = memory_create(MEMORY_PAGE, 0xFF, on_memory_change, device);
    for (size_t i = 0; i < kernel->memory_count; i++)
        device->memories[i] =
            memory_create(kernel->memories[i].size, kernel->memories[i].kind == MEMORY_RAM ? 0 : 0xFF,
                          on_memory_change, device);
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
    for (size_t i = 0; i < device->kernel->memory_count; i++)
        if (device->kernel->memories[i].kind == MEMORY_RAM)
            memory_erase(device->memories[i], 0, memory_size(device->memories[i]));
}

void device_destroy(Device *device)
{
    power_off(device);
    for (size_t i = 0; i < MAX_MEMORIES; i++)
        memory_destroy(device->memories[i]);
    memory_destroy(device->settings);
    flash_file_close(device->flash_file);
    commands_free(&device->commands, device->kernel);
    screen_free(&device->screen);
    surface_release(device->placeholder);
    text_list_free(&device->visible_text);
    picture_cache_clear(&device->pictures);
    diagnostics_clear(&device->diagnostics);
    line_free(&device->line);
    buffer_free(&device->aux_output);
    buffer_free(&device->answer);
    free(device->state);
    free(device);
}

static void read_flash_file(Device *device)
{
    memory_attach(device->settings, device->flash_file, "settings");
    for (size_t i = 0; i < device->kernel->memory_count; i++)
        if (device->kernel->memories[i].kind == MEMORY_FLASH)
            memory_attach(device->memories[i], device->flash_file, device->kernel->memories[i].name);
    picture_cache_clear(&device->pictures);
}

bool device_use_flash_file(Device *device, FlashFile *file, Error *error)
{
    device->flash_file = file;
    if (!flash_file_claim(file, device->model->name, error))
        return false;
    read_flash_file(device);
    return flash_file_commit(file, error);
}

bool device_try_saving_flash(Device *device, Error *error)
{
    if (!device->flash_file)
        return true;
    if (device->flash_is_unsaved)
        memory_save(device->settings);
    for (size_t i = 0; device->flash_is_unsaved && i < device->kernel->memory_count; i++)
        if (device->kernel->memories[i].kind == MEMORY_FLASH)
            memory_save(device->memories[i]);
    device->flash_is_unsaved = false;
    if (flash_file_commit(device->flash_file, error))
        return true;
    read_flash_file(device);
    return false;
}

bool device_save_flash(Device *device)
{
    Error error;
    bool saved = device_try_saving_flash(device, &error);
    if (!saved)
        report(device, D_FLASH_FILE_FAILED, "%s; the command is undone, and gets no answer", error.message);
    return saved;
}

void device_power_cycle(Device *device)
{
    power_off(device);
    framer_flush(&device->port.framer);
    device->port = (Port){.framer = device->port.framer, .frames_received = device->port.frames_received};
    device->finger = (Finger){0};
    device->pwm = (vlcm_pwm){0};
    device->has_overlay = false;
    device->page = NO_PAGE;
    device->subject = "power-on";
    device->kernel->power_on(device);
    device->subject = NULL;
    if (device->choices.baud)
        device->port.baud = device->choices.baud;
    line_restart(device);
}

const Page *device_glass(Device *device)
{
    Screen *screen = &device->screen;
    if (!device->has_overlay)
        return screen->front;
    if (screen_start_overlay(screen))
        device->kernel->overlay(device, &screen->overlaid);
    return &screen->overlaid;
}

void device_emit_at(Device *device, Time when, vlcm_event event)
{
    event.microseconds = when / MICROSECOND;
    if (device->listener)
        device->listener(device->listener_data, &event);
}

void device_emit(Device *device, vlcm_event event)
{
    device_emit_at(device, device->clock.now, event);
}

static void raise_diagnostic(Device *device, DiagnosticCode code, bool is_mild, const char *format,
                             va_list arguments) VPRINTF_LIKE(4);

static void raise_diagnostic(Device *device, DiagnosticCode code, bool is_mild, const char *format,
                             va_list arguments)
{
    char text[1024];
    size_t prefix = 0;
    if (device->subject)
        prefix = (size_t)snprintf(text, sizeof text, "%.300s: ", device->subject);
    if (device->command)
        prefix += (size_t)snprintf(text + prefix, sizeof text - prefix,
                                   "0x%02X %s: ", device->command->opcode, device->command->name);
    vsnprintf(text + prefix, sizeof text - prefix, format, arguments);
    utf8_drop_cut_end(text);

    char *message = printable(text);
    const vlcm_diagnostic *diagnostic =
        diagnostics_add(&device->diagnostics, code, is_mild, message, &device->frame);
    free(message);
    device_emit(device, (vlcm_event){
                            .kind = VLCM_EVENT_DIAGNOSTIC, .frame = device->frame, .diagnostic = diagnostic});
}

void report(Device *device, DiagnosticCode code, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    raise_diagnostic(device, code, false, format, arguments);
    va_end(arguments);
}

void report_as_note(Device *device, DiagnosticCode code, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    raise_diagnostic(device, code, true, format, arguments);
    va_end(arguments);
}

Size device_panel_for(const Device *device, Size configured)
{
    uint32_t remembered = settings_read(device, SETTING_PANEL, 0);
    Size earlier_choice = {(int)(remembered >> 16), (int)(remembered & 0xFFFF)};
    const Size choices[] = {device->chosen_panel, configured, earlier_choice};
    for (size_t i = 0; i < COUNT(choices); i++)
        if (is_possible_panel(choices[i]))
            return choices[i];
    return device->model->panel;
}

void device_start_screen(Device *device, Size configured, int quarter_turns, bool two_pages)
{
    Size panel = device_panel_for(device, configured);
    if (!size_equal(panel, device->panel))
        picture_cache_clear(&device->pictures);
    device->panel = panel;
    screen_start(&device->screen, panel, quarter_turns, two_pages);
}
