#include "device/queue.h"

#include <stdlib.h>
#include <string.h>

size_t queue_length(const Queue *queue)
{
    return queue->entries.count - queue->first;
}

Queued *queue_front(const Queue *queue)
{
    return &queue->entries.items[queue->first];
}

void queue_add(Queue *queue, Queued entry)
{
    LIST_ADD(queue->entries, entry);
    queue->bytes += entry.bytes.size;
}

Queued queue_take(Queue *queue)
{
    Queued entry = queue->entries.items[queue->first++];
    queue->bytes -= entry.bytes.size;
    if (queue->first * 2 >= queue->entries.count) {
        memmove(queue->entries.items, queue_front(queue), queue_length(queue) * sizeof entry);
        queue->entries.count -= queue->first;
        queue->first = 0;
    }
    return entry;
}

void queue_free(Queue *queue)
{
    for (size_t i = queue->first; i < queue->entries.count; i++)
        buffer_free(&queue->entries.items[i].bytes);
    free(queue->entries.items);
    *queue = (Queue){0};
}
