/* One direction of the serial wire: how long a byte takes, and the faults that a user asked for. */
#pragma once

#include "base/buffer.h"
#include "device/clock.h"
#include "device/reader.h"

/* A zeroed one harms nothing. */
typedef struct Damage {
    uint32_t drop, corrupt; /* bytes in a million */
    uint64_t chance;        /* the random state */
} Damage;

void append_damaged(Buffer *out, Bytes bytes, Damage *damage);

Time byte_time(unsigned baud);
/* A UART copes with a difference of a few percent. A host's rate of 0 is unknown, and differs from none. */
bool rates_differ(unsigned host, unsigned module);
