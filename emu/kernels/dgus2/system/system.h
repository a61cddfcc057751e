/* The variables below 0x1000, which control the module itself. */
#pragma once

#include "kernels/dgus2/dgus2.h"

void system_power_on(Device *device);
void system_power_off(Device *device);

/* The name of the system variable that a word belongs to, such as "page turn"; NULL for plain RAM. */
const char *system_variable_name(unsigned address);
/* The device's clock, with the day of the week that the host wrote to 0x0010. */
Date system_date(const Device *device);

/* Takes Variables.written_to_system. False if the module must restart. */
bool system_act(Device *device);
/* Stores a word that a user's program wrote, to act later. False if that makes no difference. */
bool system_take_programs_word(Device *device, unsigned address, const uint8_t *bytes);
/* Brings up to date those of these words that tell the module's state. */
void system_before_read(Device *device, Words words);
/* The finger: it wakes the backlight, shows in 0x0016, and goes on to the touch controls. */
void system_feel(Device *device, TouchPhase phase, Point at);
/* The pointer and the handwriting, over all else and within the canvas's clip. */
void system_draw_over(Device *device, const Canvas *canvas);
