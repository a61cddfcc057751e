/* The program runs under a supervisor, which tells how it fares over a socket, its lifeline. */
#include "app/os/process.h"

#include "app/os/posix/posix.h"
#include "app/os/posix/tty.h"
#include "app/os/stream.h"
#include "app/os/system.h"
#include "base/file.h"

#include <errno.h>
#include <fcntl.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <sys/wait.h>
#include <unistd.h>

struct Process {
    ProcessPlan plan;
    uv_process_t *supervisor;
    Stream *lifeline, *input, *output;
    bool has_exited;
};

/* A terminal passes bytes on a moment after they were written, unless it is read. */
void process_take_output(Process *process)
{
    uv_os_fd_t descriptor;
    uint8_t bytes[STREAM_READ_BYTES];
    if (!process->output || uv_fileno((uv_handle_t *)stream_handle(process->output), &descriptor) != 0)
        return;
    long size;
    for (int reads = 0; reads < 256 && (size = file_read_some(descriptor, bytes, sizeof bytes)) > 0; reads++)
        process->plan.on_output(process->plan.context, bytes, (size_t)size);
}

static void on_output(void *owner, const uint8_t *bytes, size_t size)
{
    const Process *process = owner;
    process->plan.on_output(process->plan.context, bytes, size);
}

static void on_output_ended(void *process)
{
    process_take_output(process);
}

static void tell_of_exit(Process *process, int wait_status)
{
    if (process->has_exited)
        return;
    process->has_exited = true;
    process_take_output(process);
    int number = WIFSIGNALED(wait_status) ? WTERMSIG(wait_status) : 0;
    int status = number ? 128 + number : WEXITSTATUS(wait_status);
    char *how = number ? xformat("was killed by SIG%s (signal %d, status %d)",
                                 sigabbrev_np(number) ? sigabbrev_np(number) : "?", number, status)
                       : xformat("exited with status %d", status);
    process->plan.on_exit(process->plan.context, status, how);
    free(how);
}

static void on_news(void *process, const uint8_t *bytes, size_t size)
{
    int wait_status = SIGKILL;
    memcpy(&wait_status, bytes, min_size(size, sizeof wait_status));
    tell_of_exit(process, wait_status);
}

static void on_supervisor_killed(void *process)
{
    tell_of_exit(process, SIGKILL);
}

/* C and Python hold their output back unless it goes to a terminal, and a failure would show none of it. */
static bool open_terminal(int ends[2])
{
    ends[0] = posix_openpt(O_RDWR | O_NOCTTY | O_CLOEXEC);
    ends[1] = ends[0] >= 0 && unlockpt(ends[0]) == 0 && tty_make_raw(ends[0], PTY_UNSET_BAUD)
                  ? ioctl(ends[0], TIOCGPTPEER, O_RDWR | O_NOCTTY | O_CLOEXEC)
                  : -1;
    if (ends[0] >= 0 && ends[1] < 0)
        close(ends[0]);
    return ends[1] >= 0;
}

/* Returns the program's end, or -1. libuv's own would be sockets, with which /dev/stdout cannot be opened. */
static int connect_stream(Loop *loop, Stream **ours, bool we_write)
{
    int ends[2];
    if ((we_write || !open_terminal(ends)) && uv_pipe(ends, 0, 0) != 0)
        return -1;
    *ours = stream_from_file(loop, ends[we_write]);
    return ends[!we_write];
}

static uv_stdio_container_t inherited(int descriptor)
{
    return (uv_stdio_container_t){.flags = UV_INHERIT_FD, .data.fd = descriptor};
}

/* Returns 0 or an errno. */
static int spawn_supervisor(Process *process, Loop *loop, int lifeline)
{
    const ProcessPlan *plan = &process->plan;
    int input = plan->pipes_input ? connect_stream(loop, &process->input, true) : STDIN_FILENO;
    int output = plan->on_output ? connect_stream(loop, &process->output, false) : STDOUT_FILENO;
    uv_stdio_container_t streams[] = {inherited(input), inherited(output),
                                      inherited(plan->on_output ? output : STDERR_FILENO),
                                      inherited(lifeline)};
    const char *first[] = {"vlcm", SUPERVISOR_COMMAND, plan->port,
                           signal_is_ignored(SIGHUP) ? IGNORING_HANG_UPS : "-"};
    char **arguments = xcalloc(COUNT(first) + plan->command->count + 1, sizeof *arguments);
    memcpy(arguments, first, sizeof first);
    memcpy(arguments + COUNT(first), plan->command->items, plan->command->count * sizeof *arguments);
    uv_process_options_t options = {.file = system_own_program(),
                                    .args = arguments,
                                    .cwd = plan->folder,
                                    .flags = plan->on_output ? UV_PROCESS_DETACHED : 0,
                                    .stdio = streams,
                                    .stdio_count = COUNT(streams)};
    int problem = EMFILE;
    if (input >= 0 && output >= 0) {
        process->supervisor = xcalloc(1, sizeof *process->supervisor);
        problem = -uv_spawn(&loop->uv, process->supervisor, &options);
    }
    free(arguments);
    const int theirs[] = {input, output, lifeline};
    for (size_t i = 0; i < COUNT(theirs); i++)
        if (theirs[i] > STDERR_FILENO)
            close(theirs[i]);
    return problem;
}

/* The system says "No such file" of a script that is there, if its interpreter is not. */
static void explain_failure(const ProcessPlan *plan, int problem, Error *error)
{
    const char *name = plan->command->items[0];
    char *path = plan->folder ? path_join(plan->folder, name) : xstrdup(name), line[128] = {0};
    if (problem == ENOENT && strchr(name, '/'))
        file_read_start(path, line, sizeof line - 1);
    free(path);
    line[strcspn(line, "\n")] = 0;
    if (strncmp(line, "#!", 2) != 0)
        error_set(error, "%s", strerror(problem));
    else if (strchr(line, '\r'))
        error_set(error, "its #! line ends in CR LF, as on Windows; save it with LF line ends");
    else
        error_set(error, "the interpreter on its #! line is not there");
}

Process *process_start(Loop *loop, const ProcessPlan *plan, Error *error)
{
    Process *process = xmalloc(sizeof *process);
    *process = (Process){.plan = *plan};
    uv_os_sock_t lifeline[2];
    int problem = -uv_socketpair(SOCK_STREAM, 0, lifeline, 0, 0);
    if (!problem) {
        problem = spawn_supervisor(process, loop, lifeline[1]);
        if (!problem && file_read_some(lifeline[0], &problem, sizeof problem) != sizeof problem)
            problem = ECHILD;
        process->lifeline = stream_from_file(loop, lifeline[0]);
    }
    if (problem) {
        explain_failure(plan, problem, error);
        process_end(process);
        return NULL;
    }
    stream_listen(process->lifeline, (StreamListener){on_news, on_supervisor_killed, NULL, process});
    if (process->output)
        stream_listen(process->output, (StreamListener){on_output, on_output_ended, NULL, process});
    return process;
}

void process_end(Process *process)
{
    stream_close(process->input);
    stream_close(process->lifeline);
    if (process->supervisor) {
        /* Waiting in the loop would let more happen to a session that is over. */
        pid_t supervisor = uv_is_active((uv_handle_t *)process->supervisor) ? process->supervisor->pid : 0;
        handle_close(process->supervisor);
        while (supervisor && waitpid(supervisor, NULL, 0) < 0 && errno == EINTR)
            continue;
    }
    stream_close(process->output);
    free(process);
}

bool process_write(Process *process, const void *bytes, size_t size)
{
    stream_write(process->input, bytes, size);
    return process->input && !stream_write_error(process->input);
}
