/* Every kind of link. The address is as given on the command line, and NULL for a pty or a pipe of any name.
 */
#pragma once

#include "app/link/link.h"

extern const LinkType pty_link, pipe_link, tcp_link, connect_link, rfc2217_link, serial_link, stdio_link;

typedef struct LinkSpec {
    const LinkType *type;
    const char *address;
} LinkSpec;
