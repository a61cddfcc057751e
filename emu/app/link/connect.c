/* TCP to an end that listens, such as QEMU or Renode. It tries until that end is there, and again whenever it
 * goes. */
#include "app/link/link.h"
#include "app/link/sockets.h"

#include <errno.h>
#include <string.h>
#include <unistd.h>

typedef struct Caller {
    Link link;
    Address address;
    uv_timer_t *retry;
    uv_poll_t *attempt; /* NULL unless a connection is being made */
    int descriptor;
} Caller;

static void call(uv_timer_t *timer);

/* With nobody listening on a local port, the kernel may pick that very port for our end. */
static bool is_connected_to_another(const Caller *caller)
{
    Address own = {.size = sizeof own.storage}, peer = own;
    return getpeername(caller->descriptor, (struct sockaddr *)&peer.storage, &peer.size) == 0 &&
           getsockname(caller->descriptor, (struct sockaddr *)&own.storage, &own.size) == 0 &&
           memcmp(&own.storage, &peer.storage, own.size) != 0;
}

static void on_attempt_over(uv_poll_t *attempt, int status, int events)
{
    (void)events;
    Caller *caller = attempt->data;
    handle_close(attempt);
    caller->attempt = NULL;
    if (status == 0 && is_connected_to_another(caller)) {
        socket_prepare(caller->descriptor);
        link_adopt(&caller->link, caller->descriptor);
    } else {
        close(caller->descriptor);
        timer_after(caller->retry, LINK_RETRY_MICROSECONDS, call);
    }
}

static void call(uv_timer_t *timer)
{
    Caller *caller = timer->data;
    const struct sockaddr *name = (const struct sockaddr *)&caller->address.storage;
    caller->descriptor = socket(name->sa_family, SOCK_STREAM | SOCK_CLOEXEC | SOCK_NONBLOCK, 0);
    if (caller->descriptor >= 0 &&
        (connect(caller->descriptor, name, caller->address.size) == 0 || errno == EINPROGRESS))
        caller->attempt = watch_open(timer->loop, caller->descriptor, caller, on_attempt_over);
    if (caller->attempt) {
        uv_poll_start(caller->attempt, UV_WRITABLE, on_attempt_over);
        return;
    }
    if (caller->descriptor >= 0)
        close(caller->descriptor);
    timer_after(timer, LINK_RETRY_MICROSECONDS, call);
}

static void on_connection(Link *link, bool connected)
{
    if (!connected)
        timer_after(((Caller *)link)->retry, LINK_RETRY_MICROSECONDS, call);
}

static bool start_calling(Link *link, const char *text, Error *error)
{
    Caller *caller = (Caller *)link;
    if (!address_resolve(text, &caller->address, error))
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
    Caller *caller = (Caller *)link;
    handle_close(caller->retry);
    handle_close(caller->attempt);
    if (caller->attempt)
        close(caller->descriptor);
}

const LinkType connect_link = {.name = "connect",
                               .size = sizeof(Caller),
                               .open = start_calling,
                               .pump = link_read_channel,
                               .close = stop_calling,
                               .on_connection = on_connection};
