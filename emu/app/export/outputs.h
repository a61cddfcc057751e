/* Outputs that overwrite nothing unasked, and are never left half written. */
#pragma once

#include "base/file.h"

bool output_is_free(const char *path, bool force, Error *error);

/* Files gather in a hidden folder, and move to their place only when all are whole. */
typedef struct OutputFolder {
    const char *path;
    char *staging;
    Names names;
    bool force, existed;
} OutputFolder;

bool output_folder_begin(OutputFolder *folder, const char *path, bool force, Error *error);
bool output_folder_add(OutputFolder *folder, const char *name, const void *data, size_t size, Error *error);
/* Without `keep` it discards the files, and is false. */
bool output_folder_end(OutputFolder *folder, bool keep, Error *error);
