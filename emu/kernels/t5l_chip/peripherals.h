/* What the system variables of AIoT and of DGUS II both do with the chip. */
#pragma once

#include "kernels/t5l_chip/chip.h"

enum { T5L_CODE_BYTES = 64 * 1024 };

/* Says so, and plays on as before, if the sound is missing or damaged. */
void t5l_play_sound(Device *device, int library, int number, Time position);

/* Adds what the transfer takes to the time of the frame that is running. */
void t5l_spend_on_flash(Device *device, size_t size, bool writing);
void t5l_copy_slot(Device *device, int from, int to);
/* `code` has T5L_CODE_BYTES, and starts at once in place of any earlier program. */
void t5l_store_program(Device *device, const uint8_t *code);

/* `in` holds the divider and the period. */
void t5l_set_pwm_period(Device *device, double clock_hertz, Reader *in);
/* `period_address` is the variable that sets the period. */
void t5l_set_pwm_high(Device *device, unsigned high, unsigned period_address);
