/* Says what is there, in a diagnostic about what is not. */
#pragma once

#include "device/device.h"

/* Collects rising numbers, and spells them as "0-38, 40, 41". A zeroed one is empty. */
typedef struct Inventory {
    char text[160];
    size_t length, count;
    int run_start, last;
} Inventory;

void inventory_add(Inventory *inventory, int number);
/* "icon 5", "icons 0-38, 40" or "no icons". Call it once. */
const char *inventory_spell(Inventory *inventory, const char *singular, const char *several);
