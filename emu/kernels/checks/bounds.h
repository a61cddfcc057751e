/* The checks on coordinates that every kernel makes. */
#pragma once

#include "device/device.h"

/* Reads two corners, sorts them and clamps them to the screen, and says so where that was needed. */
Rect read_area(Device *device, Reader *in);
Rect checked_area(Device *device, Rect corners);
/* For a command to which working firmware sends reversed corners, so that they are only a note. */
Rect read_area_in_any_order(Device *device, Reader *in);

/* Says so if `what`, which will be clipped, reaches past the edge. */
void check_on_screen(Device *device, Rect area, const char *what);

/* Whether the range lies inside the memory; says so if it does not. */
bool check_address(Device *device, size_t address, size_t size, size_t limit, const char *memory);
