/* A TCP port that takes one host at a time; RFC 2217 builds on it. */
#pragma once

#include "app/link/link.h"

typedef struct Tcp {
    Link link;
    Channel listener;
} Tcp;

bool tcp_listen(Link *link, const char *text, Error *error);
bool tcp_pump(Link *link);
void tcp_stop_listening(Link *link);
