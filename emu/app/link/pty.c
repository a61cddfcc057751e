/* A pseudo-terminal, which hosts open as they would a serial port. */
#include "app/os/pty.h"

#include "app/link/kinds.h"

typedef struct PtyLink {
    Link link;
    Pty *pty;
    bool is_paused;
} PtyLink;

static void on_received(void *context, const uint8_t *bytes, size_t size, unsigned baud)
{
    Link *link = context;
    link->host_baud = baud;
    link_deliver(link, bytes, size);
}

static void on_host_changed(void *link, bool connected)
{
    link_set_connected(link, connected);
}

static bool open_pty(Link *link, const char *path, Error *error)
{
    Pty *pty = ((PtyLink *)link)->pty =
        pty_open(link->loop, path, (PtyListener){on_received, on_host_changed, link}, error);
    link->endpoint = pty ? xstrdup(path ? path : pty_device(pty)) : NULL;
    return pty != NULL;
}

static void close_pty(Link *link)
{
    pty_close(((PtyLink *)link)->pty);
}

static void hasten(Link *link)
{
    link->activity += pty_pump(((PtyLink *)link)->pty);
}

static void send_to_host(Link *link, const uint8_t *bytes, size_t size)
{
    pty_write(((PtyLink *)link)->pty, bytes, size);
}

static void on_flow(Link *link)
{
    PtyLink *self = (PtyLink *)link;
    if (link->read_limit)
        pty_limit_reads(self->pty, link->read_limit);
    if (self->is_paused != link->paused)
        pty_set_paused(self->pty, self->is_paused = link->paused);
}

const LinkType pty_link = {.name = "pty",
                           .url_start = "",
                           .size = sizeof(PtyLink),
                           .open = open_pty,
                           .close = close_pty,
                           .hasten = hasten,
                           .send = send_to_host,
                           .on_flow = on_flow};
