#include "app/link/link.h"

#include <stdlib.h>

Link *link_open(Loop *loop, const LinkType *type, const char *address, unsigned module_baud,
                LinkListener listener, Error *error)
{
    Link *link = xcalloc(1, type->size);
    *link = (Link){.type = type, .loop = loop, .listener = listener, .module_baud = module_baud};
    if (type->open(link, address, error))
        return link;
    link_close(link);
    return NULL;
}

void link_close(Link *link)
{
    if (!link)
        return;
    stream_close(link->stream);
    link->stream = NULL;
    link->type->close(link);
    free(link->endpoint);
    free(link);
}

void link_send(Link *link, const uint8_t *bytes, size_t size)
{
    if (link->type->send)
        link->type->send(link, bytes, size);
    else
        stream_write(link->stream, bytes, size);
}

bool link_drain(Link *link)
{
    /* More than any kernel buffer holds, and yet an end, for a host that never stops writing. */
    const uint64_t patience = 2000000, most_activity = 1024;
    uint64_t start = monotonic_microseconds(), first = link->activity;
    for (;;) {
        uint64_t before = link->activity;
        if (link->type->hasten && !link->paused)
            link->type->hasten(link);
        loop_poll(link->loop);
        if (link->activity == before || link->paused)
            return !link->paused;
        if (link->activity - first > most_activity || monotonic_microseconds() - start > patience)
            return false;
    }
}

static void apply_flow(Link *link)
{
    if (link->stream) {
        stream_set_reading(link->stream, !link->paused);
        stream_limit_reads(link->stream, link->read_limit);
    }
    if (link->type->on_flow)
        link->type->on_flow(link);
}

void link_set_paused(Link *link, bool paused)
{
    if (link->paused == paused)
        return;
    link->paused = paused;
    apply_flow(link);
}

const char *link_state_name(const Link *link)
{
    return link->connected ? "connected" : link->ended ? "closed" : "waiting";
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
    link->activity++;
    if (link->type->on_connection)
        link->type->on_connection(link, connected);
    link->listener.host_changed(link->listener.context, connected);
}

void link_deliver(Link *link, const uint8_t *bytes, size_t size)
{
    const size_t turn_microseconds = 15000, shortest_read = 128;
    uint64_t start = link->keeps_reads_short ? monotonic_microseconds() : 0;
    link->activity++;
    if (link->type->unwrap)
        link->type->unwrap(link, bytes, size);
    else
        link->listener.received(link->listener.context, bytes, size);
    if (!link->keeps_reads_short)
        return;
    link->read_limit = shortest_read + size * turn_microseconds / (monotonic_microseconds() - start + 1);
    apply_flow(link);
}

static void on_received(void *link, const uint8_t *bytes, size_t size)
{
    link_deliver(link, bytes, size);
}

static void on_ended(void *owner)
{
    Link *link = owner;
    stream_close(link->stream);
    link->stream = NULL;
    link_set_connected(link, false);
}

void link_adopt(Link *link, Stream *stream)
{
    link->stream = stream;
    stream_listen(stream, (StreamListener){on_received, on_ended, NULL, link});
    apply_flow(link);
    link_set_connected(link, true);
}
