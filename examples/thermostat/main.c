/* The thermostat on a PC: `thermostat --port /dev/ttyUSB0`. Typing + or - moves the set point. */
#define VLCM_UART_IMPLEMENTATION
#include <vlcm_uart.h>

#include "screen.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static vlcm_uart uart;

static void require(bool worked)
{
    if (!worked) {
        fprintf(stderr, "thermostat: %s\n", uart.error);
        exit(1);
    }
}

void uart_write(const uint8_t *bytes, size_t size)
{
    require(vlcm_uart_write(&uart, bytes, size));
}

int main(int count, char **arguments)
{
    if (count != 3 || strcmp(arguments[1], "--port") != 0) {
        fputs("usage: thermostat --port DEVICE\n", stderr);
        return 2;
    }
    require(vlcm_uart_open_port(&uart, arguments[2], 115200));
    Thermostat thermostat = {.room = 205, .set_point = 200};
    screen_start();
    screen_update(&thermostat);
    for (int key; (key = getchar()) != EOF;) {
        thermostat.set_point += key == '+' ? 5 : key == '-' ? -5 : 0;
        screen_update(&thermostat);
    }
    vlcm_uart_close(&uart);
    return 0;
}
