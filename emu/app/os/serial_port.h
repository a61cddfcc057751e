/* A real serial port, at 8N1 and any rate. */
#pragma once

#include "app/os/stream.h"

/* NULL after an error. */
Stream *serial_port_open(Loop *loop, const char *name, unsigned baud, Error *error);
/* Waits until what was written has left at the old rate. */
void serial_port_set_baud(Stream *port, unsigned baud);
