#include "app/link/address.h"

#include "base/numbers.h"
#include "base/quantities.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

static bool look_up(Loop *loop, const char *host, int64_t port, Address *address, Error *error)
{
    uv_getaddrinfo_t request;
    char *service = xformat("%" PRId64, port);
    int problem = uv_getaddrinfo(&loop->uv, &request, NULL, host, service,
                                 &(struct addrinfo){.ai_socktype = SOCK_STREAM});
    free(service);
    if (problem)
        return FAIL(error, "cannot find the host %s: %s", host, problem_text(problem));
    /* "localhost" may list ::1 first, where most serial tools use IPv4. */
    const struct addrinfo *chosen = request.addrinfo;
    while (chosen->ai_family != AF_INET && chosen->ai_next)
        chosen = chosen->ai_next;
    memcpy(address, chosen->ai_addr, chosen->ai_addrlen);
    uv_freeaddrinfo(request.addrinfo);
    return true;
}

bool address_resolve(Loop *loop, const char *text, Address *address, Error *error)
{
    const char *colon = strrchr(text, ':');
    int64_t port;
    if (!parse_number(colon ? colon + 1 : text, 0, UINT16_MAX, &port, NULL))
        return FAIL(error, "\"%s\" is not [HOST:]PORT, with a port from 0 to 65535", text);
    int brackets = text[0] == '[' && colon && colon[-1] == ']';
    char *host = colon && colon > text ? xformat("%.*s", (int)(colon - text) - 2 * brackets, text + brackets)
                                       : xstrdup("127.0.0.1");
    bool found = look_up(loop, host, port, address, error);
    free(host);
    return found;
}

char *address_text(const Address *address)
{
    char host[64] = "?";
    const struct sockaddr_in *four = (const struct sockaddr_in *)address;
    const struct sockaddr_in6 *six = (const struct sockaddr_in6 *)address;
    if (address->ss_family == AF_INET6) {
        uv_ip6_name(six, host, sizeof host);
        return xformat("[%s]:%d", host, word_at((const uint8_t *)&six->sin6_port));
    }
    uv_ip4_name(four, host, sizeof host);
    return xformat("%s:%d", host, word_at((const uint8_t *)&four->sin_port));
}

char *address_of_end(uv_tcp_t *socket, bool other)
{
    Address address = {0};
    int size = sizeof address;
    (other ? uv_tcp_getpeername : uv_tcp_getsockname)(socket, (struct sockaddr *)&address, &size);
    return address_text(&address);
}
