/* A Windows program that stands in for a Linux one under Wine, since there is no Windows Python or sh to be
 * had.
 *
 * Named sh.exe, python3.exe and so on, it is a host. It opens vlcm's named pipe as any Windows host would,
 * and far_side.py runs the real command on a pty. Each stream between the two is a connection over loopback.
 *
 * Named pipe-client.exe, it joins its standard input and output to the named pipe that is its argument. */
#include "base/os/windows/win32.h"

#include "base/file.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

typedef struct End {
    HANDLE handle;
    bool is_socket, overlaps;
} End;

typedef struct Route {
    End from, to;
} Route;

static DWORD transfer(End end, bool writes, char *bytes, DWORD size)
{
    if (end.is_socket) {
        int count = writes ? send((SOCKET)end.handle, bytes, (int)size, 0)
                           : recv((SOCKET)end.handle, bytes, (int)size, 0);
        return count > 0 ? (DWORD)count : 0;
    }
    DWORD done = 0;
    OVERLAPPED request = {.hEvent = CreateEventW(NULL, TRUE, FALSE, NULL)},
               *way = end.overlaps ? &request : NULL;
    if (!(writes ? WriteFile(end.handle, bytes, size, &done, way)
                 : ReadFile(end.handle, bytes, size, &done, way)) &&
        GetLastError() == ERROR_IO_PENDING)
        GetOverlappedResult(end.handle, way, &done, TRUE);
    CloseHandle(request.hEvent);
    return done;
}

static DWORD WINAPI copy(void *context)
{
    const Route *route = context;
    char bytes[16384];
    for (DWORD size; (size = transfer(route->from, false, bytes, sizeof bytes)) &&
                     transfer(route->to, true, bytes, size);)
        continue;
    if (route->to.is_socket)
        shutdown((SOCKET)route->to.handle, SD_SEND);
    return 0;
}

static HANDLE start_copying(End from, End to)
{
    Route *route = xmalloc(sizeof *route);
    *route = (Route){from, to};
    return CreateThread(NULL, 0, copy, route, 0, NULL);
}

static End standard(DWORD which)
{
    return (End){.handle = GetStdHandle(which)};
}

static End open_pipe(const char *path)
{
    HANDLE pipe =
        CreateFileA(path, GENERIC_READ | GENERIC_WRITE, 0, NULL, OPEN_EXISTING, FILE_FLAG_OVERLAPPED, NULL);
    if (pipe == INVALID_HANDLE_VALUE) {
        fprintf(stderr, "cannot open %s: error %lu\n", path, GetLastError());
        exit(125);
    }
    return (End){.handle = pipe, .overlaps = true};
}

static int be_pipe_client(const char *path)
{
    End pipe = open_pipe(path);
    transfer(standard(STD_ERROR_HANDLE), true, "open\n", 5);
    HANDLE both[] = {start_copying(standard(STD_INPUT_HANDLE), pipe),
                     start_copying(pipe, standard(STD_OUTPUT_HANDLE))};
    WaitForMultipleObjects(COUNT(both), both, FALSE, INFINITE);
    return 0;
}

static End accept_next(SOCKET listener)
{
    SOCKET connection = accept(listener, NULL, NULL);
    setsockopt(connection, IPPROTO_TCP, TCP_NODELAY, (const char *)&(int){1}, sizeof(int));
    return (End){.handle = (HANDLE)connection, .is_socket = true};
}

static const char *variable(const char *name)
{
    return getenv(name) ? getenv(name) : "";
}

static void start_far_side(int port, int count, char **arguments)
{
    LONG(WINAPI * spawn_on_linux)(const char *const *arguments, int waits);
    FARPROC found = GetProcAddress(GetModuleHandleA("ntdll.dll"), "__wine_unix_spawnvp");
    memcpy(&spawn_on_linux, &found, sizeof found);
    const char *first[] = {variable("VLCM_FAR_PYTHON"),
                           "-S",
                           FAR_SIDE,
                           xformat("%d", port),
                           variable("VLCM_PORT"),
                           variable("PYTHONUNBUFFERED"),
                           path_name(arguments[0])};
    const char **all = xcalloc(COUNT(first) + (size_t)count, sizeof *all);
    memcpy(all, first, sizeof first);
    memcpy(all + COUNT(first), arguments + 1, (size_t)(count - 1) * sizeof *all);
    if (!found || spawn_on_linux(all, false) != 0)
        exit(126);
}

static int be_host(int count, char **arguments)
{
    WSADATA unused;
    WSAStartup(MAKEWORD(2, 2), &unused);
    struct sockaddr_in address = {.sin_family = AF_INET, .sin_addr.s_addr = htonl(INADDR_LOOPBACK)};
    int size = sizeof address;
    SOCKET listener = socket(AF_INET, SOCK_STREAM, 0);
    if (bind(listener, (struct sockaddr *)&address, size) != 0 || listen(listener, 8) != 0 ||
        getsockname(listener, (struct sockaddr *)&address, &size) != 0)
        return 126;
    start_far_side(ntohs(address.sin_port), count, arguments);

    End lifeline = accept_next(listener), input = accept_next(listener), output = accept_next(listener),
        errors = accept_next(listener), line = accept_next(listener);
    start_copying(standard(STD_INPUT_HANDLE), input);
    HANDLE outgoing[3] = {start_copying(output, standard(STD_OUTPUT_HANDLE)),
                          start_copying(errors, standard(STD_ERROR_HANDLE))};
    bool has_pipe = variable("VLCM_PORT")[0] == '\\';
    if (has_pipe) {
        End pipe = open_pipe(variable("VLCM_PORT"));
        start_copying(pipe, line);
        outgoing[2] = start_copying(line, pipe);
    }
    DWORD status = 126;
    transfer(lifeline, false, (char *)&status, sizeof status);
    WaitForMultipleObjects(has_pipe ? 3 : 2, outgoing, TRUE, INFINITE);
    return (int)status;
}

int main(int count, char **arguments)
{
    return strcmp(path_name(arguments[0]), "pipe-client.exe") == 0 ? be_pipe_client(arguments[1])
                                                                   : be_host(count, arguments);
}
