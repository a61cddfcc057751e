/* The panel and its backlight, and what can be seen through the glass. */
#pragma once

#include "device/clock.h"
#include "device/screen.h"

enum { NO_PAGE = -1 };

typedef struct Display {
    Size panel;
    int page; /* the stored picture last shown */
    int backlight, full_backlight;
    Timer refresh; /* runs while an automatic refresh is pending */
    bool has_overlay;
    Surface *placeholder;
} Display;

/* The user's choice of panel, else the configured one unless that is 0x0, else the model's. */
Size display_panel_for(const Device *device, Size configured);
/* For a kernel's `power_on`. */
void display_start(Device *device, Size configured, int quarter_turns, bool two_pages);
/* The front page, with whatever the kernel lays over it. */
const Page *display_glass(Device *device);
void display_overlay_changed(Device *device);
