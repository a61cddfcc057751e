#pragma once

#include "base/error.h"

#include <sys/socket.h>

typedef struct Address {
    struct sockaddr_storage storage;
    socklen_t size;
} Address;

/* "[HOST:]PORT", where HOST is loopback unless given. */
bool address_resolve(const char *text, Address *address, Error *error);
char *address_text(const Address *address);

/* A non-blocking listener, or -1. `address` gets the port that was picked for 0. */
int socket_listen(Address *address, Error *error);
/* Serial traffic is small writes that each want an answer, so neither side should wait to gather more. */
void socket_answer_promptly(int descriptor);
/* For a new connection: that, and probes, so that a peer that lost power does not hold the port for ever. */
void socket_prepare(int descriptor);
