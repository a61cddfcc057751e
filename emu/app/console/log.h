/* Prints a device's diagnostics on standard error as they arise. */
#pragma once

#include "base/names.h"
#include "vlcm.h"

typedef struct LogOptions {
    bool verbose, strict;
    const Names *settings; /* as vlcm_create_with takes them, for the codes that they allow */
} LogOptions;

/* A note that most likely says why nothing works, and so shows without --verbose. */
bool log_is_advice(const LogOptions *options, const vlcm_diagnostic *diagnostic);
void log_event(const LogOptions *options, const vlcm_event *event);
/* Prints the counts of those that repeated, and returns the exit status that the diagnostics call for. */
int log_finish(const LogOptions *options, const vlcm_device *device);
