/* What a device tells its listener, diagnostics included. Every other part of the device lies above this. */
#pragma once

#include "device/clock.h"
#include "device/diagnostics.h"

typedef struct Command Command;

typedef struct Events {
    vlcm_listener *listener;
    void *listener_data;
    Diagnostics diagnostics;
} Events;

/* What a diagnostic is about: a frame and its command, or a subject such as a file. */
typedef struct Topic {
    vlcm_frame frame;
    const Command *command;
    const char *subject;
} Topic;

void emit(Device *device, vlcm_event event);
void emit_at(Device *device, Time when, vlcm_event event);
void report(Device *device, DiagnosticCode code, const char *format, ...) PRINTF_LIKE(3);
/* For a case of a warning's code that rests on a guess, or that working firmware is known to raise. */
void report_as_note(Device *device, DiagnosticCode code, const char *format, ...) PRINTF_LIKE(3);
