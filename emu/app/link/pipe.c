/* A named pipe of Windows, which takes one host at a time. The next waits until that one has left. */
#include "app/link/kinds.h"
#include "app/os/named_pipe.h"

typedef struct Pipe {
    Link link;
    uv_pipe_t *listener;
    uv_idle_t *next_turn;
    size_t hosts_waiting;
} Pipe;

static void let_next_host_in(uv_idle_t *next_turn)
{
    Pipe *pipe = next_turn->data;
    uv_idle_stop(next_turn);
    while (pipe->hosts_waiting && !pipe->link.connected) {
        pipe->hosts_waiting--;
        Stream *connection = stream_create_pipe(pipe->link.loop);
        if (uv_accept((uv_stream_t *)pipe->listener, stream_handle(connection)) == 0)
            link_adopt(&pipe->link, connection);
        else
            stream_close(connection);
    }
}

static void on_newcomer(uv_stream_t *listener, int status)
{
    Pipe *pipe = listener->data;
    pipe->hosts_waiting += status == 0;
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
    handle_close(((Pipe *)link)->listener);
    handle_close(((Pipe *)link)->next_turn);
}

const LinkType pipe_link = {.name = "pipe",
                            .size = sizeof(Pipe),
                            .open = open_pipe,
                            .close = close_pipe,
                            .hasten = hasten,
                            .on_connection = on_connection};
