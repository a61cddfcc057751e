/* In place of rfc2217.c, in a build without libtelnet. */
#include "app/link/kinds.h"

static bool refuse_to_open(Link *link, const char *address, Error *error)
{
    (void)link;
    (void)address;
    return FAIL(
        error,
        "this build lacks --rfc2217, because it was made without libtelnet; --tcp carries the same bytes");
}

static void close_nothing(Link *link)
{
    (void)link;
}

const LinkType rfc2217_link = {
    .name = "rfc2217", .size = sizeof(Link), .open = refuse_to_open, .close = close_nothing};
