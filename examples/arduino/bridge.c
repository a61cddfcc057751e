/* Runs an Arduino Uno's firmware in simavr, with its UART on a serial port: `uno_bridge FIRMWARE.elf PORT`.
 */
#include <avr_uart.h>
#include <sim_avr.h>
#include <sim_elf.h>

#include <fcntl.h>
#include <poll.h>
#include <stdbool.h>
#include <stdio.h>
#include <termios.h>
#include <time.h>
#include <unistd.h>

enum { HERTZ = 16000000, CYCLES_A_MILLISECOND = HERTZ / 1000 };

typedef struct Bridge {
    avr_t *avr;
    int port;
    bool uart_is_full, port_is_gone;
} Bridge;

static avr_irq_t *uart_signal(const Bridge *bridge, int which)
{
    return avr_io_getirq(bridge->avr, AVR_IOCTL_UART_GETIRQ('0'), which);
}

static void on_uart_signal(avr_irq_t *signal, uint32_t value, void *context)
{
    Bridge *bridge = context;
    uint8_t byte = (uint8_t)value;
    if (signal->irq == UART_IRQ_OUTPUT)
        bridge->port_is_gone |= write(bridge->port, &byte, 1) != 1;
    else
        bridge->uart_is_full = signal->irq == UART_IRQ_OUT_XOFF && value;
}

static void wire_uart(Bridge *bridge)
{
    uint32_t flags = 0; /* by default simavr prints the bytes, and sleeps when firmware polls the UART */
    avr_ioctl(bridge->avr, AVR_IOCTL_UART_SET_FLAGS('0'), &flags);
    for (int which = UART_IRQ_OUTPUT; which <= UART_IRQ_OUT_XOFF; which++)
        avr_irq_register_notify(uart_signal(bridge, which), on_uart_signal, bridge);
}

static void feed_uart(Bridge *bridge)
{
    struct pollfd port = {.fd = bridge->port, .events = POLLIN};
    while (!bridge->uart_is_full && !bridge->port_is_gone && poll(&port, 1, 0) > 0) {
        uint8_t byte;
        bridge->port_is_gone = read(bridge->port, &byte, 1) != 1;
        if (!bridge->port_is_gone)
            avr_raise_irq(uart_signal(bridge, UART_IRQ_INPUT), byte);
    }
}

static int open_port(const char *path)
{
    struct termios settings;
    int port = open(path, O_RDWR | O_NOCTTY);
    if (port < 0 || tcgetattr(port, &settings) != 0)
        return -1;
    cfmakeraw(&settings);
    return tcsetattr(port, TCSANOW, &settings) == 0 ? port : -1;
}

/* A millisecond at a time and never ahead of the clock, so that the firmware's time-outs last as long as
 * meant. */
static int run(Bridge *bridge)
{
    struct timespec due;
    clock_gettime(CLOCK_MONOTONIC, &due);
    while (!bridge->port_is_gone) {
        for (avr_cycle_count_t end = bridge->avr->cycle + CYCLES_A_MILLISECOND; bridge->avr->cycle < end;) {
            int state = avr_run(bridge->avr);
            if (state == cpu_Done || state == cpu_Crashed)
                return state == cpu_Crashed;
        }
        feed_uart(bridge);
        due.tv_nsec += 1000000;
        due.tv_sec += due.tv_nsec / 1000000000;
        due.tv_nsec %= 1000000000;
        clock_nanosleep(CLOCK_MONOTONIC, TIMER_ABSTIME, &due, NULL);
    }
    return 0;
}

int main(int count, char **arguments)
{
    static elf_firmware_t firmware;
    static Bridge bridge;
    if (count != 3) {
        fputs("usage: uno_bridge FIRMWARE.elf PORT\n", stderr);
        return 2;
    }
    if (elf_read_firmware(arguments[1], &firmware) != 0 || !firmware.flashsize) {
        fprintf(stderr, "%s: cannot be read as AVR firmware\n", arguments[1]);
        return 2;
    }
    bridge.port = open_port(arguments[2]);
    if (bridge.port < 0) {
        perror(arguments[2]);
        return 2;
    }
    bridge.avr = avr_make_mcu_by_name("atmega328p");
    avr_init(bridge.avr);
    firmware.frequency = HERTZ;
    avr_load_firmware(bridge.avr, &firmware);
    wire_uart(&bridge);
    return run(&bridge);
}
