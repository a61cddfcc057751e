/* The module's side of the serial line: frames in, frames out, and their checksums. */
#pragma once

#include "base/buffer.h"
#include "device/clock.h"
#include "device/framer.h"
#include "device/reader.h"

#define MAX_UNREAD_REPLIES MIB

typedef enum FrameCheck {
    CHECK_NONE,
    CHECK_CRC_EITHER_ORDER /* CRC-16/MODBUS of opcode and data; replies follow the host's byte order */
} FrameCheck;

typedef struct Port {
    Framer framer;
    FrameCheck check;
    bool crc_high_first;
    unsigned baud;
    uint64_t frames_received;
    Time last_frame_at;
    Buffer replies;
    size_t replies_read; /* bytes at the front that are already taken */
} Port;

void port_configure(Device *device, unsigned baud, FrameCheck check);
void port_receive(Device *device, const uint8_t *bytes, size_t size);
/* Reports and drops a frame that was begun and not finished. */
void port_flush(Device *device);

/* Puts header, checksum and tail around an opcode and its data. */
void port_wrap(const Port *port, Bytes command, Buffer *out);
void port_send(Device *device, Bytes command);
size_t port_take_replies(Port *port, void *out, size_t size);

/* REPLY(device, 0x33, 'O', 'K') */
#define REPLY(device, ...)                                                                                   \
    port_send(device, (Bytes){(const uint8_t[]){__VA_ARGS__}, sizeof((uint8_t[]){__VA_ARGS__})})
