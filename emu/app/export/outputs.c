#include "app/export/outputs.h"

#include "app/os/signals.h"

#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

bool output_is_free(const char *path, bool force, Error *error)
{
    if (path_is_folder(path))
        return FAIL(error, "%s is a folder; give a file's name", path);
    return force || !path_exists(path) || FAIL(error, "%s exists; --force overwrites it", path);
}

bool output_folder_begin(OutputFolder *folder, const char *path, bool force, Error *error)
{
    *folder = (OutputFolder){.path = path, .force = force, .existed = path_exists(path)};
    if (folder->existed && !path_is_folder(path))
        return FAIL(error, "%s is a file; give a folder's name", path);
    interruptions_defer(); /* until the hidden folder is gone */
    if (!folder_create(path))
        return FAIL(error, "cannot create %s: %s", path, strerror(errno));
    char *hidden = path_join(path, ".vlcm-");
    folder->staging = folder_make_unique(hidden);
    free(hidden);
    if (folder->staging)
        return true;
    error_set(error, "cannot write in %s: %s", path, strerror(errno));
    return output_folder_end(folder, false, NULL);
}

bool output_folder_add(OutputFolder *folder, const char *name, const void *data, size_t size, Error *error)
{
    char *target = path_join(folder->path, name), *staged = path_join(folder->staging, name);
    bool added = (!was_interrupted() || FAIL(error, "interrupted")) &&
                 output_is_free(target, folder->force, error) && file_replace(staged, data, size, error);
    if (added)
        LIST_ADD(folder->names, xstrdup(name));
    free(target);
    free(staged);
    return added;
}

bool output_folder_end(OutputFolder *folder, bool keep, Error *error)
{
    for (size_t i = 0; i < folder->names.count; i++) {
        char *target = path_join(folder->path, folder->names.items[i]);
        char *staged = path_join(folder->staging, folder->names.items[i]);
        if (keep && !path_rename(staged, target))
            keep = FAIL(error, "cannot write %s: %s", target, strerror(errno));
        if (!keep)
            path_remove(staged);
        free(target);
        free(staged);
    }
    if (folder->staging)
        path_remove(folder->staging);
    if (!keep && !folder->existed)
        path_remove(folder->path);
    free(folder->staging);
    names_free(&folder->names);
    return keep;
}
