#include "app/os/posix/pty_symlink.h"

#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <signal.h>
#include <string.h>
#include <sys/stat.h>
#include <time.h>
#include <unistd.h>

/* A dead run's pty may have gone to another program since, so a link must tell whose it is. It can hold
 * nothing but its target and its times; the nanoseconds of the time of its last change are this, plus its
 * owner's pid. */
enum { OWNER_MARK = 987000000, MAX_PID = 1 << 22 };

static const char folder[] = "/dev/pts/";

static void mark_as_ours(const char *path)
{
    struct timespec times[2] = {{.tv_nsec = UTIME_OMIT}, {time(NULL) - 1, OWNER_MARK + getpid() % MAX_PID}};
    utimensat(AT_FDCWD, path, times, AT_SYMLINK_NOFOLLOW);
}

static bool owner_has_died(const struct stat *link)
{
    long owner = link->st_mtim.tv_nsec - OWNER_MARK;
    return owner > 0 && owner < MAX_PID && kill((pid_t)owner, 0) != 0 && errno == ESRCH;
}

static bool read_target(const char *path, char target[PATH_MAX])
{
    ssize_t length = readlink(path, target, PATH_MAX - 1);
    target[length > 0 ? length : 0] = 0;
    return length > 0;
}

static bool clear_the_way(const char *path, const char *device, Error *error)
{
    struct stat link;
    char target[PATH_MAX];
    if (lstat(path, &link) != 0)
        return true;
    if (!read_target(path, target))
        return FAIL(error, "cannot create the port %s: a file of that name exists", path);
    if (strncmp(target, folder, strlen(folder)) != 0)
        return FAIL(error,
                    "cannot create the port %s: it is a symlink to %s, which vlcm did not make; remove it, "
                    "or choose another name",
                    path, target);
    if (strcmp(target, device) != 0 && access(target, F_OK) == 0 && !owner_has_died(&link))
        return FAIL(error,
                    "cannot create the port %s: it leads to %s, which is in use by another program; choose "
                    "another name",
                    path, target);
    unlink(path);
    return true;
}

bool pty_symlink_create(const char *path, const char *device, Error *error)
{
    if (!clear_the_way(path, device, error))
        return false;
    if (symlink(device, path) != 0)
        return FAIL(error, "cannot create the port %s: %s", path, strerror(errno));
    mark_as_ours(path);
    return true;
}

void pty_symlink_remove(const char *path, const char *device)
{
    char target[PATH_MAX];
    if (read_target(path, target) && strcmp(target, device) == 0)
        unlink(path);
}
