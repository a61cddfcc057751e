#include "base/file.h"

#include "base/numbers.h"

#include <dirent.h>
#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

/* Returns 0 or an errno. */
static int read_to_end(int descriptor, size_t limit, Buffer *out)
{
    struct stat status;
    if (fstat(descriptor, &status) != 0)
        return errno;
    if ((uint64_t)status.st_size > limit)
        return EFBIG;
    size_t start = out->size;
    size_t chunk = status.st_size ? (size_t)status.st_size + 1 : 64 * KIB;
    for (;;) {
        ssize_t got = read(descriptor, buffer_extend(out, chunk), chunk);
        out->size -= chunk - (got > 0 ? (size_t)got : 0);
        if (got == 0)
            return 0;
        if (got < 0 && errno != EINTR)
            return errno;
        if (out->size - start > limit)
            return EFBIG;
        chunk = out->size - start == (size_t)status.st_size ? 1 : 64 * KIB;
    }
}

bool file_read(const char *path, size_t limit, Buffer *out, Error *error)
{
    int descriptor = open(path, O_RDONLY | O_CLOEXEC);
    int problem = descriptor < 0 ? errno : read_to_end(descriptor, limit, out);
    if (descriptor >= 0)
        close(descriptor);
    if (problem == EFBIG)
        return FAIL(error, "cannot read %s: it is larger than the limit of %zu MB", path, limit / MIB);
    return !problem || FAIL(error, "cannot read %s: %s", path, strerror(problem));
}

bool write_all(int descriptor, const void *data, size_t size)
{
    for (const uint8_t *next = data; size;) {
        ssize_t written = write(descriptor, next, size);
        if (written < 0 && errno != EINTR)
            return false;
        if (written > 0) {
            next += written;
            size -= (size_t)written;
        }
    }
    return true;
}

bool read_patiently(int descriptor, void *out, size_t size)
{
    for (uint8_t *next = out; size;) {
        poll(&(struct pollfd){.fd = descriptor, .events = POLLIN}, 1, -1);
        ssize_t got = read(descriptor, next, size);
        if (got == 0 || (got < 0 && errno != EINTR && errno != EAGAIN))
            return false;
        if (got > 0) {
            next += got;
            size -= (size_t)got;
        }
    }
    return true;
}

/* Returns 0 or an errno. */
static int write_and_close(int descriptor, const void *data, size_t size)
{
    if (descriptor < 0)
        return errno;
    int problem = write_all(descriptor, data, size) ? 0 : errno;
    return close(descriptor) != 0 && !problem ? errno : problem;
}

static void create_folders_above(const char *path)
{
    char *copy = xstrdup(path);
    for (char *slash = strchr(copy, '/'); slash; slash = strchr(slash + 1, '/')) {
        *slash = 0;
        mkdir(copy, 0777); /* a failure shows when the file is opened */
        *slash = '/';
    }
    free(copy);
}

bool folder_create(const char *path)
{
    create_folders_above(path);
    return mkdir(path, 0777) == 0 || errno == EEXIST;
}

static int write_then_rename(const char *path, const void *data, size_t size)
{
    char *folder = path_folder(path);
    char *temporary = xformat("%s/.vlcm-%d.tmp", folder, (int)gettid());
    if (!path_exists(folder))
        create_folders_above(path);
    int problem =
        write_and_close(open(temporary, O_WRONLY | O_CREAT | O_TRUNC | O_CLOEXEC, 0666), data, size);
    struct stat old;
    if (!problem && stat(path, &old) == 0)
        chmod(temporary, old.st_mode & 0777);
    if (!problem && rename(temporary, path) != 0)
        problem = errno;
    if (problem)
        unlink(temporary);
    free(temporary);
    free(folder);
    return problem;
}

bool file_replace(const char *path, const void *data, size_t size, Error *error)
{
    struct stat status;
    int problem;
    if (strcmp(path, "/dev/stdout") == 0) { /* opened anew, a file would get a position of its own */
        problem = write_and_close(dup(STDOUT_FILENO), data, size);
    } else if (stat(path, &status) != 0) {
        problem = write_then_rename(path, data, size);
    } else if (!S_ISREG(status.st_mode) || strncmp(path, "/dev/", 5) == 0) {
        /* A pipe or a device must be written and not replaced. */
        problem = write_and_close(open(path, O_WRONLY | O_APPEND | O_CLOEXEC), data, size);
    } else {
        char *link_target = realpath(path, NULL);
        problem = write_then_rename(link_target ? link_target : path, data, size);
        free(link_target);
    }
    return !problem || FAIL(error, "cannot write %s: %s", path, strerror(problem));
}

bool path_exists(const char *path)
{
    return access(path, F_OK) == 0;
}

bool path_is_folder(const char *path)
{
    struct stat status;
    return stat(path, &status) == 0 && S_ISDIR(status.st_mode);
}

char *path_join(const char *folder, const char *name)
{
    if (name[0] == '/' || !folder[0] || strcmp(folder, ".") == 0)
        return xstrdup(name);
    return xformat("%s%s%s", folder, folder[strlen(folder) - 1] == '/' ? "" : "/", name);
}

char *path_folder(const char *path)
{
    const char *slash = strrchr(path, '/');
    return slash ? xformat("%.*s", max_int(1, (int)(slash - path)), path) : xstrdup(".");
}

char *path_seen_from(const char *folder, const char *path)
{
    char *target = realpath(path, NULL), *base = folder ? realpath(folder, NULL) : NULL;
    if (!target || !base) {
        free(base);
        return target ? target : xstrdup(path);
    }
    Buffer relative = {0};
    size_t shared = strcmp(base, "/") == 0 ? 0 : strlen(base);
    while (shared && (strncmp(base, target, shared) != 0 || (target[shared] && target[shared] != '/'))) {
        buffer_puts(&relative, "../");
        while (base[--shared] != '/')
            continue;
    }
    buffer_puts(&relative, target[shared] ? target + shared + 1 : ".");
    free(target);
    free(base);
    return buffer_text(&relative);
}

bool paths_are_same_file(const char *a, const char *b)
{
    struct stat first, second;
    return a && b && stat(a, &first) == 0 && stat(b, &second) == 0 && S_ISREG(first.st_mode) &&
           first.st_dev == second.st_dev && first.st_ino == second.st_ino;
}

const char *path_name(const char *path)
{
    const char *slash = strrchr(path, '/');
    return slash ? slash + 1 : path;
}

const char *path_extension(const char *path)
{
    const char *dot = strrchr(path, '.');
    return dot && !strchr(dot, '/') ? dot + 1 : "";
}

static int compare_names(const void *a, const void *b)
{
    return strcmp(*(char *const *)a, *(char *const *)b);
}

bool folder_list(const char *path, Names *names, Error *error)
{
    DIR *folder = opendir(path);
    if (!folder)
        return FAIL(error, "cannot read the folder %s: %s", path, strerror(errno));
    for (const struct dirent *entry; (entry = readdir(folder));)
        if (entry->d_name[0] != '.')
            LIST_ADD(*names, xstrdup(entry->d_name));
    closedir(folder);
    names_sort_unique(names);
    return true;
}

void names_sort_unique(Names *names)
{
    if (!names->count)
        return;
    qsort(names->items, names->count, sizeof *names->items, compare_names);
    size_t kept = 1;
    for (size_t i = 1; i < names->count; i++) {
        if (strcmp(names->items[i], names->items[kept - 1]) == 0)
            free(names->items[i]);
        else
            names->items[kept++] = names->items[i];
    }
    names->count = kept;
}

bool names_have(const Names *names, const char *name)
{
    for (size_t i = 0; i < names->count; i++)
        if (strcmp(names->items[i], name) == 0)
            return true;
    return false;
}

void names_remove(Names *names, const char *name)
{
    size_t kept = 0;
    for (size_t i = 0; i < names->count; i++) {
        if (strcmp(names->items[i], name) == 0)
            free(names->items[i]);
        else
            names->items[kept++] = names->items[i];
    }
    names->count = kept;
}

void names_free(Names *names)
{
    for (size_t i = 0; i < names->count; i++)
        free(names->items[i]);
    free(names->items);
    *names = (Names){0};
}
