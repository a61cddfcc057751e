/* What the files of this folder share about pipes. */
#pragma once

#include "app/os/stream.h"
#include "base/os/windows/win32.h"

HANDLE stream_system_handle(Stream *stream);

/* libuv can wait for nothing but its own pipes and sockets. So a thread or another program does the blocking
 * calls, at the far end of a pipe. Returns that end, or NULL. */
HANDLE pipe_open_to_blocking_end(Loop *loop, Stream **ours, bool we_write);
/* Of a pipe, without waiting. */
size_t pipe_unread(HANDLE pipe);
