#include "app/os/serial_port.h"

#include "app/os/posix/tty.h"
#include "base/file.h"

#include <errno.h>
#include <fcntl.h>
#include <stdlib.h>
#include <string.h>
#include <sys/file.h>
#include <unistd.h>

struct SerialPort {
    Stream *stream;
    int descriptor; /* which is the stream's */
};

/* Returns -1 after an error. */
static int open_device(const char *name, unsigned baud, SerialFault *fault)
{
    int descriptor = open(name, O_RDWR | O_NOCTTY | O_NONBLOCK | O_CLOEXEC);
    fault->is_wrong_name = descriptor < 0 ? errno == ENOENT || errno == EISDIR : !isatty(descriptor);
    if (descriptor < 0)
        error_set(&fault->error, "cannot open %s: %s%s", name, strerror(errno),
                  errno == EACCES ? "; join the group that owns it, usually dialout" : "");
    else if (flock(descriptor, LOCK_EX | LOCK_NB) != 0 &&
             errno == EWOULDBLOCK) /* the lock is only a courtesy */
        error_set(&fault->error, "cannot open %s: it is in use by another program", name);
    else if (!tty_make_raw(descriptor, baud))
        error_set(&fault->error, "cannot set %s to %u baud: %s", name, baud,
                  errno == ENOTTY ? "it is not a serial port" : strerror(errno));
    else
        return descriptor;
    if (descriptor >= 0)
        close(descriptor);
    return -1;
}

SerialPort *serial_port_open(Loop *loop, const char *name, unsigned baud, SerialFault *fault)
{
    int descriptor = open_device(name, baud, fault);
    if (descriptor < 0)
        return NULL;
    SerialPort *port = xmalloc(sizeof *port);
    *port = (SerialPort){stream_from_file(loop, descriptor), descriptor};
    return port;
}

Stream *serial_port_input(const SerialPort *port)
{
    return port->stream;
}

void serial_port_write(SerialPort *port, const uint8_t *bytes, size_t size)
{
    stream_write(port->stream, bytes, size);
}

bool serial_port_set_baud(SerialPort *port, unsigned baud)
{
    tty_finish_sending(port->descriptor);
    return tty_make_raw(port->descriptor, baud);
}

void serial_port_close(SerialPort *port)
{
    free(port);
}

/* A console or a pty has no device behind it, and a ttyS that is only a spare name has the type 0. */
static bool is_real_port(const char *name)
{
    char *device = xformat("/sys/class/tty/%s/device", name), *type = xformat("/sys/class/tty/%s/type", name);
    char first = 0;
    file_read_start(type, &first, 1);
    bool is_real = path_exists(device) && first != '0';
    free(device);
    free(type);
    return is_real;
}

void serial_ports_list(Names *names)
{
    Names terminals = {0};
    folder_list("/sys/class/tty", &terminals, NULL);
    for (size_t i = 0; i < terminals.count; i++)
        if (is_real_port(terminals.items[i]))
            LIST_ADD(*names, path_join("/dev", terminals.items[i]));
    names_free(&terminals);
}
