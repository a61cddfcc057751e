/* What it takes to make a device: the DEVICE options, which are also a scenario's set-up steps and a
 * recording's header. */
#pragma once

#include "base/file.h"
#include "vlcm.h"

/* A zeroed one has the defaults. */
typedef struct Setup {
    char *model, *flash, *rtc, *map;
    int width, height;
    Names cards;
    bool timing_given, real_timing, placeholders;
    int64_t page_library, boot_page;
    Names settings; /* the rest, as vlcm_create_with takes them */

    /* What the command needs of the device. */
    bool flash_is_private, track_authors, track_changes, sound_events;
} Setup;

/* `name` is the option without its dashes. `value` is ignored for one that takes none. */
bool setup_set(Setup *setup, const char *name, const char *value, Error *error);
bool setup_has(const Setup *setup, const char *name, const char *value);
/* Takes from `other` whatever is not set yet. */
void setup_fill_in(Setup *setup, const Setup *other);
/* A line for each setting but the flash file and the allowed codes. Paths are absolute, or with `seen_from`,
 * quoted and relative to that. */
void setup_write(const Setup *setup, const char *seen_from, Buffer *out);
vlcm_device *setup_create_device(const Setup *setup, vlcm_listener *listener, void *user, Error *error);
/* False if nothing was loaded from one of its cards, unless that is allowed. */
bool check_cards_loaded(const vlcm_device *device, Error *error);
void setup_free(Setup *setup);
