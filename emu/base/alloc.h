/* Allocation that cannot fail. Every size is bounded before it gets here, so running out is fatal. */
#pragma once

#include "base/os/compiler.h"

#include <stdarg.h>
#include <stddef.h>

#define COUNT(array) (sizeof(array) / sizeof *(array))

/* A growing array. A zeroed one is empty, and free(list.items) ends it. */
#define LIST(type)                                                                                           \
    struct {                                                                                                 \
        type *items;                                                                                         \
        size_t count, capacity;                                                                              \
    }

#define LIST_RESERVE(list, wanted)                                                                           \
    ((list).items = reserve_items((list).items, &(list).capacity, (wanted), sizeof(TYPE_OF(*(list).items))))
#define LIST_ADD(list, ...)                                                                                  \
    (LIST_RESERVE(list, (list).count + 1), (list).items[(list).count++] = (__VA_ARGS__))

/* Ends the process with status 2. Also for when another library runs out on our behalf. */
_Noreturn void out_of_memory(void);

void *xmalloc(size_t size) NEVER_NULL;
void *xcalloc(size_t count, size_t size) NEVER_NULL;
void *xmemdup(const void *memory, size_t size) NEVER_NULL;
char *xstrdup(const char *text) NEVER_NULL;
char *xformat(const char *format, ...) PRINTF_LIKE(1) NEVER_NULL;
char *xvformat(const char *format, va_list arguments) VPRINTF_LIKE(1) NEVER_NULL;

void *reserve_items(void *items, size_t *capacity, size_t wanted, size_t item_size) NEVER_NULL;
