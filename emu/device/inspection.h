/* How a kernel lets a test or a tool at its variables, without the port. */
#pragma once

#include "device/clock.h"
#include "device/reader.h"

enum { VARIABLE_ADDRESSES = 0x10000 };

typedef struct Inspection {
    unsigned models; /* that have variables */
    size_t variable_size;

    /* The bytes lie within the variables, and there is at least one. */
    void (*write)(Device *device, unsigned address, Bytes data);
    void (*read)(Device *device, unsigned address, uint8_t *bytes, size_t size);
} Inspection;
