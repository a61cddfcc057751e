#include "app/link/channel.h"

#include <errno.h>
#include <unistd.h>

static void on_event(uv_poll_t *watch, int status, int events);

static void update_watch(Channel *channel)
{
    int events = (channel->reading ? UV_READABLE : 0) | (channel->queue.size ? UV_WRITABLE : 0);
    if (channel->watch && events != channel->watched_events)
        uv_poll_start(channel->watch, events, on_event);
    channel->watched_events = events;
}

static void write_queue(Channel *channel)
{
    ssize_t written = write(channel->descriptor, channel->queue.data, channel->queue.size);
    if (written > 0) {
        buffer_drop_front(&channel->queue, (size_t)written);
    } else if (errno != EAGAIN && errno != EINTR) {
        channel->write_error = errno;
        channel->queue.size = 0;
    }
    update_watch(channel);
}

static void on_event(uv_poll_t *watch, int status, int events)
{
    Channel *channel = watch->data;
    if (status < 0) {
        channel->watched_events = 0; /* libuv has stopped watching */
        channel_drop_queue(channel);
    } else if (channel->queue.size && (events & UV_WRITABLE)) {
        write_queue(channel);
    }
    if (status < 0 || (events & UV_READABLE))
        channel->on_ready(channel->owner);
}

void channel_open(Channel *channel, uv_loop_t *loop, int descriptor, ChannelReady *on_ready, void *owner)
{
    *channel = (Channel){.descriptor = descriptor,
                         .is_open = true,
                         .reading = true,
                         .watched_events = UV_READABLE,
                         .on_ready = on_ready,
                         .owner = owner};
    channel->watch = watch_open(loop, descriptor, channel, on_event);
}

void channel_close(Channel *channel)
{
    if (!channel->is_open)
        return;
    handle_close(channel->watch);
    close(channel->descriptor);
    buffer_free(&channel->queue);
    *channel = (Channel){0};
}

void channel_set_reading(Channel *channel, bool reading)
{
    channel->reading = reading;
    update_watch(channel);
}

void channel_write(Channel *channel, const void *bytes, size_t size)
{
    if (!channel->is_open || !size || channel->queue.size > MAX_QUEUED_BYTES)
        return;
    bool was_empty = !channel->queue.size;
    buffer_append(&channel->queue, bytes, size);
    if (was_empty)
        write_queue(channel);
}

void channel_drop_queue(Channel *channel)
{
    channel->queue.size = 0;
    update_watch(channel);
}

ssize_t channel_read(Channel *channel, void *out, size_t size)
{
    ssize_t got = channel->is_open ? read(channel->descriptor, out, size) : 0;
    if (got < 0 && (errno == EAGAIN || errno == EINTR))
        return 0;
    return got > 0 ? got : CHANNEL_ENDED;
}
