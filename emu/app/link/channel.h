/* A descriptor that is never waited for: what cannot be written yet is queued, up to a limit. */
#pragma once

#include "app/link/loop.h"
#include "base/buffer.h"
#include "base/numbers.h"

#define MAX_QUEUED_BYTES MIB

typedef void ChannelReady(void *owner);

/* A zeroed one is closed. */
typedef struct Channel {
    uv_poll_t *watch;
    int descriptor;
    bool is_open, reading;
    int watched_events;
    Buffer queue;
    int write_error;        /* the errno with which bytes were last lost */
    ChannelReady *on_ready; /* there may be something to read, or the other end has gone */
    void *owner;
} Channel;

void channel_open(Channel *channel, uv_loop_t *loop, int descriptor, ChannelReady *on_ready, void *owner);
/* Closes the descriptor too. */
void channel_close(Channel *channel);
void channel_set_reading(Channel *channel, bool reading);
/* Drops the bytes if the queue is full, so a peer that never reads holds nothing up. */
void channel_write(Channel *channel, const void *bytes, size_t size);
void channel_drop_queue(Channel *channel);

enum { CHANNEL_ENDED = -1 };
/* A count, 0 if nothing is waiting, or CHANNEL_ENDED. */
ssize_t channel_read(Channel *channel, void *out, size_t size);
