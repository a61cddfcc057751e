#include "app/link/link.h"

#include <stdlib.h>

Link *link_open(uv_loop_t *loop, LinkSpec spec, LinkListener listener, Error *error)
{
    static const LinkType *const types[] = {[LINK_PTY] = &pty_link, [LINK_TCP] = &tcp_link};
    Link *link = xcalloc(1, types[spec.kind]->size);
    link->type = types[spec.kind];
    link->loop = loop;
    link->listener = listener;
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
    if (link->connected && !link->muted)
        channel_write(&link->channel, bytes, size);
}

void link_drain(Link *link)
{
    /* More than any kernel buffer holds, and yet an end, for a host that never stops writing. */
    const uint64_t patience = 2000000;
    uint64_t start = monotonic_microseconds();
    for (int reads = 0; reads < 1024 && link->type->pump(link); reads++)
        if (monotonic_microseconds() - start > patience)
            break;
}

void link_on_ready(void *link)
{
    ((Link *)link)->type->pump(link);
}

void link_set_connected(Link *link, bool connected)
{
    if (link->connected == connected)
        return;
    link->connected = connected;
    link->listener.host_changed(link->listener.context, connected);
}
