/* A real serial port, with a real board on the other end. An adapter that is unplugged is waited for. */
#include "app/console/terminal.h"
#include "app/link/kinds.h"
#include "app/os/serial_port.h"
#include "base/quantities.h"

#include <string.h>

typedef struct Serial {
    Link link;
    uv_timer_t *retry;
    unsigned baud_in_use;
} Serial;

/* Without a rate from the user, the port follows the module's, as the module's own UART would. */
static unsigned wanted_baud(const Link *link)
{
    return link->host_baud ? link->host_baud : link->module_baud;
}

static bool open_port(Serial *serial, Error *error)
{
    Link *link = &serial->link;
    serial->baud_in_use = wanted_baud(link);
    Stream *port = serial_port_open(link->loop, link->endpoint, serial->baud_in_use, error);
    if (port)
        link_adopt(link, port);
    return port != NULL;
}

static void plug_in(uv_timer_t *timer)
{
    Serial *serial = timer->data;
    if (open_port(serial, NULL))
        tell("%s is back", serial->link.endpoint);
    else
        timer_after(timer, LINK_RETRY_MICROSECONDS, plug_in);
}

static void on_connection(Link *link, bool connected)
{
    if (connected)
        return;
    tell("%s has gone; waiting for it", link->endpoint);
    timer_after(((Serial *)link)->retry, LINK_RETRY_MICROSECONDS, plug_in);
}

static void on_module(Link *link)
{
    Serial *serial = (Serial *)link;
    if (!link->connected || serial->baud_in_use == wanted_baud(link))
        return;
    serial->baud_in_use = wanted_baud(link);
    serial_port_set_baud(link->stream, serial->baud_in_use);
}

static bool open_serial(Link *link, const char *text, Error *error)
{
    Serial *serial = (Serial *)link;
    const char *comma = strrchr(text, ',');
    long baud = 0;
    if (comma && !parse_number(comma + 1, 1, INT32_MAX, &baud, NULL))
        return FAIL(error, "\"%s\" is not DEVICE[,BAUD]", text);
    link->host_baud = (unsigned)baud;
    link->endpoint = xformat("%.*s", comma ? (int)(comma - text) : (int)strlen(text), text);
    serial->retry = timer_open(link->loop, serial);
    return open_port(serial, error);
}

static void close_serial(Link *link)
{
    handle_close(((Serial *)link)->retry);
}

const LinkType serial_link = {.name = "serial",
                              .size = sizeof(Serial),
                              .open = open_serial,
                              .close = close_serial,
                              .on_module = on_module,
                              .on_connection = on_connection};
