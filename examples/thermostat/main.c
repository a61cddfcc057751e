/* The thermostat on a PC: `thermostat --port /dev/ttyUSB0`. Typing + or - moves the set point. */
#include "screen.h"

#include <fcntl.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <termios.h>
#include <unistd.h>

static int port = -1;

void uart_write(const uint8_t *bytes, size_t size)
{
    if (write(port, bytes, size) != (ssize_t)size) {
        perror("thermostat: write");
        exit(1);
    }
}

static int open_port(const char *path)
{
    struct termios settings;
    port = open(path, O_RDWR | O_NOCTTY);
    if (port < 0 || tcgetattr(port, &settings) != 0)
        return -1;
    cfmakeraw(&settings);
    cfsetspeed(&settings, B115200);
    return tcsetattr(port, TCSANOW, &settings);
}

int main(int count, char **arguments)
{
    if (count != 3 || strcmp(arguments[1], "--port") != 0) {
        fputs("usage: thermostat --port DEVICE\n", stderr);
        return 2;
    }
    if (open_port(arguments[2]) != 0) {
        perror(arguments[2]);
        return 1;
    }
    Thermostat thermostat = {.room = 205, .set_point = 200};
    screen_start();
    screen_update(&thermostat);
    for (int key; (key = getchar()) != EOF;) {
        thermostat.set_point += key == '+' ? 5 : key == '-' ? -5 : 0;
        screen_update(&thermostat);
    }
    return 0;
}
