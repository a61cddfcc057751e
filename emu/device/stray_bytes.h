/* Telling what a host sends, when that is not frames. */
#pragma once

#include "base/buffer.h"
#include "device/reader.h"

/* What has come down the line since the device was made. */
typedef struct Arrivals {
    uint64_t bytes, whole_frames;
    uint64_t lost_while_starting, lost_to_baud_rate;
    uint8_t first[256];
} Arrivals;

void arrivals_add(Arrivals *arrivals, Bytes bytes);
/* How many bytes came, and what they look like. */
void arrivals_explain(const Arrivals *arrivals, Buffer *out);

/* Appends a clause if the bytes hold something that was meant as a tail. */
bool explain_wrong_tail(Bytes bytes, Buffer *out);
