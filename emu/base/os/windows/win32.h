/* Windows's own header, and the way between its UTF-16 and error codes and our UTF-8 and errno. */
#pragma once

#include "base/os/files.h"

#include <winsock2.h> /* windows.h needs it first */

#include <windows.h>

/* These are for the caller to free. */
wchar_t *to_wide(const char *text);
char *from_wide(const wchar_t *text);
/* Absolute, and in the form that lifts the limit of 260 characters if it needs that. */
wchar_t *to_wide_path(const char *path);
/* As Windows words it, without the full stop. */
char *windows_error_text(DWORD code);

/* A handler for Ctrl-C, which would otherwise leave a temporary file behind. */
BOOL WINAPI wait_for_replacements(DWORD event);

/* From such a pipe, a read of nothing is not the end: its writer has written nothing. */
bool is_open_pipe(HANDLE handle);
