/* The host is whatever our standard input and output are connected to. */
#include "app/link/link.h"

#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/stat.h>
#include <unistd.h>

enum { PATIENCE_MILLISECONDS = 1000 };

typedef struct Stdio {
    Link link;
    Channel output;
    uv_timer_t *reader; /* for an ordinary file, which is always ready and cannot be watched */
    int flags[2]; /* the descriptors are shared with other processes, so they are put back as they were */
} Stdio;

static bool pump(Link *link)
{
    link_set_connected(link, link->channel.is_open);
    return link_read_channel(link);
}

static void on_input_ready(void *link)
{
    pump(link);
}

static void on_output_broken(void *owner)
{
    (void)owner;
}

static void read_file(uv_timer_t *timer)
{
    Link *link = timer->data;
    if (!link->paused && pump(link))
        timer_after(timer, 0, read_file);
}

static void on_pause(Link *link)
{
    if (!link->paused && !link->channel.watch)
        timer_after(((Stdio *)link)->reader, 0, read_file);
}

static void on_connection(Link *link, bool connected)
{
    link->ended = !connected;
}

static void send_out(Link *link, const uint8_t *bytes, size_t size)
{
    Channel *output = &((Stdio *)link)->output;
    channel_write(output, bytes, size);
    link->output_error = output->write_error == EPIPE ? 0 : output->write_error; /* a reader may leave */
}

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

static bool open_stdio(Link *link, const char *address, Error *error)
{
    (void)address;
    Stdio *stdio = (Stdio *)link;
    Channel *const channels[] = {&link->channel, &stdio->output};
    for (int stream = STDIN_FILENO; stream <= STDOUT_FILENO; stream++)
        stdio->flags[stream] = fcntl(stream, F_GETFL);
    for (int stream = STDIN_FILENO; stream <= STDOUT_FILENO; stream++) {
        int copy = own_copy(stream);
        if (copy < 0 || (stdio->flags[stream] & O_PATH))
            return FAIL(error, "standard %s is closed", stream ? "output" : "input");
        channel_open(channels[stream], link->loop, copy, stream ? on_output_broken : on_input_ready, link);
    }
    channel_set_reading(&stdio->output, false);
    link->endpoint = xstrdup("-");
    stdio->reader = timer_open(link->loop, link);
    on_pause(link);
    return true;
}

static void close_stdio(Link *link)
{
    Stdio *stdio = (Stdio *)link;
    Buffer *unsent = &stdio->output.queue;
    /* After the end of input we are a filter, and wait for the reader. A signal ends the wait. */
    int patience = link->ended ? -1 : PATIENCE_MILLISECONDS;
    while (unsent->size &&
           poll(&(struct pollfd){.fd = stdio->output.descriptor, .events = POLLOUT}, 1, patience) > 0) {
        ssize_t written = write(stdio->output.descriptor, unsent->data, unsent->size);
        buffer_drop_front(unsent, written > 0 ? (size_t)written : unsent->size);
    }
    channel_close(&stdio->output);
    handle_close(stdio->reader);
    for (int stream = STDIN_FILENO; stream <= STDOUT_FILENO; stream++)
        fcntl(stream, F_SETFL, stdio->flags[stream]);
}

const LinkType stdio_link = {.name = "stdio",
                             .size = sizeof(Stdio),
                             .open = open_stdio,
                             .pump = pump,
                             .close = close_stdio,
                             .send = send_out,
                             .on_pause = on_pause,
                             .on_connection = on_connection};
