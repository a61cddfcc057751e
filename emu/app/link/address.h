/* Where a TCP link listens or calls. */
#pragma once

#include "app/os/loop.h"

typedef struct sockaddr_storage Address;

/* "[HOST:]PORT", where HOST is loopback unless given. */
bool address_resolve(Loop *loop, const char *text, Address *address, Error *error);
/* For the caller to free. */
char *address_text(const Address *address);
/* Of our own end of a socket, or of the other. For the caller to free. */
char *address_of_end(uv_tcp_t *socket, bool other);
