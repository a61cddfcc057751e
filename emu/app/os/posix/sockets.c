#include "app/os/sockets.h"

#include "base/file.h"

#include <errno.h>
#include <netinet/tcp.h>
#include <poll.h>
#include <stdlib.h>
#include <string.h>
#include <sys/socket.h>
#include <sys/stat.h>
#include <sys/un.h>
#include <unistd.h>

static int descriptor_of(Stream *stream)
{
    uv_os_fd_t descriptor = -1;
    uv_fileno((uv_handle_t *)stream_handle(stream), &descriptor);
    return descriptor;
}

static void set_option(Stream *connection, int option, int value)
{
    setsockopt(descriptor_of(connection), IPPROTO_TCP, option, &value, sizeof value);
}

void tcp_take_one_at_a_time(uv_tcp_t *listener)
{
    (void)listener;
}

bool tcp_has_newcomer(uv_tcp_t *listener)
{
    (void)listener;
    return false;
}

void tcp_probe_when_idle(Stream *connection)
{
    const int idle_seconds = 10, seconds_between_probes = 5, probes = 4;
    uv_tcp_keepalive((uv_tcp_t *)stream_handle(connection), true, (unsigned)idle_seconds);
    set_option(connection, TCP_KEEPINTVL, seconds_between_probes);
    set_option(connection, TCP_KEEPCNT, probes);
}

void tcp_acknowledge_now(Stream *connection)
{
    set_option(connection, TCP_QUICKACK, true);
}

/* Here the loop hears of them at once. */
bool tcp_has_unread(Stream *connection)
{
    (void)connection;
    return false;
}

bool tcp_peer_has_left(Stream *connection)
{
    return poll(&(struct pollfd){.fd = descriptor_of(connection), .events = POLLRDHUP}, 1, 0) > 0;
}

/* libuv would cut it short in silence. */
char *local_socket_address(const char *name, Error *error)
{
    const size_t longest = sizeof((struct sockaddr_un){0}).sun_path - 1;
    if (strlen(name) <= longest)
        return xstrdup(name);
    error_set(error, "the socket's path %s is longer than the %zu bytes that the system allows", name,
              longest);
    return NULL;
}

static bool has_listener(const char *path)
{
    struct sockaddr_un address = {.sun_family = AF_UNIX};
    memcpy(address.sun_path, path, strlen(path));
    int descriptor = socket(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC, 0);
    if (descriptor < 0)
        return false;
    bool connected = connect(descriptor, (struct sockaddr *)&address, sizeof address) == 0;
    close(descriptor);
    return connected;
}

static bool clear_the_way(const char *path, Error *error)
{
    struct stat existing;
    if (lstat(path, &existing) != 0)
        return true;
    if (!S_ISSOCK(existing.st_mode))
        return FAIL(error, "cannot create the control socket %s: a file of that name exists", path);
    if (has_listener(path))
        return FAIL(error, "cannot create the control socket %s: another program is listening on it", path);
    return unlink(path) == 0 || FAIL(error, "cannot replace the socket %s: %s", path, strerror(errno));
}

bool local_socket_bind(uv_pipe_t *listener, const char *address, Error *error)
{
    if (!clear_the_way(address, error))
        return false;
    mode_t usual = umask(0177);
    int problem = uv_pipe_bind(listener, address);
    umask(usual);
    /* libuv gives a missing folder as EACCES. */
    char *folder = path_folder(address);
    problem = problem && !path_exists(folder) ? UV_ENOENT : problem;
    free(folder);
    return !problem || FAIL(error, "cannot create the control socket %s: %s", address, strerror(-problem));
}

char *local_socket_peer_folder(Stream *connection)
{
    struct ucred peer = {0};
    socklen_t size = sizeof peer;
    getsockopt(descriptor_of(connection), SOL_SOCKET, SO_PEERCRED, &peer, &size);
    char *link = xformat("/proc/%d/cwd", (int)peer.pid), *folder = path_resolved(link);
    free(link);
    return folder;
}
