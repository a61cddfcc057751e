#include "app/link/sockets.h"

#include "app/text/values.h"

#include <errno.h>
#include <netdb.h>
#include <netinet/tcp.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

static bool look_up(const char *host, const char *port, Address *address, Error *error)
{
    struct addrinfo hints = {.ai_socktype = SOCK_STREAM, .ai_flags = AI_NUMERICSERV}, *found;
    int problem = getaddrinfo(host, port, &hints, &found);
    if (problem)
        return FAIL(error, "cannot find the host %s: %s", host, gai_strerror(problem));
    /* "localhost" may list ::1 first, where most serial tools use IPv4. */
    const struct addrinfo *chosen = found;
    while (chosen->ai_family != AF_INET && chosen->ai_next)
        chosen = chosen->ai_next;
    memcpy(&address->storage, chosen->ai_addr, chosen->ai_addrlen);
    address->size = chosen->ai_addrlen;
    freeaddrinfo(found);
    return true;
}

bool address_resolve(const char *text, Address *address, Error *error)
{
    const char *colon = strrchr(text, ':'), *port = colon ? colon + 1 : text;
    long number;
    if (!parse_number(port, 0, UINT16_MAX, &number, NULL))
        return FAIL(error, "\"%s\" is not [HOST:]PORT, with a port from 0 to 65535", text);
    int brackets = text[0] == '[' && colon && colon[-1] == ']';
    char *host = colon > text ? xformat("%.*s", (int)(colon - text) - 2 * brackets, text + brackets)
                              : xstrdup("127.0.0.1");
    bool found = look_up(host, port, address, error);
    free(host);
    return found;
}

char *address_text(const Address *address)
{
    char host[NI_MAXHOST] = "?", port[NI_MAXSERV] = "?";
    getnameinfo((const struct sockaddr *)&address->storage, address->size, host, sizeof host, port,
                sizeof port, NI_NUMERICHOST | NI_NUMERICSERV);
    return xformat(strchr(host, ':') ? "[%s]:%s" : "%s:%s", host, port);
}

int socket_listen(Address *address, Error *error)
{
    const int on = 1;
    struct sockaddr *name = (struct sockaddr *)&address->storage;
    int listener = socket(name->sa_family, SOCK_STREAM | SOCK_CLOEXEC | SOCK_NONBLOCK, 0);
    if (listener >= 0 && setsockopt(listener, SOL_SOCKET, SO_REUSEADDR, &on, sizeof on) == 0 &&
        bind(listener, name, address->size) == 0 && listen(listener, SOMAXCONN) == 0 &&
        getsockname(listener, name, &address->size) == 0)
        return listener;
    const char *reason = strerror(errno);
    char *text = address_text(address);
    error_set(error, "cannot listen on %s: %s", text, reason);
    free(text);
    if (listener >= 0)
        close(listener);
    return -1;
}

void socket_answer_promptly(int descriptor)
{
    const int on = 1;
    setsockopt(descriptor, IPPROTO_TCP, TCP_NODELAY, &on, sizeof on);
    setsockopt(descriptor, IPPROTO_TCP, TCP_QUICKACK, &on, sizeof on);
}

void socket_prepare(int descriptor)
{
    const int on = 1, idle_seconds = 10, seconds_between_probes = 5, probes = 4;
    socket_answer_promptly(descriptor);
    setsockopt(descriptor, SOL_SOCKET, SO_KEEPALIVE, &on, sizeof on);
    setsockopt(descriptor, IPPROTO_TCP, TCP_KEEPIDLE, &idle_seconds, sizeof(int));
    setsockopt(descriptor, IPPROTO_TCP, TCP_KEEPINTVL, &seconds_between_probes, sizeof(int));
    setsockopt(descriptor, IPPROTO_TCP, TCP_KEEPCNT, &probes, sizeof(int));
}
