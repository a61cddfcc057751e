#include "app/os/system.h"

#include "app/os/loop.h"
#include "app/os/posix/posix.h"
#include "base/numbers.h"

#include <fcntl.h>
#include <malloc.h>
#include <sched.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

const bool system_has_ptys = true;

/* libuv aborts if it is given the number of a standard stream. These can be neither read nor written. */
static void fill_closed_streams(void)
{
    for (int stream = STDIN_FILENO; stream <= STDERR_FILENO; stream++)
        if (fcntl(stream, F_GETFD) < 0)
            open("/dev/null", O_PATH);
}

bool system_start(char **arguments, int *status)
{
    fill_closed_streams();
    if (arguments[0] && arguments[1] && strcmp(arguments[1], SUPERVISOR_COMMAND) == 0) {
        *status = supervisor_main(arguments + 2);
        return true;
    }
    signal(SIGXFSZ, SIG_IGN); /* so that a limit on file size is an error that can be explained */
    return false;
}

bool system_was_double_clicked(void)
{
    return false;
}

const char *system_own_program(void)
{
    return "/proc/self/exe";
}

const char *system_temporary_folder(void)
{
    const char *chosen = getenv("TMPDIR");
    return chosen && *chosen ? chosen : "/tmp";
}

size_t system_core_count(void)
{
    cpu_set_t cores;
    return sched_getaffinity(0, sizeof cores, &cores) == 0 ? (size_t)CPU_COUNT(&cores) : 1;
}

bool system_local_time(struct tm *now)
{
    time_t seconds = time(NULL);
    return localtime_r(&seconds, now);
}

/* Giving it back to the system and faulting it in again would take longer than the drawing. */
void system_keep_freed_memory(void)
{
#ifdef __GLIBC__
    mallopt(M_MMAP_THRESHOLD, (int)(32 * MIB));
    mallopt(M_TRIM_THRESHOLD, (int)(128 * MIB));
    mallopt(M_TOP_PAD, (int)(16 * MIB));
#endif
}

void system_sharpen_timers(void)
{
}

const char *problem_text(int problem)
{
    const int first_of_libuvs_own = -3000; /* the others are errno values, negated */
    return problem > first_of_libuvs_own ? strerror(-problem) : uv_strerror(problem);
}

int problem_of_errno(int number)
{
    return uv_translate_sys_error(number);
}
