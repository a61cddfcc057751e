#include "app/os/serial_port.h"

#include "app/os/posix/tty.h"

#include <errno.h>
#include <fcntl.h>
#include <string.h>
#include <sys/file.h>
#include <unistd.h>

Stream *serial_port_open(Loop *loop, const char *name, unsigned baud, Error *error)
{
    int descriptor = open(name, O_RDWR | O_NOCTTY | O_NONBLOCK | O_CLOEXEC);
    if (descriptor < 0)
        error_set(error, "cannot open %s: %s%s", name, strerror(errno),
                  errno == EACCES ? "; join the group that owns it, usually dialout" : "");
    else if (flock(descriptor, LOCK_EX | LOCK_NB) != 0 &&
             errno == EWOULDBLOCK) /* the lock is only a courtesy */
        error_set(error, "cannot open %s: it is in use by another program", name);
    else if (!tty_make_raw(descriptor, baud))
        error_set(error, "cannot set %s to %u baud: %s", name, baud,
                  errno == ENOTTY ? "it is not a serial port" : strerror(errno));
    else
        return stream_from_file(loop, descriptor);
    if (descriptor >= 0)
        close(descriptor);
    return NULL;
}

void serial_port_set_baud(Stream *port, unsigned baud)
{
    uv_os_fd_t descriptor;
    if (uv_fileno((uv_handle_t *)stream_handle(port), &descriptor) != 0)
        return;
    tty_finish_sending(descriptor);
    tty_make_raw(descriptor, baud);
}
