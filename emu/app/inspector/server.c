#include "app/inspector/server.h"

#include "app/console/terminal.h"
#include "app/inspector/guard.h"
#include "app/inspector/mailbox.h"
#include "app/inspector/page_files.h"
#include "app/inspector/web_library.h"
#include "app/link/address.h"
#include "base/file.h"
#include "base/numbers.h"
#include "render/png.h"

#include <stdlib.h>
#include <string.h>

#define MAX_BODY_BYTES (64 * KIB)

/* clang-format off */
static const char safety_headers[] =
    "Content-Security-Policy: default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self' blob:; "
        "connect-src 'self'; base-uri 'none'; form-action 'none'; frame-ancestors 'none'; "
        "require-trusted-types-for 'script'\r\n"
    "Cross-Origin-Resource-Policy: same-origin\r\n"
    "X-Content-Type-Options: nosniff\r\n"
    "Referrer-Policy: no-referrer\r\n"
    "Cache-Control: no-store\r\n";
/* clang-format on */

static Guard guard;

typedef struct mg_connection Connection;

static int respond(Connection *connection, int status, const char *type, const char *more_headers,
                   const void *body, size_t size)
{
    char *head =
        xformat("HTTP/1.1 %d %s\r\nContent-Type: %s\r\nContent-Length: %zu\r\n%s%s\r\n", status,
                mg.get_response_code_text(connection, status), type, size, safety_headers, more_headers);
    if (mg.write(connection, head, strlen(head)) <= 0 ||
        (size && mg.write(connection, body, size) != (int)size))
        mg.disable_connection_keep_alive(connection);
    free(head);
    return status;
}

/* The connection ends, since the request's body may be unread. */
static int turn_away(Connection *connection, int status, const char *reason)
{
    mg.disable_connection_keep_alive(connection);
    return respond(connection, status, "text/plain; charset=utf-8", "Connection: close\r\n", reason,
                   strlen(reason));
}

static const char *type_of(const char *name)
{
    const char *extension = path_extension(name);
    return strcmp(extension, "js") == 0    ? "text/javascript; charset=utf-8"
           : strcmp(extension, "css") == 0 ? "text/css; charset=utf-8"
           : strcmp(extension, "svg") == 0 ? "image/svg+xml"
                                           : "text/html; charset=utf-8";
}

static int serve_file(Connection *connection, const char *name)
{
    for (const PageFile *file = page_files; file->name; file++)
        if (strcmp(file->name, *name ? name : "inspector/index.html") == 0)
            return respond(connection, HTTP_OK, type_of(file->name), "", file->start,
                           (size_t)(file->end - file->start));
    return turn_away(connection, HTTP_NOT_FOUND, "The inspector has no such file.");
}

static int serve_exchange(Connection *connection, const char *name, long long size)
{
    if (size < 0)
        return turn_away(connection, HTTP_NO_LENGTH, "The request must give its Content-Length.");
    if (size > (long long)MAX_BODY_BYTES)
        return turn_away(connection, HTTP_TOO_LARGE, "The request is longer than the limit of 64 KB.");
    char *body = xcalloc((size_t)size + 1, 1);
    Exchange exchange = {.name = name};
    bool is_whole = mg.read(connection, body, (size_t)size) == size;
    bool is_answered = is_whole && mailbox_deliver(&exchange, body);
    free(body);
    if (!is_answered)
        return is_whole ? turn_away(connection, HTTP_UNAVAILABLE, "vlcm has ended")
                        : turn_away(connection, HTTP_BAD_REQUEST, "The request was cut short.");
    if (exchange.picture)
        png_encode(surface_image(exchange.picture), NULL, &exchange.body);
    respond(connection, exchange.status, exchange.type, "", exchange.body.data, exchange.body.size);
    surface_release(exchange.picture);
    buffer_free(&exchange.body);
    return exchange.status;
}

/* The page's own addresses are relative, so its URL must end in a slash. */
static int add_slash(Connection *connection)
{
    enum { HTTP_FOUND = 302 };
    char *location = xformat("Location: /%s/\r\n", guard.token);
    respond(connection, HTTP_FOUND, "text/plain", location, NULL, 0);
    free(location);
    return HTTP_FOUND;
}

/* This answers every request, so none reaches CivetWeb's own handling of files and scripts. */
static int on_request(Connection *connection)
{
    static const char api[] = "/api/";
    const struct mg_request_info *request = mg.get_request_info(connection);
    const char *objection =
        guard_objection(&guard, mg.get_header(connection, "Host"), mg.get_header(connection, "Origin"));
    const char *path = guard_past_token(&guard, request->local_uri);
    if (objection)
        return turn_away(connection, HTTP_FORBIDDEN, objection);
    if (!path)
        return turn_away(
            connection, HTTP_FORBIDDEN,
            "The token is missing or wrong. Use the whole address that vlcm printed; each run has its own.");
    bool is_exchange = strncmp(path, api, strlen(api)) == 0;
    if (strcmp(request->request_method, is_exchange ? "POST" : "GET") != 0)
        return turn_away(connection, HTTP_WRONG_METHOD, is_exchange ? "This takes POST." : "This takes GET.");
    return is_exchange ? serve_exchange(connection, path + strlen(api), request->content_length)
           : *path     ? serve_file(connection, path + 1)
                       : add_slash(connection);
}

/* CivetWeb does not say why it cannot listen, so the system is asked again. */
static const char *why_not(Loop *loop, const Address *address)
{
    uv_tcp_t *probe = xmalloc(sizeof *probe);
    uv_tcp_init(&loop->uv, probe);
    int problem = uv_tcp_bind(probe, (const struct sockaddr *)address, 0);
    problem = problem ? problem : uv_listen((uv_stream_t *)probe, 1, NULL);
    handle_close(probe);
    return address->ss_family != AF_INET ? "CivetWeb may have been built without IPv6; give an IPv4 address"
           : problem                     ? problem_text(problem)
                                         : "the server's threads did not start";
}

/* Returns the port, or 0. */
static int listen_on(const char *address)
{
    /* clang-format off */
    const char *options[] = {"listening_ports", address,
                             "num_threads", "32",
                             "max_request_size", "16384",
                             "request_timeout_ms", "10000",
                             "enable_keep_alive", "yes",
                             "keep_alive_timeout_ms", "2000",
                             "tcp_nodelay", "1",
                             NULL};
    /* clang-format on */
    struct mg_context *server = mg.start(&(struct mg_callbacks){.begin_request = on_request}, NULL, options);
    struct mg_server_port port;
    return server && mg.get_server_ports(server, 1, &port) == 1 ? port.port : 0;
}

static char *url_for(const char *bound, int port)
{
    bool is_everywhere = strncmp(bound, "0.0.0.0:", 8) == 0;
    const char *host = is_everywhere ? "127.0.0.1:" : bound;
    if (!guard.is_loopback)
        tell("other machines can reach the inspector%s, and nothing is encrypted",
             is_everywhere ? " with this one's address in place of 127.0.0.1" : "");
    return xformat("http://%.*s:%d/%s/", (int)(strrchr(host, ':') - host), host, port, guard.token);
}

char *server_start(Loop *loop, const char *address, ExchangeHandler *handle, void *context, Error *error)
{
    Address resolved;
    if (!address_resolve(loop, address, &resolved, error) || !web_library_load(error))
        return NULL;
    char *bound = address_text(&resolved), *url = NULL;
    if (guard_start(&guard, address, bound, error)) {
        mailbox_open(loop, handle, context);
        int port = listen_on(bound);
        if (port)
            url = url_for(bound, port);
        else
            error_set(error, "the inspector cannot listen on %s: %s", bound, why_not(loop, &resolved));
    }
    if (!url)
        mailbox_close();
    free(bound);
    return url;
}

/* The threads are left to end with the process. CivetWeb's own stop waits up to two seconds for them. */
void server_stop(void)
{
    mailbox_close();
}
