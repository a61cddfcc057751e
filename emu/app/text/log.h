/* Prints a device's diagnostics on standard error as they arise. */
#pragma once

#include "vlcm.h"

typedef struct LogOptions {
    bool verbose, strict;
} LogOptions;

void log_event(const LogOptions *options, const vlcm_event *event);
/* Prints the counts of those that repeated, and returns the exit status that the diagnostics call for. */
int log_finish(const LogOptions *options, const vlcm_device *device);
