/* The wire from the host to the port. With instant timing it passes everything straight on, and with real
 * timing each byte takes its time. */
#pragma once

#include "device/queue.h"
#include "device/stray_bytes.h"
#include "device/wire.h"

#define MAX_BYTES_ON_THE_WAY (64 * MIB)

typedef struct Line {
    unsigned host_baud; /* 0 where the link carries none */
    Damage damage;
    Arrivals arrivals;

    Buffer incoming;
    size_t arrived; /* how much of that has */
    /* A new sender or rate counts from the next byte that is written, and not for those still on their way.
     * So it waits as a turn, whose frame.offset is the number of bytes that arrive before it. */
    Queue turns;
    uint64_t ever_arrived;
    unsigned written_baud;
    bool sender_changed;
    Timer next_byte_in, start_done;
} Line;

void line_receive(Device *device, Bytes bytes);
/* The next bytes come from another sender. */
void line_hang_up(Line *line);
/* The module is deaf for a while. Bytes on their way to it keep coming. */
void line_restart(Device *device);
void line_free(Line *line);
