/* A real serial port, with a real board on the other end. An adapter that is unplugged is waited for. */
#include "app/link/link.h"
#include "app/link/tty.h"
#include "app/text/terminal.h"
#include "app/text/values.h"

#include <errno.h>
#include <fcntl.h>
#include <string.h>
#include <sys/file.h>
#include <unistd.h>

typedef struct Serial {
    Link link;
    uv_timer_t *retry;
    unsigned baud_in_use;
    int first_descriptor; /* opened, and waiting for the loop to start */
} Serial;

/* Without a rate from the user, the port follows the module's, as the module's own UART would. */
static unsigned wanted_baud(const Link *link)
{
    return link->host_baud ? link->host_baud : link->module_baud;
}

static int open_device(Serial *serial, Error *error)
{
    const char *path = serial->link.endpoint;
    int descriptor = open(path, O_RDWR | O_NOCTTY | O_NONBLOCK | O_CLOEXEC);
    serial->baud_in_use = wanted_baud(&serial->link);
    if (descriptor < 0)
        error_set(error, "cannot open %s: %s%s", path, strerror(errno),
                  errno == EACCES ? "; join the group that owns it, usually dialout" : "");
    else if (flock(descriptor, LOCK_EX | LOCK_NB) != 0)
        error_set(error, "cannot open %s: it is in use by another program", path);
    else if (!tty_make_raw(descriptor, serial->baud_in_use))
        error_set(error, "cannot set %s to %u baud: %s", path, serial->baud_in_use,
                  errno == ENOTTY ? "it is not a serial port" : strerror(errno));
    else
        return descriptor;
    if (descriptor >= 0)
        close(descriptor);
    return -1;
}

static void plug_in(uv_timer_t *timer)
{
    Serial *serial = timer->data;
    int descriptor = serial->first_descriptor >= 0 ? serial->first_descriptor : open_device(serial, NULL);
    if (descriptor >= 0 && serial->first_descriptor < 0)
        tell("%s is back", serial->link.endpoint);
    serial->first_descriptor = -1;
    if (descriptor >= 0)
        link_adopt(&serial->link, descriptor);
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
    tty_finish_sending(link->channel.descriptor);
    tty_make_raw(link->channel.descriptor, serial->baud_in_use);
}

static bool open_serial(Link *link, const char *text, Error *error)
{
    Serial *serial = (Serial *)link;
    const char *comma = strrchr(text, ',');
    long baud = 0;
    serial->first_descriptor = -1;
    if (comma && !parse_number(comma + 1, 1, INT32_MAX, &baud, NULL))
        return FAIL(error, "\"%s\" is not DEVICE[,BAUD]", text);
    link->host_baud = (unsigned)baud;
    link->endpoint = xformat("%.*s", comma ? (int)(comma - text) : (int)strlen(text), text);
    serial->first_descriptor = open_device(serial, error);
    serial->retry = timer_open(link->loop, serial);
    uv_timer_start(serial->retry, plug_in, 0, 0);
    return serial->first_descriptor >= 0;
}

static void close_serial(Link *link)
{
    Serial *serial = (Serial *)link;
    handle_close(serial->retry);
    if (serial->first_descriptor >= 0)
        close(serial->first_descriptor);
}

const LinkType serial_link = {.name = "serial",
                              .size = sizeof(Serial),
                              .open = open_serial,
                              .pump = link_read_channel,
                              .close = close_serial,
                              .on_module = on_module,
                              .on_connection = on_connection};
