/* What it takes to make a device: the DEVICE options, which are also a scenario's set-up steps. */
#pragma once

#include "base/file.h"
#include "vlcm.h"

/* A zeroed one has the defaults. */
typedef struct Setup {
    char *model;
    int width, height;
    Names cards;
    bool track_authors;
} Setup;

/* `name` is the option without its dashes. `value` is NULL for one that takes none. */
bool setup_set(Setup *setup, const char *name, const char *value, Error *error);
vlcm_device *setup_create_device(const Setup *setup, vlcm_listener *listener, void *user, Error *error);
void setup_free(Setup *setup);
