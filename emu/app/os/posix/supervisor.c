/* Stands between vlcm and a host. Orphans of the host are handed to it, and its lifeline closes however vlcm
 * ends, so no process is left behind, not even one that started a session of its own. */
#include "app/os/loop.h"
#include "app/os/posix/posix.h"
#include "base/file.h"
#include "base/numbers.h"

#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/prctl.h>
#include <sys/signalfd.h>
#include <sys/wait.h>
#include <unistd.h>

enum { GRACE_MILLISECONDS = 500 };

static pid_t parent_of(const char *process)
{
    char *path = xformat("/proc/%s/stat", process);
    Buffer status = {0};
    file_read(path, MIB, &status, NULL);
    const char *after_name = strrchr(buffer_text(&status), ')');
    pid_t parent = after_name && strlen(after_name) > 4 ? (pid_t)strtol(after_name + 4, NULL, 10) : 0;
    buffer_free(&status);
    free(path);
    return parent;
}

static void kill_children(void)
{
    Names processes = {0};
    folder_list("/proc", &processes, NULL);
    for (size_t i = 0; i < processes.count; i++) {
        pid_t process = (pid_t)strtol(processes.items[i], NULL, 10);
        if (process > 0 && parent_of(processes.items[i]) == getpid())
            kill(process, SIGKILL);
    }
    names_free(&processes);
}

/* Collects those that have exited, and is false when no child is left. Clears `*host` once that has. */
static bool reap(int child_signals, pid_t *host)
{
    struct signalfd_siginfo signal;
    while (read(child_signals, &signal, sizeof signal) > 0)
        continue;
    int status;
    pid_t child;
    while ((child = waitpid(-1, &status, WNOHANG)) > 0) {
        if (child == *host) {
            *host = 0;
            file_write_all(SUPERVISOR_LIFELINE, &status, sizeof status);
        }
    }
    return child == 0;
}

static void end_everything(int child_signals, pid_t host)
{
    struct pollfd exits = {.fd = child_signals, .events = POLLIN};
    if (host)
        kill(host, SIGTERM);
    uint64_t start = monotonic_microseconds();
    while (reap(child_signals, &host) && host &&
           monotonic_microseconds() - start < GRACE_MILLISECONDS * 1000UL)
        poll(&exits, 1, 20);
    /* Each round makes the children of the killed ours. One that we may not kill is given up in the end. */
    for (int round = 0; round < 200 && reap(child_signals, &host); round++) {
        kill_children();
        poll(&exits, 1, 20);
    }
}

/* Returns 0 or an errno. Unlike posix_spawnp, execvp runs a script that has no #! line, as a shell does. */
static int start(char **command, pid_t *host)
{
    int failure[2], problem = 0;
    if (pipe2(failure, O_CLOEXEC) != 0 || (*host = fork()) < 0)
        return errno;
    if (*host == 0) {
        sigset_t none;
        sigemptyset(&none);
        sigprocmask(SIG_SETMASK, &none, NULL);
        execvp(command[0], command);
        file_write_all(failure[1], &errno, sizeof errno);
        _exit(127);
    }
    close(failure[1]);
    file_read_some(failure[0], &problem, sizeof problem);
    close(failure[0]);
    return problem;
}

int supervisor_main(char **arguments)
{
    sigset_t all, child_exits;
    sigfillset(&all);
    sigdelset(&all, SIGTSTP);
    sigprocmask(SIG_BLOCK, &all, NULL); /* Ctrl-C is for vlcm and the host */
    sigemptyset(&child_exits);
    sigaddset(&child_exits, SIGCHLD);
    int child_signals = signalfd(-1, &child_exits, SFD_CLOEXEC | SFD_NONBLOCK);
    if (!arguments[0] || !arguments[1] || !arguments[2] ||
        fcntl(SUPERVISOR_LIFELINE, F_SETFD, FD_CLOEXEC) != 0)
        return 2;
    prctl(PR_SET_CHILD_SUBREAPER, 1);
    setenv("VLCM_PORT", arguments[0], 1);
    if (strcmp(arguments[1], IGNORING_HANG_UPS) == 0) /* libuv has reset it */
        signal(SIGHUP, SIG_IGN);

    pid_t host = 0;
    int problem = start(arguments + 2, &host);
    file_write_all(SUPERVISOR_LIFELINE, &problem, sizeof problem);
    struct pollfd watched[] = {{.fd = SUPERVISOR_LIFELINE, .events = POLLIN},
                               {.fd = child_signals, .events = POLLIN}};
    while (!problem && !watched[0].revents) {
        poll(watched, COUNT(watched), -1);
        reap(child_signals, &host);
    }
    end_everything(child_signals, host);
    return 0;
}
