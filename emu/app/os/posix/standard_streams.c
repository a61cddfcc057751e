#include "app/os/standard_streams.h"

#include <fcntl.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/stat.h>
#include <unistd.h>

/* libuv makes it non-blocking, which must not reach a standard error that shares it. */
static int own_copy(int stream)
{
    struct stat status;
    char path[32];
    snprintf(path, sizeof path, "/proc/self/fd/%d", stream);
    bool reopens = (isatty(stream) && !ptsname(stream)) ||
                   (stream == STDOUT_FILENO && fstat(stream, &status) == 0 && S_ISFIFO(status.st_mode));
    int copy = reopens ? open(path, (stream ? O_WRONLY : O_RDONLY) | O_NONBLOCK | O_NOCTTY | O_CLOEXEC) : -1;
    return copy >= 0 ? copy : fcntl(stream, F_DUPFD_CLOEXEC, STDERR_FILENO + 1);
}

bool standard_streams_open(StandardStreams *streams, Loop *loop, Error *error)
{
    *streams = (StandardStreams){.modes = {fcntl(STDIN_FILENO, F_GETFL), fcntl(STDOUT_FILENO, F_GETFL)},
                                 .is_open = true};
    Stream **const each[] = {&streams->input, &streams->output};
    for (int stream = STDIN_FILENO; stream <= STDOUT_FILENO; stream++) {
        int copy = streams->modes[stream] & O_PATH ? -1 : own_copy(stream);
        if (copy < 0)
            return FAIL(error, "standard %s is closed", stream ? "output" : "input");
        *each[stream] = stream_from_file(loop, copy);
    }
    return true;
}

bool standard_streams_finish_sending(StandardStreams *streams)
{
    return !stream_unsent(streams->output);
}

void standard_streams_restore(const StandardStreams *streams)
{
    for (int stream = STDIN_FILENO; streams->is_open && stream <= STDOUT_FILENO; stream++)
        fcntl(stream, F_SETFL, streams->modes[stream]);
}
