/* A named pipe of Windows, which takes one host at a time. The next waits until that one has left. */
#include "app/link/kinds.h"
#include "app/os/named_pipe.h"

#include <stdlib.h>
#include <string.h>

typedef struct Pipe {
    Link link;
    uv_pipe_t *listener;
    uv_idle_t *next_turn;
    LIST(Stream *) waiting; /* libuv would give the last to come first */
} Pipe;

static void let_next_host_in(uv_idle_t *next_turn)
{
    Pipe *pipe = next_turn->data;
    uv_idle_stop(next_turn);
    if (pipe->link.connected || !pipe->waiting.count)
        return;
    Stream *first = pipe->waiting.items[0];
    memmove(pipe->waiting.items, pipe->waiting.items + 1, --pipe->waiting.count * sizeof first);
    link_adopt(&pipe->link, first);
}

static void on_newcomer(uv_stream_t *listener, int status)
{
    Pipe *pipe = listener->data;
    Stream *connection = stream_create_pipe(pipe->link.loop);
    if (status == 0 && uv_accept(listener, stream_handle(connection)) == 0)
        LIST_ADD(pipe->waiting, connection);
    else
        stream_close(connection);
    let_next_host_in(pipe->next_turn);
}

/* Not at once, so that the session hears of the leaving first. */
static void on_connection(Link *link, bool connected)
{
    if (!connected)
        uv_idle_start(((Pipe *)link)->next_turn, let_next_host_in);
}

static void hasten(Link *link)
{
    link->activity += link->stream && named_pipe_has_unread(link->stream);
}

static bool open_pipe(Link *link, const char *name, Error *error)
{
    Pipe *pipe = (Pipe *)link;
    link->endpoint = named_pipe_path(name, error);
    if (!link->endpoint)
        return false;
    pipe->next_turn = idler_open(link->loop, pipe);
    pipe->listener = xmalloc(sizeof *pipe->listener);
    uv_pipe_init(&link->loop->uv, pipe->listener, false);
    pipe->listener->data = pipe;
    if (!named_pipe_bind(pipe->listener, link->endpoint, error))
        return false;
    int problem = uv_listen((uv_stream_t *)pipe->listener, 1, on_newcomer);
    return !problem || FAIL(error, "cannot create the pipe %s: %s", link->endpoint, problem_text(problem));
}

static void close_pipe(Link *link)
{
    Pipe *pipe = (Pipe *)link;
    while (pipe->waiting.count)
        stream_close(pipe->waiting.items[--pipe->waiting.count]);
    free(pipe->waiting.items);
    handle_close(pipe->listener);
    handle_close(pipe->next_turn);
}

const LinkType pipe_link = {.name = "pipe",
                            .size = sizeof(Pipe),
                            .open = open_pipe,
                            .close = close_pipe,
                            .hasten = hasten,
                            .on_connection = on_connection};
