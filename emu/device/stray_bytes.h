/* Telling what a host sends, when that is not frames. */
#pragma once

#include "device/framing.h"

/* What has come down the line since the device was made. */
typedef struct Arrivals {
    uint64_t bytes;
    uint64_t lost_while_starting, lost_to_baud_rate;
    uint8_t first[256];
} Arrivals;

void arrivals_add(Arrivals *arrivals, Bytes bytes);
/* How many bytes came, and what they look like. */
void arrivals_explain(const Arrivals *arrivals, const Framing *framing, Buffer *out);

/* Says so if a run of noise opens as Telnet does. */
void report_telnet_client(Device *device, Bytes opening);
bool bytes_hold(Bytes bytes, const char *part);
