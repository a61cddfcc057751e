/* A TCP port that takes one host at a time; RFC 2217 builds on it. */
#pragma once

#include "app/link/link.h"

typedef struct Tcp {
    Link link;
    uv_tcp_t *listener;
    /* While a second host is at the door. */
    uv_idle_t *each_turn;
    uint64_t activity_seen;
    int turns_waited;
} Tcp;

bool tcp_listen(Link *link, const char *text, Error *error);
void tcp_hasten_with_newcomers(Link *link);
void tcp_stop_listening(Link *link);

/* For any link whose host is on a TCP connection. */
void tcp_adopt(Link *link, Stream *connection);
void tcp_hasten(Link *link);
