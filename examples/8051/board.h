/* What any DGUS application needs of the chip: a start, a tick, the variables and the serial port. */
#pragma once

#include "t5l.h"

#include <stdbool.h>
#include <stdint.h>

/* Starts the tick, UART2 at 115200 baud and the watchdog. */
void board_start(void);
/* Returns once for each millisecond, and feeds the watchdog. */
void await_tick(void);

/* These are not for interrupt handlers. */
uint16_t read_variable(uint16_t address);
void write_variable(uint16_t address, uint16_t value);

void serial_send(const char *text);
/* The byte that has arrived, or -1. */
int serial_receive(void);

/* SDCC makes a vector only for a handler that is declared in the file with main(). */
void on_tick(void) __interrupt(TIMER2_VECTOR);
