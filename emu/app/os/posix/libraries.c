#include "app/os/libraries.h"

#include <dlfcn.h>
#include <string.h>

bool library_find_function(const char *library, const char *name, void *pointer, Error *error)
{
    void *handle = dlopen(library, RTLD_NOW), *function = handle ? dlsym(handle, name) : NULL;
    memcpy(pointer, &function, sizeof function);
    return function || FAIL(error, "%s", dlerror());
}
