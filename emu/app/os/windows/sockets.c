#include "app/os/sockets.h"

#include "app/os/named_pipe.h"
#include "app/os/windows/pipes.h"

#include <mstcpip.h>
#include <stdlib.h>
#include <winternl.h>

static SOCKET socket_of(Stream *connection)
{
    return (SOCKET)stream_system_handle(connection);
}

void tcp_take_one_at_a_time(uv_tcp_t *listener)
{
    uv_tcp_simultaneous_accepts(listener, false);
}

bool tcp_has_newcomer(uv_tcp_t *listener)
{
    WSAPOLLFD watched = {.fd = listener->socket, .events = POLLRDNORM};
    return WSAPoll(&watched, 1, 0) > 0 && watched.revents & POLLRDNORM;
}

/* Windows gives up after ten probes. */
void tcp_probe_when_idle(Stream *connection)
{
    struct tcp_keepalive milliseconds = {.onoff = true, .keepalivetime = 10000, .keepaliveinterval = 2000};
    DWORD size;
    WSAIoctl(socket_of(connection), SIO_KEEPALIVE_VALS, &milliseconds, sizeof milliseconds, NULL, 0, &size,
             NULL, NULL);
}

/* Windows cannot be asked for that, and over loopback it holds nothing back. */
void tcp_acknowledge_now(Stream *connection)
{
    (void)connection;
}

bool tcp_has_unread(Stream *connection)
{
    u_long size;
    return ioctlsocket(socket_of(connection), (long)FIONREAD, &size) == 0 && size;
}

bool tcp_peer_has_left(Stream *connection)
{
    WSAPOLLFD watched = {.fd = socket_of(connection), .events = POLLRDNORM};
    return WSAPoll(&watched, 1, 0) > 0 && watched.revents & (POLLHUP | POLLERR);
}

char *local_socket_address(const char *name, Error *error)
{
    return named_pipe_path(name, error);
}

bool local_socket_bind(uv_pipe_t *listener, const char *address, Error *error)
{
    return named_pipe_bind(listener, address, error);
}

static bool read_from(HANDLE process, const void *address, void *out, size_t size)
{
    return ReadProcessMemory(process, address, out, size, NULL);
}

/* No call gives this. It is in the process's parameters, at a place that has not moved since 64 bits came. A
 * 32-bit program keeps it elsewhere. */
static char *working_folder_of(HANDLE process)
{
    const size_t folder_offset = 0x38;
    PROCESS_BASIC_INFORMATION basics;
    const uint8_t *parameters;
    UNICODE_STRING folder;
    BOOL has_32_bits;
    if (!IsWow64Process(process, &has_32_bits) || has_32_bits ||
        NtQueryInformationProcess(process, ProcessBasicInformation, &basics, sizeof basics, NULL) != 0 ||
        !read_from(process, &basics.PebBaseAddress->ProcessParameters, &parameters, sizeof parameters) ||
        !read_from(process, parameters + folder_offset, &folder, sizeof folder))
        return NULL;
    wchar_t *wide = xcalloc(folder.Length + 1U, sizeof *wide);
    char *path = read_from(process, folder.Buffer, wide, folder.Length) ? from_wide(wide) : NULL;
    char *resolved = path ? path_resolved(path) : NULL;
    free(path);
    free(wide);
    return resolved;
}

char *local_socket_peer_folder(Stream *connection)
{
    ULONG number;
    HANDLE process = GetNamedPipeClientProcessId(stream_system_handle(connection), &number)
                         ? OpenProcess(PROCESS_QUERY_INFORMATION | PROCESS_VM_READ, FALSE, number)
                         : NULL;
    if (!process)
        return NULL;
    char *folder = working_folder_of(process);
    CloseHandle(process);
    return folder;
}
