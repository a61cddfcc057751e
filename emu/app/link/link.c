#include "app/link/link.h"

#include "base/numbers.h"

#include <stdlib.h>

Link *link_open(uv_loop_t *loop, LinkSpec spec, LinkListener listener, Error *error)
{
    static const LinkType *const types[] = {
        [LINK_PTY] = &pty_link,         [LINK_TCP] = &tcp_link,       [LINK_CONNECT] = &connect_link,
        [LINK_RFC2217] = &rfc2217_link, [LINK_SERIAL] = &serial_link, [LINK_STDIO] = &stdio_link,
    };
    Link *link = xcalloc(1, types[spec.kind]->size);
    *link = (Link){.type = types[spec.kind],
                   .loop = loop,
                   .listener = listener,
                   .module_baud = spec.module_baud,
                   .read_size = LINK_READ_BYTES};
    if (link->type->open(link, spec.address, error))
        return link;
    link_close(link);
    return NULL;
}

void link_close(Link *link)
{
    if (!link)
        return;
    link->type->close(link);
    channel_close(&link->channel);
    free(link->endpoint);
    free(link);
}

void link_send(Link *link, const uint8_t *bytes, size_t size)
{
    if (link->type->send)
        link->type->send(link, bytes, size);
    else
        channel_write(&link->channel, bytes, size);
}

bool link_drain(Link *link)
{
    /* More than any kernel buffer holds, and yet an end, for a host that never stops writing. */
    const uint64_t patience = 2000000;
    uint64_t start = monotonic_microseconds();
    for (int reads = 0; !link->paused && link->type->pump(link); reads++)
        if (reads == 1024 || monotonic_microseconds() - start > patience)
            return false;
    return !link->paused;
}

void link_set_paused(Link *link, bool paused)
{
    if (link->paused == paused)
        return;
    link->paused = paused;
    channel_set_reading(&link->channel, !paused);
    if (link->type->on_pause)
        link->type->on_pause(link);
}

void link_show_module(Link *link, unsigned baud, bool busy)
{
    bool changed = baud != link->module_baud || busy != link->module_busy;
    link->module_baud = baud;
    link->module_busy = busy;
    if (changed && link->type->on_module)
        link->type->on_module(link);
}

void link_set_connected(Link *link, bool connected)
{
    if (link->connected == connected)
        return;
    link->connected = connected;
    if (link->type->on_connection)
        link->type->on_connection(link, connected);
    link->listener.host_changed(link->listener.context, connected);
}

void link_deliver(Link *link, const uint8_t *bytes, size_t size)
{
    const size_t turn_microseconds = 15000, shortest_read = 128;
    uint64_t start = monotonic_microseconds();
    if (link->type->unwrap)
        link->type->unwrap(link, bytes, size);
    else
        link->listener.received(link->listener.context, bytes, size);
    if (link->keeps_reads_short)
        link->read_size =
            min_size(shortest_read + size * turn_microseconds / (monotonic_microseconds() - start + 1),
                     LINK_READ_BYTES);
}

static void on_channel_ready(void *link)
{
    link_read_channel(link);
}

void link_adopt(Link *link, int descriptor)
{
    channel_open(&link->channel, link->loop, descriptor, on_channel_ready, link);
    channel_set_reading(&link->channel, !link->paused);
    link_set_connected(link, true);
}

bool link_read_channel(Link *link)
{
    if (!link->channel.is_open)
        return false;
    uint8_t bytes[LINK_READ_BYTES];
    ssize_t size = channel_read(&link->channel, bytes, link->read_size);
    if (size == CHANNEL_ENDED) {
        channel_close(&link->channel);
        link_set_connected(link, false);
    } else if (size) {
        link_deliver(link, bytes, (size_t)size);
    }
    return size != 0;
}
