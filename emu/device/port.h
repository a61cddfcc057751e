/* The module's serial port: frames in, frames out, and their checksums. */
#pragma once

#include "base/buffer.h"
#include "device/clock.h"
#include "device/framer.h"
#include "device/reader.h"

typedef enum FrameCheck {
    CHECK_NONE,
    CHECK_CRC_EITHER_ORDER, /* CRC-16/MODBUS of opcode and data; replies follow the host's byte order */
    CHECK_CRC_WITH_HEADER,  /* the same over the header too, low byte first */
    CHECK_SUM               /* the sum of opcode and data, high byte first; a wrong one gets no answer */
} FrameCheck;

typedef struct Port {
    Framer framer;
    FrameCheck check;
    bool crc_high_first;
    unsigned baud;
    uint64_t frames_received;
    Time last_frame_at;
    Timer patience;         /* with a frame that stays open */
    uint64_t awaited_frame; /* the position after that frame's header */
    /* While set, it gets the bytes in place of the framer, and returns how many it took. */
    size_t (*raw_receiver)(Device *device, Bytes bytes);
    const char *deaf_because; /* while set, frames are dropped */
    /* May be NULL. Of a frame that does not fit: the maker whose screens take it, or NULL. */
    const char *(*other_maker)(Bytes command);
} Port;

void port_configure(Device *device, unsigned baud, FrameCheck check);
void port_receive(Device *device, const uint8_t *bytes, size_t size);
/* Numbers a frame and passes it on. `offset` is that of its header, and `body` lies between header and tail.
 */
void port_submit(Device *device, uint64_t offset, Bytes body);
/* Checks and runs a frame as it arrived, and returns how long the hardware would take. */
Time port_run(Device *device, vlcm_frame frame);
/* The opcode and data, without the checksum if that is right. */
Bytes port_command_of(const Port *port, vlcm_frame frame);
/* Whether the last two bytes are a checksum of any kind. */
bool port_ends_in_checksum(Bytes command);
/* Reports and drops a frame that was begun and not finished. */
void port_flush(Device *device);
void port_note_baud_mismatch(Device *device);

/* Puts header, checksum and tail around an opcode and its data. */
void port_wrap(const Port *port, Bytes command, Buffer *out);
/* These send nothing until all that was written to flash is safely in the flash file. */
void port_send(Device *device, Bytes command);
void port_send_and_free(Device *device, Buffer *command);
void port_send_raw(Device *device, Bytes bytes);

/* REPLY(device, 0x33, 'O', 'K') */
#define REPLY(device, ...)                                                                                   \
    port_send(device, (Bytes){(const uint8_t[]){__VA_ARGS__}, sizeof((uint8_t[]){__VA_ARGS__})})
