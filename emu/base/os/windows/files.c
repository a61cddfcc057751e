/* Through the wide calls, since a program that loads the DLL may have any code page. */
#include "base/os/files.h"

#include "base/numbers.h"
#include "base/os/text.h"
#include "base/os/windows/win32.h"

#include <errno.h>
#include <fcntl.h>
#include <io.h>
#include <stdlib.h>
#include <string.h>

const char standard_output_path[] = "/dev/stdout";
const char path_separators[] = "/\\";

/* Sets errno if the call before has failed. */
static bool succeeded(BOOL result)
{
    if (!result)
        errno = errno_of(GetLastError());
    return result;
}

static HANDLE handle_of(OpenedFile file)
{
    return (HANDLE)_get_osfhandle(file);
}

/* Others may go on to write, rename or delete the file, as on any other system. */
static HANDLE open_handle(const char *path, DWORD access, DWORD creation, DWORD flags)
{
    wchar_t *wide = to_wide_path(path);
    HANDLE handle = CreateFileW(wide, access, FILE_SHARE_READ | FILE_SHARE_WRITE | FILE_SHARE_DELETE, NULL,
                                creation, flags, NULL);
    succeeded(handle != INVALID_HANDLE_VALUE);
    free(wide);
    return handle;
}

static DWORD attributes_of(const char *path)
{
    wchar_t *wide = to_wide_path(path);
    DWORD attributes = GetFileAttributesW(wide);
    free(wide);
    return attributes == INVALID_FILE_ATTRIBUTES ? 0 : attributes;
}

static OpenedFile open_file(const char *path, DWORD access, DWORD creation)
{
    HANDLE handle = open_handle(path, access, creation, FILE_ATTRIBUTE_NORMAL);
    if (handle != INVALID_HANDLE_VALUE)
        return _open_osfhandle((intptr_t)handle, _O_NOINHERIT);
    int problem = errno;
    errno = attributes_of(path) & FILE_ATTRIBUTE_DIRECTORY ? EISDIR : problem;
    return NO_FILE;
}

OpenedFile file_open_to_read(const char *path)
{
    return open_file(path, GENERIC_READ, OPEN_EXISTING);
}

OpenedFile file_create(const char *path)
{
    return open_file(path, GENERIC_WRITE, CREATE_ALWAYS);
}

long file_read_some(OpenedFile file, void *out, size_t size)
{
    DWORD got;
    while (succeeded(ReadFile(handle_of(file), out, (DWORD)min_size(size, INT32_MAX), &got, NULL)))
        if (got || !size || !is_open_pipe(handle_of(file)))
            return (long)got;
    return errno == EPIPE ? 0 : -1;
}

bool file_write_all(OpenedFile file, const void *data, size_t size)
{
    DWORD written;
    for (const uint8_t *next = data; size; next += written, size -= written)
        if (!succeeded(WriteFile(handle_of(file), next, (DWORD)min_size(size, 16 * MIB), &written, NULL)))
            return false;
    return true;
}

bool file_seek(OpenedFile file, uint64_t position)
{
    errno = ESPIPE; /* Windows would let a pipe pretend */
    return GetFileType(handle_of(file)) == FILE_TYPE_DISK &&
           succeeded(SetFilePointerEx(handle_of(file), (LARGE_INTEGER){.QuadPart = (LONGLONG)position}, NULL,
                                      FILE_BEGIN));
}

bool file_close(OpenedFile file)
{
    return _close(file) == 0;
}

/* _isatty would take NUL for one. */
bool file_is_terminal(OpenedFile file)
{
    DWORD mode;
    return GetConsoleMode(handle_of(file), &mode);
}

/* Such as NUL, COM3 or a named pipe. Merely opening one has effects. */
static bool names_a_device(const char *path)
{
    wchar_t *wide = to_wide_path(path);
    bool is_device = wcsncmp(wide, L"\\\\.\\", 4) == 0 && !wcschr(wide, L':');
    free(wide);
    return is_device;
}

static HANDLE open_to_ask(const char *path)
{
    return open_handle(path, FILE_READ_ATTRIBUTES, OPEN_EXISTING, FILE_FLAG_BACKUP_SEMANTICS);
}

static FileKind look_at(const char *path, BY_HANDLE_FILE_INFORMATION *facts)
{
    *facts = (BY_HANDLE_FILE_INFORMATION){0};
    if (names_a_device(path))
        return FILE_SPECIAL;
    HANDLE handle = open_to_ask(path);
    if (handle == INVALID_HANDLE_VALUE)
        return FILE_ABSENT;
    bool is_on_disk = GetFileType(handle) == FILE_TYPE_DISK && GetFileInformationByHandle(handle, facts);
    CloseHandle(handle);
    return !is_on_disk                                          ? FILE_SPECIAL
           : facts->dwFileAttributes & FILE_ATTRIBUTE_DIRECTORY ? FILE_FOLDER
                                                                : FILE_ORDINARY;
}

FileFacts path_facts(const char *path)
{
    BY_HANDLE_FILE_INFORMATION facts;
    FileKind kind = look_at(path, &facts);
    return (FileFacts){kind, (uint64_t)facts.nFileSizeHigh << 32 | facts.nFileSizeLow,
                       kind == FILE_ORDINARY && facts.dwFileAttributes & FILE_ATTRIBUTE_READONLY,
                       (uint64_t)facts.ftLastWriteTime.dwHighDateTime << 32 |
                           facts.ftLastWriteTime.dwLowDateTime};
}

/* Files in a cloud's folder are reparse points too, but of a kind that leads nowhere else. */
bool path_is_link(const char *path)
{
    wchar_t *wide = to_wide_path(path);
    WIN32_FIND_DATAW found;
    HANDLE search = FindFirstFileW(wide, &found);
    free(wide);
    if (search == INVALID_HANDLE_VALUE)
        return false;
    FindClose(search);
    return found.dwFileAttributes & FILE_ATTRIBUTE_REPARSE_POINT &&
           IsReparseTagNameSurrogate(found.dwReserved0);
}

size_t path_root_length(const char *path)
{
    bool has_drive = (path[0] | 0x20) >= 'a' && (path[0] | 0x20) <= 'z' && path[1] == ':';
    size_t length = has_drive ? 2 : 0, slashes = strspn(path + length, path_separators);
    if (has_drive || slashes != 2)
        return length + (slashes > 0);
    const int server_and_share = 2;
    length = slashes;
    for (int part = 0; part < server_and_share; part++) {
        length += strcspn(path + length, path_separators);
        length += path[length] != 0;
    }
    return length;
}

char *path_resolved(const char *path)
{
    HANDLE handle = names_a_device(path) ? INVALID_HANDLE_VALUE : open_to_ask(path);
    if (handle == INVALID_HANDLE_VALUE)
        return NULL;
    DWORD room = GetFinalPathNameByHandleW(handle, NULL, 0, 0) + 1;
    wchar_t *wide = xcalloc(room, sizeof *wide);
    if (!GetFinalPathNameByHandleW(handle, wide, room, 0)) { /* some RAM disks cannot tell */
        free(wide);
        wide = to_wide_path(path);
    }
    CloseHandle(handle);
    char *marked = from_wide(wide);
    for (char *slash = marked; (slash = strchr(slash, '\\'));)
        *slash = '/';
    char *resolved = strncmp(marked, "//?/UNC/", 8) == 0
                         ? xformat("/%s", marked + 7)
                         : xstrdup(marked + (strncmp(marked, "//?/", 4) ? 0 : 4));
    free(marked);
    free(wide);
    return resolved;
}

static bool resolve_alike(const char *a, const char *b)
{
    char *first = path_resolved(a), *second = path_resolved(b);
    bool are_alike = first && second && same_ignoring_case(first, second);
    free(first);
    free(second);
    return are_alike;
}

/* Some network drives give every file the index 0. */
bool paths_are_same_file(const char *a, const char *b)
{
    BY_HANDLE_FILE_INFORMATION first, second;
    return a && b && look_at(a, &first) == FILE_ORDINARY && look_at(b, &second) == FILE_ORDINARY &&
           first.dwVolumeSerialNumber == second.dwVolumeSerialNumber &&
           first.nFileIndexHigh == second.nFileIndexHigh && first.nFileIndexLow == second.nFileIndexLow &&
           (first.nFileIndexHigh || first.nFileIndexLow || resolve_alike(a, b));
}

/* Returns 0 or an errno. */
static int write_and_close(OpenedFile file, const void *data, size_t size)
{
    if (file == NO_FILE)
        return errno;
    int problem = file_write_all(file, data, size) ? 0 : errno;
    file_close(file);
    return problem;
}

static SRWLOCK replacing = SRWLOCK_INIT;

BOOL WINAPI wait_for_replacements(DWORD event)
{
    (void)event;
    AcquireSRWLockExclusive(&replacing);
    ReleaseSRWLockExclusive(&replacing);
    return FALSE;
}

static int write_then_rename(const char *path, const void *data, size_t size)
{
    int folder_length = (int)strlen(path);
    while (folder_length > (int)path_root_length(path) && !strchr(path_separators, path[folder_length - 1]))
        folder_length--;
    char *temporary = xformat("%.*s.vlcm-%lu.tmp", folder_length, path, GetCurrentThreadId());
    AcquireSRWLockShared(&replacing);
    int problem = write_and_close(file_create(temporary), data, size);
    if (!problem && !path_rename(temporary, path))
        problem = errno;
    if (problem)
        path_remove(temporary);
    ReleaseSRWLockShared(&replacing);
    free(temporary);
    return problem;
}

bool path_replace_contents(const char *path, const void *data, size_t size)
{
    if (strcmp(path, standard_output_path) == 0)
        return file_write_all(STANDARD_OUTPUT, data, size);
    FileKind kind = path_facts(path).kind;
    int problem;
    if (kind == FILE_SPECIAL || kind == FILE_FOLDER) {
        problem = write_and_close(open_file(path, GENERIC_WRITE, OPEN_EXISTING), data, size);
    } else {
        char *link_target = path_resolved(path);
        problem = write_then_rename(link_target ? link_target : path, data, size);
        free(link_target);
    }
    errno = problem;
    return !problem;
}

/* Unlike MoveFileEx, this replaces a file that another program is reading, if the file system can. */
static bool rename_over_readers(const char *from, const wchar_t *to)
{
    const FILE_INFO_BY_HANDLE_CLASS rename_with_flags = (FILE_INFO_BY_HANDLE_CLASS)22;
    const DWORD replacing_as_posix_does = 3;
    HANDLE file = open_handle(from, DELETE, OPEN_EXISTING, 0);
    if (file == INVALID_HANDLE_VALUE)
        return false;
    size_t length = wcslen(to) * sizeof *to, size = sizeof(FILE_RENAME_INFO) + length;
    FILE_RENAME_INFO *request = xcalloc(1, size);
    memcpy(request, &replacing_as_posix_does,
           sizeof replacing_as_posix_does); /* older headers lack the member */
    request->FileNameLength = (DWORD)length;
    memcpy((uint8_t *)request + offsetof(FILE_RENAME_INFO, FileName), to, length);
    bool renamed = SetFileInformationByHandle(file, rename_with_flags, request, (DWORD)size);
    free(request);
    CloseHandle(file);
    return renamed;
}

static bool rename_once(const char *from, const wchar_t *source, const wchar_t *target)
{
    if (succeeded(MoveFileExW(source, target, MOVEFILE_REPLACE_EXISTING)))
        return true;
    int problem = errno;
    bool renamed = problem == EACCES && rename_over_readers(from, target);
    errno = problem;
    return renamed;
}

/* A virus scanner or a picture viewer may hold either file for a moment. */
bool path_rename(const char *from, const char *to)
{
    wchar_t *source = to_wide_path(from), *target = to_wide_path(to);
    bool moved;
    for (DWORD pause = 1;
         !(moved = rename_once(from, source, target)) && (errno == EACCES || errno == EBUSY) && pause < 500;
         pause *= 2)
        Sleep(pause);
    free(source);
    free(target);
    return moved;
}

bool path_remove(const char *path)
{
    wchar_t *wide = to_wide_path(path);
    bool removed = succeeded(attributes_of(path) & FILE_ATTRIBUTE_DIRECTORY ? RemoveDirectoryW(wide)
                                                                            : DeleteFileW(wide));
    free(wide);
    return removed;
}

static bool make_new_folder(const char *path)
{
    wchar_t *wide = to_wide_path(path);
    bool made = succeeded(CreateDirectoryW(wide, NULL));
    free(wide);
    return made;
}

/* For a drive's root, the error is that access is denied. */
bool folder_make(const char *path)
{
    return attributes_of(path) & FILE_ATTRIBUTE_DIRECTORY || make_new_folder(path) || errno == EEXIST;
}

char *folder_make_unique(const char *start)
{
    for (unsigned attempt = 0;; attempt++) {
        char *path = xformat("%s%lu-%u", start, GetCurrentProcessId(), attempt);
        if (make_new_folder(path))
            return path;
        free(path);
        if (errno != EEXIST)
            return NULL;
    }
}

bool folder_read(const char *path, Names *names)
{
    FileKind kind = path_facts(path).kind;
    if (kind != FILE_FOLDER) {
        errno = kind == FILE_ABSENT ? errno : ENOTDIR;
        return false;
    }
    char *pattern = xformat("%s%s*", path, path[strlen(path) - 1] == ':' ? "" : "\\");
    wchar_t *wide = to_wide_path(pattern);
    WIN32_FIND_DATAW entry;
    HANDLE search = FindFirstFileW(wide, &entry);
    /* An empty card has not even . and .. in its root. */
    bool is_readable = succeeded(search != INVALID_HANDLE_VALUE) || errno == ENOENT;
    for (bool found = search != INVALID_HANDLE_VALUE; found; found = FindNextFileW(search, &entry))
        if (wcscmp(entry.cFileName, L".") != 0 && wcscmp(entry.cFileName, L"..") != 0)
            LIST_ADD(*names, from_wide(entry.cFileName));
    if (search != INVALID_HANDLE_VALUE)
        FindClose(search);
    free(wide);
    free(pattern);
    return is_readable;
}
