#include "app/host/host.h"

#include "app/link/tty.h"

#include <errno.h>
#include <fcntl.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <sys/wait.h>
#include <unistd.h>

static char *with_port(const char *word, const char *port)
{
    static const char placeholder[] = "{port}";
    Buffer out = {0};
    for (const char *found; (found = strstr(word, placeholder)); word = found + strlen(placeholder))
        buffer_printf(&out, "%.*s%s", (int)(found - word), word, port);
    buffer_puts(&out, word);
    return buffer_text(&out);
}

static Names keeper_arguments(const HostPlan *plan)
{
    Names arguments = {0};
    LIST_ADD(arguments, xstrdup("vlcm"));
    LIST_ADD(arguments, xstrdup(KEEPER_COMMAND));
    LIST_ADD(arguments, xstrdup(plan->port));
    for (size_t i = 0; i < plan->command->count; i++)
        LIST_ADD(arguments, with_port(plan->command->items[i], plan->port));
    LIST_ADD(arguments, NULL);
    return arguments;
}

static void read_output(void *owner)
{
    Host *host = owner;
    uint8_t bytes[16 * KIB];
    for (int reads = 0; reads < 64 && host->output.is_open; reads++) {
        ssize_t size = channel_read(&host->output, bytes, sizeof bytes);
        if (size == CHANNEL_ENDED)
            channel_close(&host->output);
        if (size <= 0)
            return;
        buffer_append(&host->printed, bytes, (size_t)size);
        if (host->printed.size > MAX_HOST_OUTPUT)
            buffer_drop_front(&host->printed, host->printed.size - MAX_HOST_OUTPUT);
    }
}

static void read_exit(void *owner)
{
    Host *host = owner;
    int status = SIGKILL; /* stands if the keeper itself was killed */
    if (host->exited || !channel_read(&host->lifeline, &status, sizeof status))
        return;
    channel_set_reading(&host->lifeline, false);
    read_output(host);
    host->exited = true;
    host->wait_status = status;
    host->on_exit(host->context);
}

static void stop_writing(void *owner)
{
    channel_close(&((Host *)owner)->input);
}

void host_poll(Host *host)
{
    read_output(host);
    read_exit(host);
}

static uv_stdio_container_t inherited(int descriptor)
{
    return (uv_stdio_container_t){.flags = UV_INHERIT_FD, .data.fd = descriptor};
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

/* Returns the keeper's end, or -1. The host's streams are not sockets, so that it can open /dev/stdout. */
static int connect_channel(Host *host, uv_loop_t *loop, Channel *channel, ChannelReady *on_ready)
{
    int ends[2];
    bool made = channel == &host->lifeline
                    ? socketpair(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC, 0, ends) == 0
                    : (channel == &host->output && open_terminal(ends)) || pipe2(ends, O_CLOEXEC) == 0;
    if (!made)
        return -1;
    bool we_write = channel == &host->input;
    channel_open(channel, loop, ends[we_write], on_ready, host);
    return ends[!we_write];
}

/* Returns 0 or an errno. */
static int spawn_keeper(Host *host, uv_loop_t *loop, const HostPlan *plan)
{
    int input = plan->pipe_input ? connect_channel(host, loop, &host->input, stop_writing) : STDIN_FILENO;
    int output = plan->keep_output ? connect_channel(host, loop, &host->output, read_output) : STDOUT_FILENO;
    int lifeline = connect_channel(host, loop, &host->lifeline, read_exit);
    uv_stdio_container_t streams[] = {inherited(input), inherited(output),
                                      inherited(plan->keep_output ? output : STDERR_FILENO),
                                      inherited(lifeline)};
    Names arguments = keeper_arguments(plan);
    uv_process_options_t options = {.file = "/proc/self/exe",
                                    .args = arguments.items,
                                    .cwd = plan->folder,
                                    .flags = plan->keep_output ? UV_PROCESS_DETACHED : 0,
                                    .stdio = streams,
                                    .stdio_count = COUNT(streams)};
    int problem = EMFILE;
    if (input >= 0 && output >= 0 && lifeline >= 0) {
        host->keeper = xcalloc(1, sizeof *host->keeper);
        problem = -uv_spawn(loop, host->keeper, &options);
    }
    names_free(&arguments);
    const int theirs[] = {input, output, lifeline};
    for (size_t i = 0; i < COUNT(theirs); i++)
        if (theirs[i] > STDERR_FILENO)
            close(theirs[i]);
    return problem;
}

Host *host_start(uv_loop_t *loop, const HostPlan *plan, Error *error)
{
    Host *host = xcalloc(1, sizeof *host);
    host->on_exit = plan->on_exit;
    host->context = plan->context;
    int problem = spawn_keeper(host, loop, plan);
    if (!problem && !read_patiently(host->lifeline.descriptor, &problem, sizeof problem))
        problem = ECHILD;
    if (!problem)
        return host;
    error_set(error, "cannot start the host %s: %s", plan->command->items[0], strerror(problem));
    host_end(host);
    return NULL;
}

void host_end(Host *host)
{
    if (!host)
        return;
    channel_close(&host->input);
    channel_close(&host->lifeline);
    if (host->keeper) {
        /* Waiting here, and not in the loop, lets a host be ended from inside one of the loop's callbacks. */
        pid_t keeper = uv_is_active((uv_handle_t *)host->keeper) ? host->keeper->pid : 0;
        handle_close(host->keeper);
        while (keeper && waitpid(keeper, NULL, 0) < 0 && errno == EINTR)
            continue;
    }
    channel_close(&host->output);
    buffer_free(&host->printed);
    free(host);
}

int host_status(const Host *host)
{
    return WIFSIGNALED(host->wait_status) ? 128 + WTERMSIG(host->wait_status)
                                          : WEXITSTATUS(host->wait_status);
}

char *host_describe_exit(const Host *host)
{
    if (!WIFSIGNALED(host->wait_status))
        return xformat("exited with status %d", host_status(host));
    int number = WTERMSIG(host->wait_status);
    const char *name = sigabbrev_np(number);
    return xformat("was killed by SIG%s (signal %d, status %d)", name ? name : "?", number,
                   host_status(host));
}
