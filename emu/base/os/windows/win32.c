#include "base/os/windows/win32.h"

#include "base/alloc.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>

wchar_t *to_wide(const char *text)
{
    size_t room = strlen(text) + 1;
    wchar_t *wide = xcalloc(room, sizeof *wide);
    MultiByteToWideChar(CP_UTF8, 0, text, -1, wide, (int)room);
    return wide;
}

char *from_wide(const wchar_t *text)
{
    size_t room = wcslen(text) * 3 + 1;
    char *narrow = xcalloc(room, 1);
    WideCharToMultiByte(CP_UTF8, 0, text, -1, narrow, (int)room, NULL, NULL);
    return narrow;
}

wchar_t *to_wide_path(const char *path)
{
    const size_t longest_plain = MAX_PATH - 13; /* a folder must leave room for a short name */
    wchar_t *given = to_wide(path);
    DWORD room = GetFullPathNameW(given, 0, NULL, NULL);
    wchar_t *full = xcalloc(room + 1, sizeof *full);
    if (!room || !GetFullPathNameW(given, room, full, NULL)) {
        free(full);
        return given;
    }
    free(given);
    bool is_share = full[0] == L'\\';
    if (wcslen(full) <= longest_plain || (is_share && (full[2] == L'?' || full[2] == L'.')))
        return full;
    char *plain = from_wide(full), *marked = xformat("\\\\?\\%s%s", is_share ? "UNC" : "", plain + is_share);
    free(full);
    full = to_wide(marked);
    free(marked);
    free(plain);
    return full;
}

char *windows_error_text(DWORD code)
{
    wchar_t text[256];
    DWORD flags = FORMAT_MESSAGE_FROM_SYSTEM | FORMAT_MESSAGE_IGNORE_INSERTS | FORMAT_MESSAGE_MAX_WIDTH_MASK;
    DWORD length = FormatMessageW(flags, NULL, code, 0, text, COUNT(text), NULL);
    while (length && wcschr(L" .\r\n", text[length - 1]))
        text[--length] = 0;
    return length ? from_wide(text) : xformat("error %lu of Windows", code);
}

int errno_of(unsigned long code)
{
    switch (code) {
    case ERROR_FILE_NOT_FOUND:
    case ERROR_PATH_NOT_FOUND:
    case ERROR_INVALID_DRIVE:
    case ERROR_BAD_NETPATH:
    case ERROR_BAD_NET_NAME:
        return ENOENT;
    case ERROR_ACCESS_DENIED:
        return EACCES;
    case ERROR_SHARING_VIOLATION:
    case ERROR_LOCK_VIOLATION:
    case ERROR_PIPE_BUSY:
        return EBUSY;
    case ERROR_WRITE_PROTECT:
        return EROFS;
    case ERROR_DISK_FULL:
    case ERROR_HANDLE_DISK_FULL:
        return ENOSPC;
    case ERROR_ALREADY_EXISTS:
    case ERROR_FILE_EXISTS:
        return EEXIST;
    case ERROR_DIRECTORY:
        return ENOTDIR;
    case ERROR_DIR_NOT_EMPTY:
        return ENOTEMPTY;
    case ERROR_FILENAME_EXCED_RANGE:
        return ENAMETOOLONG;
    case ERROR_INVALID_NAME:
    case ERROR_BAD_PATHNAME:
    case ERROR_INVALID_PARAMETER:
        return EINVAL;
    case ERROR_BROKEN_PIPE:
    case ERROR_NO_DATA:
    case ERROR_PIPE_NOT_CONNECTED:
        return EPIPE;
    case ERROR_INVALID_HANDLE:
        return EBADF;
    case ERROR_TOO_MANY_OPEN_FILES:
        return EMFILE;
    default:
        return EIO;
    }
}

bool is_open_pipe(HANDLE handle)
{
    return GetNamedPipeInfo(handle, NULL, NULL, NULL, NULL) &&
           PeekNamedPipe(handle, NULL, 0, NULL, NULL, NULL);
}
