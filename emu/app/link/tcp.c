#include "app/link/tcp.h"

#include "app/console/terminal.h"
#include "app/link/address.h"
#include "app/link/kinds.h"
#include "app/os/sockets.h"

#include <stdlib.h>

enum { BACKLOG = 4096, MOST_TURNS_AT_THE_DOOR = 64 };

/* Serial traffic is small writes that each want an answer, so neither side should wait to gather more. */
void tcp_adopt(Link *link, Stream *connection)
{
    uv_tcp_nodelay((uv_tcp_t *)stream_handle(connection), true);
    tcp_acknowledge_now(connection);
    tcp_probe_when_idle(connection);
    link_adopt(link, connection);
}

void tcp_hasten(Link *link)
{
    if (!link->stream)
        return;
    tcp_acknowledge_now(link->stream);
    link->activity += tcp_has_unread(link->stream);
}

void tcp_hasten_with_newcomers(Link *link)
{
    tcp_hasten(link);
    link->activity += tcp_has_newcomer(((Tcp *)link)->listener);
}

static void answer_the_door(Tcp *tcp)
{
    Link *link = &tcp->link;
    Stream *connection = stream_create_tcp(link->loop);
    uv_idle_stop(tcp->each_turn);
    link->activity++;
    if (uv_accept((uv_stream_t *)tcp->listener, stream_handle(connection)) != 0) {
        stream_close(connection);
    } else if (link->connected) {
        char *name = address_of_end((uv_tcp_t *)stream_handle(connection), true);
        tell("turned away a second host at %s; the port takes one at a time", name);
        free(name);
        stream_close(connection);
    } else {
        tcp_adopt(link, connection);
    }
}

/* A host that reconnects at once can be here before the end of its last connection has been read. So the
 * newcomer waits while that end is in sight, or while there is more to read. */
static void keep_newcomer_waiting(uv_idle_t *each_turn)
{
    Tcp *tcp = each_turn->data;
    Link *link = &tcp->link;
    bool was_busy = link->activity != tcp->activity_seen && tcp->turns_waited++ < MOST_TURNS_AT_THE_DOOR;
    tcp->activity_seen = ++link->activity;
    if (link->connected && tcp_peer_has_left(link->stream))
        stream_set_reading(link->stream, true); /* even if the link is paused */
    else if (!link->connected || !was_busy)
        answer_the_door(tcp);
}

static void on_newcomer(uv_stream_t *listener, int status)
{
    Tcp *tcp = listener->data;
    if (status < 0)
        return;
    if (!tcp->link.connected) {
        answer_the_door(tcp);
        return;
    }
    tcp->turns_waited = 0;
    tcp->link.activity++;
    uv_idle_start(tcp->each_turn, keep_newcomer_waiting);
}

bool tcp_listen(Link *link, const char *text, Error *error)
{
    Tcp *tcp = (Tcp *)link;
    Address address;
    if (!address_resolve(link->loop, text, &address, error))
        return false;
    tcp->each_turn = idler_open(link->loop, tcp);
    tcp->listener = xmalloc(sizeof *tcp->listener);
    uv_tcp_init(&link->loop->uv, tcp->listener);
    tcp->listener->data = tcp;
    tcp_take_one_at_a_time(tcp->listener);
    int problem = uv_tcp_bind(tcp->listener, (const struct sockaddr *)&address, 0);
    problem = problem ? problem : uv_listen((uv_stream_t *)tcp->listener, BACKLOG, on_newcomer);
    link->endpoint = problem ? address_text(&address) : address_of_end(tcp->listener, false);
    return !problem || FAIL(error, "cannot listen on %s: %s", link->endpoint, problem_text(problem));
}

void tcp_stop_listening(Link *link)
{
    handle_close(((Tcp *)link)->listener);
    handle_close(((Tcp *)link)->each_turn);
}

const LinkType tcp_link = {.name = "tcp",
                           .url_start = "socket://",
                           .size = sizeof(Tcp),
                           .open = tcp_listen,
                           .close = tcp_stop_listening,
                           .hasten = tcp_hasten_with_newcomers};
