#include "app/link/tcp.h"

#include "app/link/sockets.h"
#include "app/text/terminal.h"

#include <poll.h>
#include <stdlib.h>
#include <unistd.h>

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
    for (int reads = 0; reads < 1024 && !link->paused && link_read_channel(link); reads++)
        continue;
    while (link->connected && host_has_left(link) && link_read_channel(link))
        continue;
    if (link->connected) {
        char *name = address_text(&peer);
        tell("turned away a second host at %s; the port takes one at a time", name);
        free(name);
        close(descriptor);
        return true;
    }
    socket_prepare(descriptor);
    link_adopt(link, descriptor);
    return true;
}

bool tcp_pump(Link *link)
{
    if (link->connected) /* the acknowledgement releases what the host's kernel holds back until one comes */
        socket_answer_promptly(link->channel.descriptor);
    bool was_read = link_read_channel(link);
    int accepted = 0;
    while (accepted < SOMAXCONN && !link->paused && accept_host((Tcp *)link))
        accepted++;
    return was_read || accepted;
}

static void on_listener_ready(void *tcp)
{
    accept_host(tcp);
}

bool tcp_listen(Link *link, const char *text, Error *error)
{
    Address address;
    int listener = address_resolve(text, &address, error) ? socket_listen(&address, error) : -1;
    if (listener < 0)
        return false;
    channel_open(&((Tcp *)link)->listener, link->loop, listener, on_listener_ready, link);
    link->endpoint = address_text(&address);
    return true;
}

void tcp_stop_listening(Link *link)
{
    channel_close(&((Tcp *)link)->listener);
}

const LinkType tcp_link = {
    .name = "tcp", .size = sizeof(Tcp), .open = tcp_listen, .pump = tcp_pump, .close = tcp_stop_listening};
