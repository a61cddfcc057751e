/* What the module sends, on its way to the host. With real timing a reply leaves when its command is done,
 * a byte at a time. */
#pragma once

#include "device/queue.h"
#include "device/wire.h"

#define MAX_UNREAD_REPLIES MIB

typedef struct Replies {
    Damage damage;
    bool is_mute, drops_bytes;
    Time delay;

    Queue waiting;
    Timer next_byte_out;
    Buffer delivered; /* for the host to read */
    size_t taken;
} Replies;

/* These send nothing until all that was written to flash is safely in the flash file. `command` is an opcode
 * and its data, which the kernel's framing wraps. */
void reply_send(Device *device, Bytes command);
void reply_send_and_free(Device *device, Buffer *command);
void reply_send_raw(Device *device, Bytes bytes);
/* A byte that has had its time on the wire, and of which no event tells. False if it is not sent. */
bool reply_send_byte(Device *device, uint8_t byte);

/* REPLY(device, 0x33, 'O', 'K') */
#define REPLY(device, ...)                                                                                   \
    reply_send(device, (Bytes){(const uint8_t[]){__VA_ARGS__}, sizeof((uint8_t[]){__VA_ARGS__})})

/* A command that ran for that long is done, so its replies may leave. */
void replies_release(Device *device, Time ran_for);
size_t replies_take(Replies *replies, void *out, size_t size);
void replies_free(Replies *replies);
