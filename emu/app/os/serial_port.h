/* A real serial port, at 8N1 and any rate. */
#pragma once

#include "app/os/stream.h"

typedef struct SerialPort SerialPort;

typedef struct SerialFault {
    Error error;
    bool is_wrong_name; /* there is no serial port of that name */
} SerialFault;

/* NULL after a fault. */
SerialPort *serial_port_open(Loop *loop, const char *name, unsigned baud, SerialFault *fault);
/* It ends when the adapter is unplugged. The caller closes it, and then the port. */
Stream *serial_port_input(const SerialPort *port);
void serial_port_write(SerialPort *port, const uint8_t *bytes, size_t size);
/* Waits until what was written has left at the old rate. False if the port refuses the new one. */
bool serial_port_set_baud(SerialPort *port, unsigned baud);
void serial_port_close(SerialPort *port); /* takes NULL */

/* Appends the names of those that this machine has. */
void serial_ports_list(Names *names);
