/* The host is whatever our standard input and output are connected to. */
#include "app/link/kinds.h"
#include "app/os/standard_streams.h"

typedef struct Stdio {
    Link link;
    StandardStreams streams;
} Stdio;

static void on_connection(Link *link, bool connected)
{
    link->ended = !connected;
}

static void send_out(Link *link, const uint8_t *bytes, size_t size)
{
    Stream *output = ((Stdio *)link)->streams.output;
    stream_write(output, bytes, size);
    link->output_error =
        stream_write_error(output) == UV_EPIPE ? 0 : stream_write_error(output); /* a reader may leave */
}

static bool open_stdio(Link *link, const char *address, Error *error)
{
    (void)address;
    StandardStreams *streams = &((Stdio *)link)->streams;
    if (!standard_streams_open(streams, link->loop, error)) {
        stream_close(streams->input);
        return false;
    }
    link->endpoint = xstrdup("-");
    link_adopt(link, streams->input);
    return true;
}

/* After the end of input we are a filter, and wait for the reader. A signal ends the wait. */
static void wait_for_reader(Link *link, StandardStreams *streams)
{
    const uint64_t patience = 1000000, pause = 10000;
    uint64_t start = monotonic_microseconds();
    link->loop->is_stopping = false;
    while (!standard_streams_finish_sending(streams) && !link->loop->is_stopping &&
           (link->ended || monotonic_microseconds() - start < patience))
        loop_wait(link->loop, pause);
}

static void close_stdio(Link *link)
{
    StandardStreams *streams = &((Stdio *)link)->streams;
    if (streams->output)
        wait_for_reader(link, streams);
    stream_close(streams->output);
    standard_streams_restore(streams);
}

const LinkType stdio_link = {.name = "stdio",
                             .size = sizeof(Stdio),
                             .open = open_stdio,
                             .close = close_stdio,
                             .send = send_out,
                             .on_connection = on_connection};
