#include "device/events.h"

#include "base/unicode.h"
#include "device/device.h"

#include <stdio.h>
#include <stdlib.h>

void emit_at(Device *device, Time when, vlcm_event event)
{
    event.microseconds = when / MICROSECOND;
    if (device->events.listener)
        device->events.listener(device->events.listener_data, &event);
}

void emit(Device *device, vlcm_event event)
{
    emit_at(device, device->clock.now, event);
}

static bool is_plain_ascii(const char *text)
{
    while (*text >= ' ' && *text <= '~')
        text++;
    return !*text;
}

static void raise_diagnostic(Device *device, DiagnosticCode code, bool is_mild, const char *format,
                             va_list arguments) VPRINTF_LIKE(4);

static void raise_diagnostic(Device *device, DiagnosticCode code, bool is_mild, const char *format,
                             va_list arguments)
{
    char text[1024];
    size_t prefix = 0;
    if (device->topic.subject)
        prefix = (size_t)snprintf(text, sizeof text, "%.300s: ", device->topic.subject);
    if (device->topic.command)
        prefix += (size_t)snprintf(text + prefix, sizeof text - prefix,
                                   "0x%02X %s: ", device->topic.command->opcode, device->topic.command->name);
    vsnprintf(text + prefix, sizeof text - prefix, format, arguments);
    utf8_drop_cut_end(text);

    char *escaped = is_plain_ascii(text) ? NULL : printable(text);
    const vlcm_diagnostic *diagnostic = diagnostics_add(&device->events.diagnostics, code, is_mild,
                                                        escaped ? escaped : text, &device->topic.frame);
    free(escaped);
    emit(device,
         (vlcm_event){.kind = VLCM_EVENT_DIAGNOSTIC, .frame = device->topic.frame, .diagnostic = diagnostic});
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
