/* A real serial port, with a real board on the other end. An adapter that is unplugged is waited for. */
#include "app/console/terminal.h"
#include "app/link/kinds.h"
#include "app/os/serial_port.h"
#include "base/buffer.h"
#include "base/quantities.h"

#include <string.h>

typedef struct Serial {
    Link link;
    SerialPort *port; /* NULL while it is unplugged */
    uv_timer_t *retry;
    unsigned baud_in_use;
} Serial;

/* Without a rate from the user, the port follows the module's, as the module's own UART would. */
static unsigned wanted_baud(const Link *link)
{
    return link->host_baud ? link->host_baud : link->module_baud;
}

static bool open_port(Serial *serial, SerialFault *fault)
{
    Link *link = &serial->link;
    serial->baud_in_use = wanted_baud(link);
    serial->port = serial_port_open(link->loop, link->endpoint, serial->baud_in_use, fault);
    if (serial->port)
        link_adopt(link, serial_port_input(serial->port));
    return serial->port != NULL;
}

static void plug_in(uv_timer_t *timer)
{
    Serial *serial = timer->data;
    if (open_port(serial, &(SerialFault){0}))
        tell("%s is back", serial->link.endpoint);
    else
        timer_after(timer, LINK_RETRY_MICROSECONDS, plug_in);
}

static void on_connection(Link *link, bool connected)
{
    Serial *serial = (Serial *)link;
    if (connected)
        return;
    serial_port_close(serial->port);
    serial->port = NULL;
    tell("%s has gone; waiting for it", link->endpoint);
    timer_after(serial->retry, LINK_RETRY_MICROSECONDS, plug_in);
}

static void send_to_board(Link *link, const uint8_t *bytes, size_t size)
{
    if (link->stream)
        serial_port_write(((Serial *)link)->port, bytes, size);
}

static void on_module(Link *link)
{
    Serial *serial = (Serial *)link;
    if (!link->connected || serial->baud_in_use == wanted_baud(link))
        return;
    serial->baud_in_use = wanted_baud(link);
    if (!serial_port_set_baud(serial->port, serial->baud_in_use))
        tell("%s cannot follow the module to %u baud, and stays at its old rate", link->endpoint,
             serial->baud_in_use);
}

static bool fail_with_other_ports(const char *reason, Error *error)
{
    Names ports = {0};
    Buffer list = {0};
    serial_ports_list(&ports);
    for (size_t i = 0; i < ports.count; i++)
        buffer_printf(&list, "%s%s", i ? ", " : "", ports.items[i]);
    if (ports.count)
        error_set(error, "%s; the serial ports of this machine are %s", reason, buffer_text(&list));
    else
        error_set(error, "%s; this machine has no serial ports, so see that the adapter is plugged in",
                  reason);
    buffer_free(&list);
    names_free(&ports);
    return false;
}

static bool open_serial(Link *link, const char *text, Error *error)
{
    Serial *serial = (Serial *)link;
    const char *comma = strrchr(text, ',');
    int64_t baud = 0;
    if (comma && !parse_number(comma + 1, 1, INT32_MAX, &baud, NULL))
        return FAIL(error, "\"%s\" is not DEVICE[,BAUD]", text);
    link->host_baud = (unsigned)baud;
    link->endpoint = xformat("%.*s", comma ? (int)(comma - text) : (int)strlen(text), text);
    serial->retry = timer_open(link->loop, serial);
    SerialFault fault;
    return open_port(serial, &fault) ||
           (fault.is_wrong_name ? fail_with_other_ports(fault.error.message, error)
                                : FAIL(error, "%s", fault.error.message));
}

static void close_serial(Link *link)
{
    serial_port_close(((Serial *)link)->port);
    handle_close(((Serial *)link)->retry);
}

const LinkType serial_link = {.name = "serial",
                              .size = sizeof(Serial),
                              .open = open_serial,
                              .close = close_serial,
                              .send = send_to_board,
                              .on_module = on_module,
                              .on_connection = on_connection};
