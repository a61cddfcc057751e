#include "app/os/named_pipe.h"

#include <fcntl.h>

char *named_pipe_path(const char *name, Error *error)
{
    (void)name;
    error_set(error,
              "named pipes are for Windows; here, use --pty PATH, or --aux-pty PATH for the second port");
    return NULL;
}

bool named_pipe_bind(uv_pipe_t *listener, const char *path, Error *error)
{
    (void)listener;
    return named_pipe_path(path, error);
}

bool named_pipe_has_unread(Stream *connection)
{
    (void)connection;
    return false;
}

Stream *default_port_connect(Loop *loop, const char *path)
{
    int descriptor = open(path, O_RDWR | O_NOCTTY | O_NONBLOCK | O_CLOEXEC);
    return descriptor < 0 ? NULL : stream_from_file(loop, descriptor);
}
