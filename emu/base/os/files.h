/* The system's files and folders. Paths are UTF-8, and a call that fails sets errno. */
#pragma once

#include "base/names.h"

#include <stdint.h>

typedef int OpenedFile;
enum { NO_FILE = -1, STANDARD_INPUT, STANDARD_OUTPUT, STANDARD_ERROR };

OpenedFile file_open_to_read(const char *path);
OpenedFile file_create(const char *path);
/* How many bytes were there to be read: 0 at the end, and -1 after an error. */
long file_read_some(OpenedFile file, void *out, size_t size);
bool file_write_all(OpenedFile file, const void *data, size_t size);
bool file_seek(OpenedFile file, uint64_t position);
bool file_close(OpenedFile file);
bool file_is_terminal(OpenedFile file);

/* For an error as the system itself gave it to another library. */
int errno_of(unsigned long code);

typedef enum FileKind { FILE_ABSENT, FILE_ORDINARY, FILE_FOLDER, FILE_SPECIAL } FileKind;

typedef struct FileFacts {
    FileKind kind;
    uint64_t size;
    bool is_read_only;   /* for everybody, though root may write all the same */
    uint64_t changed_at; /* in the system's own units */
} FileFacts;

/* "/", and on Windows the backslash too. */
extern const char path_separators[];
/* How much of it is such as "/", "C:\" or "\\server\share\"; 0 for a relative path. */
size_t path_root_length(const char *path);

/* Follows links. */
FileFacts path_facts(const char *path);
bool path_is_link(const char *path);
/* The absolute path without links and with forward slashes, for the caller to free; NULL if nothing is there.
 */
char *path_resolved(const char *path);
/* Of ordinary files. Either may be NULL. */
bool paths_are_same_file(const char *a, const char *b);
/* What to call standard output, where a path is wanted. */
extern const char standard_output_path[];

/* Leaves either the old file or the whole new one. A pipe or a device is written to. The folder must exist.
 */
bool path_replace_contents(const char *path, const void *data, size_t size);
/* Replaces a file that is at `to`. */
bool path_rename(const char *from, const char *to);
/* A file, a link or an empty folder. */
bool path_remove(const char *path);

/* True if it exists already. */
bool folder_make(const char *path);
/* A new one whose path begins with `start`, for the caller to free; or NULL. */
char *folder_make_unique(const char *start);
/* Appends all its entries but . and .., in any order. */
bool folder_read(const char *path, Names *names);
