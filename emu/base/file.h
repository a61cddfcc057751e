/* Whole files and folders. */
#pragma once

#include "base/buffer.h"
#include "base/error.h"

typedef LIST(char *) Names;

/* Appends the file to `out`. One of more than `limit` bytes is refused. */
bool file_read(const char *path, size_t limit, Buffer *out, Error *error);
/* Leaves either the old file or the whole new one, whenever it is interrupted. Creates missing folders. */
bool file_replace(const char *path, const void *data, size_t size, Error *error);
bool write_all(int descriptor, const void *data, size_t size);
/* Waits for exactly `size` bytes, even on a non-blocking descriptor. False if it ends first. */
bool read_patiently(int descriptor, void *out, size_t size);

/* With the folders above it. Sets errno. */
bool folder_create(const char *path);

bool path_exists(const char *path);
bool path_is_folder(const char *path);
/* `name` as seen from `folder`; an absolute name stays as it is. */
char *path_join(const char *folder, const char *name);
char *path_folder(const char *path);
/* What follows the last slash. */
const char *path_name(const char *path);
/* The absolute path, or with `folder` the relative one that leads from there. */
char *path_seen_from(const char *folder, const char *path);
/* Either may be NULL. */
bool paths_are_same_file(const char *a, const char *b);
/* Without its dot, or "". */
const char *path_extension(const char *path);

/* The entries that do not begin with a dot, in byte order. */
bool folder_list(const char *path, Names *names, Error *error);
void names_sort_unique(Names *names);
bool names_have(const Names *names, const char *name);
void names_remove(Names *names, const char *name);
void names_free(Names *names);
