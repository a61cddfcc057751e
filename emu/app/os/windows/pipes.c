#include "app/os/windows/pipes.h"

#include "app/os/named_pipe.h"
#include "base/os/text.h"

#include <io.h>
#include <sddl.h>
#include <stdatomic.h>
#include <stdlib.h>

#define PIPE_FOLDER "\\\\.\\pipe\\"

HANDLE stream_system_handle(Stream *stream)
{
    uv_os_fd_t handle = INVALID_HANDLE_VALUE;
    uv_fileno((uv_handle_t *)stream_handle(stream), &handle);
    return handle;
}

HANDLE pipe_open_to_blocking_end(Loop *loop, Stream **ours, bool we_write)
{
    uv_file ends[2];
    HANDLE theirs = NULL, process = GetCurrentProcess();
    if (uv_pipe(ends, we_write ? 0 : UV_NONBLOCK_PIPE, we_write ? UV_NONBLOCK_PIPE : 0) != 0)
        return NULL;
    *ours = stream_from_file(loop, ends[we_write]);
    DuplicateHandle(process, uv_get_osfhandle(ends[!we_write]), process, &theirs, 0, FALSE,
                    DUPLICATE_SAME_ACCESS);
    _close(ends[!we_write]);
    return theirs;
}

size_t pipe_unread(HANDLE pipe)
{
    DWORD size;
    return PeekNamedPipe(pipe, NULL, 0, NULL, &size, NULL) ? size : 0;
}

bool named_pipe_has_unread(Stream *connection)
{
    return pipe_unread(stream_system_handle(connection));
}

char *named_pipe_path(const char *name, Error *error)
{
    static atomic_uint made;
    const size_t longest = 256;
    if (!name)
        return xformat(PIPE_FOLDER "vlcm-%lu-%u", GetCurrentProcessId(), ++made);
    bool is_whole = same_start_ignoring_case(name, PIPE_FOLDER, strlen(PIPE_FOLDER)) ||
                    same_start_ignoring_case(name, "//./pipe/", strlen(PIPE_FOLDER));
    const char *own_part = name + (is_whole ? strlen(PIPE_FOLDER) : 0);
    if (*own_part && strlen(PIPE_FOLDER) + strlen(own_part) <= longest)
        return xformat(PIPE_FOLDER "%s", own_part);
    error_set(error, "the pipe's name \"%s\" is empty, or longer than the %zu bytes that the system allows",
              name, longest - strlen(PIPE_FOLDER));
    return NULL;
}

/* As text, for the caller to free; or NULL. */
static char *own_user(void)
{
    union {
        TOKEN_USER token;
        uint8_t room[sizeof(TOKEN_USER) + SECURITY_MAX_SID_SIZE];
    } user;
    HANDLE token;
    DWORD size;
    char *text = NULL, *copy = NULL;
    if (!OpenProcessToken(GetCurrentProcess(), TOKEN_QUERY, &token))
        return NULL;
    if (GetTokenInformation(token, TokenUser, &user, sizeof user, &size) &&
        ConvertSidToStringSidA(user.token.User.Sid, &text))
        copy = xstrdup(text);
    LocalFree(text);
    CloseHandle(token);
    return copy;
}

/* Left alone, a pipe can be read by everybody and written by any administrator, over the network too. */
static bool keep_to_ourselves(HANDLE pipe)
{
    char *user = own_user(), *rules = user ? xformat("D:P(A;;FA;;;%s)", user) : NULL;
    PSECURITY_DESCRIPTOR descriptor = NULL;
    bool is_kept =
        rules &&
        ConvertStringSecurityDescriptorToSecurityDescriptorA(rules, SDDL_REVISION_1, &descriptor, NULL) &&
        SetKernelObjectSecurity(pipe, DACL_SECURITY_INFORMATION, descriptor);
    LocalFree(descriptor);
    free(rules);
    free(user);
    return is_kept;
}

bool named_pipe_bind(uv_pipe_t *listener, const char *path, Error *error)
{
    const int most_waiting_clients = 32;
    unsigned flags_before = listener->flags;
    uv_pipe_pending_instances(listener, most_waiting_clients);
    /* Wine would let a second server share the name. */
    bool is_taken = WaitNamedPipeA(path, 1) || GetLastError() == ERROR_SEM_TIMEOUT;
    int problem = is_taken ? UV_EADDRINUSE : uv_pipe_bind(listener, path);
    if (problem) {
        listener->flags = flags_before; /* or libuv would close instances that it never made */
        return FAIL(error, "cannot create the pipe %s: %s", path,
                    problem == UV_EADDRINUSE ? "another program is listening on it" : problem_text(problem));
    }
    uv_os_fd_t pipe;
    return (uv_fileno((uv_handle_t *)listener, &pipe) == 0 && keep_to_ourselves(pipe)) ||
           FAIL(error, "cannot close the pipe %s to other users", path);
}

Stream *default_port_connect(Loop *loop, const char *path)
{
    HANDLE pipe =
        CreateFileA(path, GENERIC_READ | GENERIC_WRITE, 0, NULL, OPEN_EXISTING, FILE_FLAG_OVERLAPPED, NULL);
    return pipe == INVALID_HANDLE_VALUE ? NULL : stream_from_file(loop, uv_open_osfhandle(pipe));
}
