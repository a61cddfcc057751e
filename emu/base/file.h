/* Whole files and folders. */
#pragma once

#include "base/buffer.h"
#include "base/error.h"
#include "base/os/files.h"

/* Appends the file to `out`. One of more than `limit` bytes is refused. */
bool file_read(const char *path, size_t limit, Buffer *out, Error *error);
/* Leaves either the old file or the whole new one, whenever it is interrupted. Creates missing folders. */
bool file_replace(const char *path, const void *data, size_t size, Error *error);
/* Of an ordinary file. Returns how many bytes it could read. */
size_t file_read_start(const char *path, void *out, size_t size);

/* With the folders above it. Sets errno. */
bool folder_create(const char *path);
void folder_remove_with_contents(const char *path);

bool path_exists(const char *path);
bool path_is_folder(const char *path);
/* `name` as seen from `folder`; an absolute name stays as it is. */
char *path_join(const char *folder, const char *name);
char *path_folder(const char *path);
/* What follows the last slash. */
const char *path_name(const char *path);
/* The absolute path, or with `folder` the relative one that leads from there. */
char *path_seen_from(const char *folder, const char *path);
/* Without its dot, or "". */
const char *path_extension(const char *path);

/* The entries that do not begin with a dot, in byte order. */
bool folder_list(const char *path, Names *names, Error *error);
