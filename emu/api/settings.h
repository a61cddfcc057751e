/* The settings that vlcm.h takes by name. */
#pragma once

#include "device/choices.h"
#include "device/diagnostics.h"

typedef struct NamedSettings {
    Choices choices;
    Ruling rulings[DIAGNOSTIC_CODES];
    const char *map; /* within the caller's text */
} NamedSettings;

/* `texts` ends in NULL, or is NULL. What they leave out keeps the value that it has in `settings`. */
bool settings_parse(const char *const *texts, NamedSettings *settings, Error *error);
