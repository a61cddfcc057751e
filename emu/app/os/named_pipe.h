/* Windows's named pipes, which a host opens as it would a file. Other systems have a pty for that. */
#pragma once

#include "app/os/stream.h"

/* What a host opens, for the caller to free; NULL after an error. Without a name, it is a new one. */
char *named_pipe_path(const char *name, Error *error);
/* Only we can open it. */
bool named_pipe_bind(uv_pipe_t *listener, const char *path, Error *error);
/* The loop hears of a host's bytes only a moment after they were written. */
bool named_pipe_has_unread(Stream *connection);

/* Opens the system's usual link, a pty or a named pipe, as a host does. NULL if it cannot. */
Stream *default_port_connect(Loop *loop, const char *path);
