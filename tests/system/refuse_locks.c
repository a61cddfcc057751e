/* Preloaded, it makes every file behave as on an NFS mount without a lock service. */
#include <dlfcn.h>
#include <errno.h>
#include <fcntl.h>
#include <stdarg.h>
#include <string.h>

int fcntl64(int descriptor, int command, ...);

__attribute__((visibility("default"))) int fcntl64(int descriptor, int command, ...)
{
    if (command == F_SETLK || command == F_SETLKW) {
        errno = ENOLCK;
        return -1;
    }
    va_list arguments;
    va_start(arguments, command);
    void *argument = va_arg(arguments, void *), *symbol = dlsym(RTLD_NEXT, "fcntl64");
    va_end(arguments);
    int (*real)(int, int, ...);
    memcpy(&real, &symbol, sizeof real);
    return real(descriptor, command, argument);
}
