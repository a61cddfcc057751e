#include "app/os/libraries.h"

#include "base/os/windows/win32.h"

#include <stdlib.h>
#include <string.h>

/* It is looked for beside the program and among the system's, but never in the working folder. */
bool library_find_function(const char *library, const char *name, void *pointer, Error *error)
{
    HMODULE module = LoadLibraryExA(library, NULL, LOAD_LIBRARY_SEARCH_DEFAULT_DIRS);
    FARPROC function = module ? GetProcAddress(module, name) : NULL;
    memcpy(pointer, &function, sizeof function);
    if (function)
        return true;
    char *reason = windows_error_text(GetLastError());
    error_set(error, "%s: %s", library, reason);
    free(reason);
    return false;
}
