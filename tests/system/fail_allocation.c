/* For LD_PRELOAD. Fails the allocation that FAIL_ALLOCATION numbers, counting from 1, and says so on standard
 * error, so that a test can tell when it has tried them all. */
#include <errno.h>
#include <stdatomic.h>
#include <stdbool.h>
#include <stdlib.h>
#include <unistd.h>

#pragma GCC visibility push(default)

void *__libc_malloc(size_t size);
void *__libc_calloc(size_t count, size_t size);
void *__libc_realloc(void *memory, size_t size);

static atomic_long left;

/* Counting begins here, after the loader's own allocations. */
__attribute__((constructor)) static void read_number(void)
{
    const char *number = getenv("FAIL_ALLOCATION");
    left = number ? strtol(number, NULL, 10) : 0;
}

static bool is_chosen(void)
{
    static const char notice[] = "an allocation fails\n";
    if (--left != 0)
        return false;
    if (write(STDERR_FILENO, notice, sizeof notice - 1) < 0)
        abort();
    errno = ENOMEM;
    return true;
}

void *malloc(size_t size)
{
    return is_chosen() ? NULL : __libc_malloc(size);
}

void *calloc(size_t nmemb, size_t size)
{
    return is_chosen() ? NULL : __libc_calloc(nmemb, size);
}

void *realloc(void *ptr, size_t size)
{
    return size && is_chosen() ? NULL : __libc_realloc(ptr, size);
}
