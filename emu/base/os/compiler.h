/* What we use of GCC and Clang beyond standard C. */
#pragma once

#include <stdbool.h>
#include <stdint.h>

#ifdef __MINGW32__
#include <stdio.h>
#define PRINTF_DIALECT __MINGW_PRINTF_FORMAT
#else
#define PRINTF_DIALECT printf
#endif

#define PRINTF_LIKE(position) __attribute__((format(PRINTF_DIALECT, (position), (position) + 1)))
#define VPRINTF_LIKE(position) __attribute__((format(PRINTF_DIALECT, (position), 0)))
#define UNLIKELY(condition) __builtin_expect(!!(condition), 0)
#define NEVER_NULL __attribute__((returns_nonnull))
#define TYPE_OF(expression) __typeof__(expression)
#define RUNS_AT_START __attribute__((constructor))
#define UNROLLED_FOUR_TIMES _Pragma("GCC unroll 4")

#ifdef __x86_64__
#define MAY_HAVE_AVX2
#define FOR_AVX2 __attribute__((target("avx2")))

static inline bool processor_has_avx2(void)
{
    __builtin_cpu_init();
    return __builtin_cpu_supports("avx2");
}
#endif

static inline int count_ones(uint64_t bits)
{
    return __builtin_popcountll(bits);
}

/* These two need at least one bit set. */
static inline int count_leading_zeros(uint32_t bits)
{
    return __builtin_clz(bits);
}

static inline int count_trailing_zeros(uint32_t bits)
{
    return __builtin_ctz(bits);
}
