/* The module's serial port: bytes from the line go to the kernel's framing, and frames on to dispatch. */
#pragma once

#include "device/clock.h"
#include "device/reader.h"

typedef struct Port {
    void *framer; /* the framing's own */
    unsigned baud;
    unsigned host_baud; /* of the bytes that are arriving; 0 if unknown */
    bool has_checksum;
    uint64_t frames_received, whole_frames; /* the first counts broken ones too */
    Time last_frame_at;
    /* While set, it gets the bytes in place of the framing, and returns how many it took. */
    size_t (*raw_receiver)(Device *device, Bytes bytes);
    /* Set while a user's program runs. It is offered the bytes first, and takes all or none. */
    bool (*diverts)(Device *device, Bytes bytes);
    bool is_raw; /* the port is that program's, and the kernel neither hears nor sends */
} Port;

void port_receive(Device *device, Bytes bytes);
/* From the framing: numbers a frame and passes it on. `offset` is that of its header. */
void port_submit(Device *device, uint64_t offset, Bytes body);
void port_note_baud_mismatch(Device *device);
/* As the power goes. */
void port_reset(Device *device);
