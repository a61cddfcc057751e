/* Every kind of link. The address is as given on the command line, and NULL for a pty without a symlink. */
#pragma once

#include "app/link/link.h"

extern const LinkType pty_link, tcp_link, connect_link, rfc2217_link, serial_link, stdio_link;

typedef struct LinkSpec {
    const LinkType *type; /* NULL for a pty */
    const char *address;
} LinkSpec;
