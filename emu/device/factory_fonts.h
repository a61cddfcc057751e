/* The fonts that a device has in flash before any card is loaded. */
#pragma once

#include "device/clock.h"
#include "fonts/factory.h"

/* For a kernel's `manufacture`. */
void device_preset_font(Device *device, size_t memory, size_t address, const FactoryFont *font);
