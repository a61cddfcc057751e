#include "base/file.h"

#include "base/numbers.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>

/* Returns 0 or an errno. `expected` is the size that the file claims. */
static int read_to_end(OpenedFile file, size_t expected, size_t limit, Buffer *out)
{
    size_t start = out->size;
    for (size_t chunk = expected ? expected + 1 : 64 * KIB;;) {
        long got = file_read_some(file, buffer_extend(out, chunk), chunk);
        out->size -= chunk - (got > 0 ? (size_t)got : 0);
        if (got <= 0)
            return got ? errno : 0;
        if (out->size - start > limit)
            return EFBIG;
        chunk = out->size - start == expected ? 1 : 64 * KIB;
    }
}

bool file_read(const char *path, size_t limit, Buffer *out, Error *error)
{
    uint64_t size = path_facts(path).size;
    OpenedFile file = file_open_to_read(path);
    int problem = file == NO_FILE ? errno : size > limit ? EFBIG : read_to_end(file, size, limit, out);
    if (file != NO_FILE)
        file_close(file);
    if (problem == EFBIG)
        return FAIL(error, "cannot read %s: it is larger than the limit of %zu MB", path, limit / MIB);
    return !problem || FAIL(error, "cannot read %s: %s", path, strerror(problem));
}

size_t file_read_start(const char *path, void *out, size_t size)
{
    OpenedFile file = path_facts(path).kind == FILE_ORDINARY ? file_open_to_read(path) : NO_FILE;
    if (file == NO_FILE)
        return 0;
    long got = file_read_some(file, out, size);
    file_close(file);
    return got > 0 ? (size_t)got : 0;
}

static void create_folders_above(const char *path)
{
    char *copy = xstrdup(path);
    for (char *slash = copy + path_root_length(copy); (slash = strpbrk(slash, path_separators)); slash++) {
        *slash = 0;
        folder_make(copy); /* a failure shows when the file is opened */
        *slash = '/';
    }
    free(copy);
}

bool folder_create(const char *path)
{
    create_folders_above(path);
    return folder_make(path);
}

void folder_remove_with_contents(const char *path)
{
    Names names = {0};
    if (!path_is_link(path) && folder_read(path, &names)) {
        for (size_t i = 0; i < names.count; i++) {
            char *inner = path_join(path, names.items[i]);
            folder_remove_with_contents(inner);
            free(inner);
        }
    }
    names_free(&names);
    path_remove(path);
}

bool file_replace(const char *path, const void *data, size_t size, Error *error)
{
    char *folder = path_folder(path);
    if (!path_exists(folder))
        create_folders_above(path);
    free(folder);
    return path_replace_contents(path, data, size) ||
           FAIL(error, "cannot write %s: %s", path, strerror(errno));
}

bool path_exists(const char *path)
{
    return path_facts(path).kind != FILE_ABSENT;
}

bool path_is_folder(const char *path)
{
    return path_facts(path).kind == FILE_FOLDER;
}

char *path_join(const char *folder, const char *name)
{
    if (path_root_length(name) || !folder[0] || strcmp(folder, ".") == 0)
        return xstrdup(name);
    return xformat("%s%s%s", folder, *path_name(folder) ? "/" : "", name);
}

char *path_folder(const char *path)
{
    int name_start = (int)(path_name(path) - path);
    return name_start ? xformat("%.*s", max_int((int)path_root_length(path), name_start - 1), path)
                      : xstrdup(".");
}

char *path_seen_from(const char *folder, const char *path)
{
    char *target = path_resolved(path), *base = folder ? path_resolved(folder) : NULL;
    size_t root = base ? path_root_length(base) : 0;
    if (!target || !base || strncmp(base, target, root) != 0) { /* no way leads to another drive */
        free(base);
        return target ? target : xstrdup(path);
    }
    Buffer relative = {0};
    size_t shared = base[root] ? strlen(base) : root - 1;
    while (shared >= root &&
           (strncmp(base, target, shared) != 0 || (target[shared] && target[shared] != '/'))) {
        buffer_puts(&relative, "../");
        while (base[--shared] != '/')
            continue;
    }
    buffer_puts(&relative, target[shared] ? target + shared + 1 : ".");
    free(target);
    free(base);
    return buffer_text(&relative);
}

const char *path_name(const char *path)
{
    const char *name = path + path_root_length(path);
    for (const char *slash; (slash = strpbrk(name, path_separators));)
        name = slash + 1;
    return name;
}

const char *path_extension(const char *path)
{
    const char *dot = strrchr(path_name(path), '.');
    return dot ? dot + 1 : "";
}

bool folder_list(const char *path, Names *names, Error *error)
{
    Names all = {0};
    if (!folder_read(path, &all))
        return FAIL(error, "cannot read the folder %s: %s", path, strerror(errno));
    for (size_t i = 0; i < all.count; i++)
        if (all.items[i][0] != '.')
            LIST_ADD(*names, xstrdup(all.items[i]));
    names_free(&all);
    names_sort_unique(names);
    return true;
}
