/* A thermostat's screen on a T5UIC1, written as firmware would have it. */
#pragma once

#include <stddef.h>
#include <stdint.h>

/* In tenths of a degree. */
typedef struct Thermostat {
    int room, set_point;
} Thermostat;

void screen_start(void);
void screen_update(const Thermostat *thermostat);

/* The board provides this: a UART on the target, a serial port in main.c, the emulator in screen_test.c. */
void uart_write(const uint8_t *bytes, size_t size);
