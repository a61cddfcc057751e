#include "base/os/files.h"

#include <dirent.h>
#include <errno.h>
#include <fcntl.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

const char standard_output_path[] = "/dev/stdout";
const char path_separators[] = "/";

OpenedFile file_open_to_read(const char *path)
{
    return open(path, O_RDONLY | O_CLOEXEC);
}

OpenedFile file_create(const char *path)
{
    return open(path, O_WRONLY | O_CREAT | O_TRUNC | O_CLOEXEC, 0666);
}

long file_read_some(OpenedFile file, void *out, size_t size)
{
    ssize_t got;
    while ((got = read(file, out, size)) < 0 && errno == EINTR)
        continue;
    return got;
}

bool file_write_all(OpenedFile file, const void *data, size_t size)
{
    for (const uint8_t *next = data; size;) {
        ssize_t written = write(file, next, size);
        if (written < 0 && errno != EINTR)
            return false;
        if (written > 0) {
            next += written;
            size -= (size_t)written;
        }
    }
    return true;
}

bool file_seek(OpenedFile file, uint64_t position)
{
    return lseek(file, (off_t)position, SEEK_SET) >= 0;
}

bool file_close(OpenedFile file)
{
    return close(file) == 0;
}

bool file_is_terminal(OpenedFile file)
{
    return isatty(file);
}

int errno_of(unsigned long code)
{
    return (int)code;
}

size_t path_root_length(const char *path)
{
    return path[0] == '/';
}

FileFacts path_facts(const char *path)
{
    struct stat status;
    if (stat(path, &status) != 0)
        return (FileFacts){.kind = FILE_ABSENT};
    FileKind kind = S_ISREG(status.st_mode)   ? FILE_ORDINARY
                    : S_ISDIR(status.st_mode) ? FILE_FOLDER
                                              : FILE_SPECIAL;
    return (FileFacts){kind, (uint64_t)status.st_size, !(status.st_mode & 0222),
                       (uint64_t)status.st_ctim.tv_sec * 1000000000 + (uint64_t)status.st_ctim.tv_nsec};
}

bool path_is_link(const char *path)
{
    struct stat status;
    return lstat(path, &status) == 0 && S_ISLNK(status.st_mode);
}

char *path_resolved(const char *path)
{
    char *resolved = realpath(path, NULL);
    if (!resolved && errno == ENOMEM)
        out_of_memory();
    return resolved;
}

bool paths_are_same_file(const char *a, const char *b)
{
    struct stat first, second;
    return a && b && stat(a, &first) == 0 && stat(b, &second) == 0 && S_ISREG(first.st_mode) &&
           first.st_dev == second.st_dev && first.st_ino == second.st_ino;
}

/* Returns 0 or an errno. */
static int write_and_close(OpenedFile file, const void *data, size_t size)
{
    if (file == NO_FILE)
        return errno;
    int problem = file_write_all(file, data, size) ? 0 : errno;
    return !file_close(file) && !problem ? errno : problem;
}

static int write_then_rename(const char *path, const void *data, size_t size)
{
    const char *slash = strrchr(path, '/');
    char *temporary = xformat("%.*s.vlcm-%d.tmp", slash ? (int)(slash - path) + 1 : 0, path, (int)gettid());
    /* A signal that ended us now would leave the temporary file behind, so it has to wait. */
    sigset_t ending, before;
    sigemptyset(&ending);
    sigaddset(&ending, SIGINT);
    sigaddset(&ending, SIGTERM);
    sigaddset(&ending, SIGHUP);
    pthread_sigmask(SIG_BLOCK, &ending, &before);

    int problem = write_and_close(file_create(temporary), data, size);
    struct stat old;
    if (!problem && stat(path, &old) == 0)
        chmod(temporary, old.st_mode & 0777);
    if (!problem && !path_rename(temporary, path))
        problem = errno;
    if (problem)
        unlink(temporary);
    pthread_sigmask(SIG_SETMASK, &before, NULL);
    free(temporary);
    return problem;
}

/* The descriptor that a path such as /dev/fd/3 stands for, or -1. */
static int descriptor_named(const char *path)
{
    static const char *const folders[] = {"/dev/fd/", "/proc/self/fd/"};
    for (size_t i = 0; i < COUNT(folders); i++) {
        size_t length = strlen(folders[i]);
        if (strncmp(path, folders[i], length) == 0 && path[length] &&
            !path[length + strspn(path + length, "0123456789")])
            return (int)strtol(path + length, NULL, 10);
    }
    return strcmp(path, standard_output_path) == 0 ? STDOUT_FILENO
           : strcmp(path, "/dev/stderr") == 0      ? STDERR_FILENO
                                                   : -1;
}

bool path_replace_contents(const char *path, const void *data, size_t size)
{
    FileKind kind = path_facts(path).kind;
    int problem;
    if (descriptor_named(path) >= 0) { /* opened anew, a file would get a position of its own */
        problem = write_and_close(dup(descriptor_named(path)), data, size);
    } else if (kind == FILE_SPECIAL || kind == FILE_FOLDER) {
        problem = write_and_close(open(path, O_WRONLY | O_CLOEXEC), data, size);
    } else {
        char *link_target = path_resolved(path);
        problem = write_then_rename(link_target ? link_target : path, data, size);
        free(link_target);
    }
    errno = problem;
    return !problem;
}

bool path_rename(const char *from, const char *to)
{
    return rename(from, to) == 0;
}

bool path_remove(const char *path)
{
    return remove(path) == 0;
}

bool folder_make(const char *path)
{
    return mkdir(path, 0777) == 0 || errno == EEXIST;
}

char *folder_make_unique(const char *start)
{
    char *path = xformat("%sXXXXXX", start);
    if (mkdtemp(path))
        return path;
    free(path);
    return NULL;
}

bool folder_read(const char *path, Names *names)
{
    DIR *folder = opendir(path);
    if (!folder)
        return false;
    for (const struct dirent *entry; (entry = readdir(folder));)
        if (strcmp(entry->d_name, ".") != 0 && strcmp(entry->d_name, "..") != 0)
            LIST_ADD(*names, xstrdup(entry->d_name));
    closedir(folder);
    return true;
}
