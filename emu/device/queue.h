/* Frames that wait their turn: first in, first out. */
#pragma once

#include "base/buffer.h"
#include "device/clock.h"
#include "vlcm_types.h"

typedef struct Queued {
    vlcm_frame frame;
    Buffer bytes;
    size_t sent;     /* of a reply */
    unsigned baud;   /* at which it goes */
    bool new_sender; /* of a turn */
    Time ready;      /* NEVER while the command that made the reply is still running */
} Queued;

/* A zeroed one is empty. */
typedef struct Queue {
    LIST(Queued) entries;
    size_t first, bytes;
} Queue;

size_t queue_length(const Queue *queue);
Queued *queue_front(const Queue *queue);
void queue_add(Queue *queue, Queued entry);
/* The caller frees its bytes. */
Queued queue_take(Queue *queue);
void queue_free(Queue *queue);
