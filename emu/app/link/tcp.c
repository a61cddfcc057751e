/* A TCP port that takes one host at a time. */
#include "app/link/link.h"
#include "app/link/sockets.h"
#include "app/text/terminal.h"

#include <poll.h>
#include <stdlib.h>
#include <unistd.h>

typedef struct Tcp {
    Link link;
    Channel listener;
} Tcp;

static bool read_from_host(Link *link)
{
    uint8_t bytes[LINK_READ_BYTES];
    if (!link->connected)
        return false;
    ssize_t size = channel_read(&link->channel, bytes, sizeof bytes);
    if (size > 0) {
        link->listener.received(link->listener.context, bytes, (size_t)size);
    } else if (size == CHANNEL_ENDED) {
        channel_close(&link->channel);
        link_set_connected(link, false);
    }
    return size != 0;
}

static void on_host_ready(void *link)
{
    read_from_host(link);
}

static bool host_has_left(const Link *link)
{
    struct pollfd state = {.fd = link->channel.descriptor, .events = POLLRDHUP};
    return poll(&state, 1, 0) > 0;
}

static bool accept_host(Tcp *tcp)
{
    Link *link = &tcp->link;
    Address peer = {.size = sizeof peer.storage};
    int descriptor =
        accept4(tcp->listener.descriptor, (struct sockaddr *)&peer.storage, &peer.size, SOCK_CLOEXEC);
    if (descriptor < 0)
        return false;
    /* A host that reconnects at once can be here before the end of its last connection has been read. */
    for (int reads = 0; reads < 1024 && read_from_host(link); reads++)
        continue;
    while (link->connected && host_has_left(link) && read_from_host(link))
        continue;
    if (link->connected) {
        char *name = address_text(&peer);
        tell("turned away a second host at %s; the port takes one at a time", name);
        free(name);
        close(descriptor);
        return true;
    }
    socket_answer_promptly(descriptor);
    channel_open(&link->channel, link->loop, descriptor, on_host_ready, link);
    link_set_connected(link, true);
    return true;
}

static bool pump(Link *link)
{
    if (link->connected) /* the acknowledgement releases what the host's kernel holds back until one comes */
        socket_answer_promptly(link->channel.descriptor);
    return read_from_host(link) || accept_host((Tcp *)link);
}

static void on_listener_ready(void *tcp)
{
    accept_host(tcp);
}

static bool open_listener(Link *link, const char *text, Error *error)
{
    Address address;
    int listener = address_resolve(text, &address, error) ? socket_listen(&address, error) : -1;
    if (listener < 0)
        return false;
    channel_open(&((Tcp *)link)->listener, link->loop, listener, on_listener_ready, link);
    link->endpoint = address_text(&address);
    return true;
}

static void close_listener(Link *link)
{
    channel_close(&((Tcp *)link)->listener);
}

const LinkType tcp_link = {
    .name = "tcp", .size = sizeof(Tcp), .open = open_listener, .pump = pump, .close = close_listener};
