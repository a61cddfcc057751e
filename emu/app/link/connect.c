/* TCP to an end that listens, such as QEMU or Renode. It tries until that end is there, and again whenever it
 * goes. */
#include "app/link/address.h"
#include "app/link/kinds.h"
#include "app/link/tcp.h"

#include <stdlib.h>
#include <string.h>

typedef struct Caller {
    Link link;
    Address address;
    uv_timer_t *retry;
    Stream *attempt; /* NULL unless a connection is being made */
} Caller;

static void call(uv_timer_t *timer);

/* With nobody listening on a local port, the kernel may pick that very port for our end. */
static bool is_connected_to_another(Stream *connection)
{
    uv_tcp_t *socket = (uv_tcp_t *)stream_handle(connection);
    char *own = address_of_end(socket, false), *other = address_of_end(socket, true);
    bool differ = strcmp(own, other) != 0;
    free(own);
    free(other);
    return differ;
}

static void on_attempt_over(uv_connect_t *request, int status)
{
    Caller *caller = request->data;
    free(request);
    if (status == UV_ECANCELED) /* the link is closed */
        return;
    Stream *connection = caller->attempt;
    caller->attempt = NULL;
    if (status == 0 && is_connected_to_another(connection)) {
        tcp_adopt(&caller->link, connection);
    } else {
        stream_close(connection);
        timer_after(caller->retry, LINK_RETRY_MICROSECONDS, call);
    }
}

static void call(uv_timer_t *timer)
{
    Caller *caller = timer->data;
    uv_connect_t *request = xmalloc(sizeof *request);
    request->data = caller;
    caller->attempt = stream_create_tcp(caller->link.loop);
    int problem = uv_tcp_connect(request, (uv_tcp_t *)stream_handle(caller->attempt),
                                 (const struct sockaddr *)&caller->address, on_attempt_over);
    if (problem)
        on_attempt_over(request, problem);
}

static void on_connection(Link *link, bool connected)
{
    if (!connected)
        timer_after(((Caller *)link)->retry, LINK_RETRY_MICROSECONDS, call);
}

static bool start_calling(Link *link, const char *text, Error *error)
{
    Caller *caller = (Caller *)link;
    if (!address_resolve(link->loop, text, &caller->address, error))
        return false;
    link->endpoint = address_text(&caller->address);
    if (strcmp(strrchr(link->endpoint, ':'), ":0") == 0)
        return FAIL(error, "there is no port 0 to connect to");
    caller->retry = timer_open(link->loop, caller);
    call(caller->retry);
    return true;
}

static void stop_calling(Link *link)
{
    handle_close(((Caller *)link)->retry);
    stream_close(((Caller *)link)->attempt);
}

const LinkType connect_link = {.name = "connect",
                               .size = sizeof(Caller),
                               .open = start_calling,
                               .close = stop_calling,
                               .hasten = tcp_hasten,
                               .on_connection = on_connection};
