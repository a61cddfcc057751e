/* How bytes become frames, and frames bytes. Each kernel chooses one. A frame's body is what its header and
 * tail enclose, and its command is the body without the checksum: an opcode and its data. */
#pragma once

#include "base/buffer.h"
#include "device/clock.h"
#include "device/reader.h"

typedef struct Match Match;

typedef struct Framing {
    const char *header;          /* in hex, as messages spell it */
    size_t bytes_before_command; /* in a frame */
    size_t state_size;           /* of port.framer, which starts zeroed */

    /* Takes bytes until something happens, gives a whole frame to port_submit, and returns how many it
     * took. How the stream is split must make no difference. */
    size_t (*receive)(Device *device, Bytes bytes);
    /* Counts bytes that went elsewhere, so that later offsets stay true. */
    void (*skip)(Device *device, size_t size);
    /* The host has no more to give for now. */
    void (*pause)(Device *device);
    void (*note_new_sender)(Device *device);
    /* Reports and drops whatever is unfinished. Returns whether that was noise, and not a frame. */
    bool (*flush)(Device *device);
    /* Drops it in silence, as the power goes. */
    void (*reset)(Device *device);

    /* The whole body, unless it ends in the right checksum. */
    Bytes (*command_in)(const Device *device, Bytes body);
    /* Whether the module would run it; says why not. */
    bool (*admits)(Device *device, Bytes body, Bytes command);
    void (*wrap)(const Device *device, Bytes command, Buffer *out);

    /* For diagnostics. Whether the last two bytes are a checksum that some module would take. */
    bool (*ends_in_checksum)(Bytes command);
    /* Whether the data, which follows its opcode in memory, holds what must be the next frame; says so. */
    bool (*report_swallowed_frame)(Device *device, const Match *match, Bytes data);
    /* Appends why a host's first bytes made no frame. */
    void (*explain_stray_bytes)(Bytes bytes, Buffer *out);
} Framing;
