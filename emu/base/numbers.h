/* Small arithmetic, and the big-endian integers that every DWIN format uses. */
#pragma once

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#define KIB ((size_t)1024)
#define MIB (1024 * KIB)

static inline int min_int(int a, int b)
{
    return a < b ? a : b;
}

static inline int max_int(int a, int b)
{
    return a > b ? a : b;
}

static inline int clamp_int(int value, int low, int high)
{
    return min_int(max_int(value, low), high);
}

static inline size_t min_size(size_t a, size_t b)
{
    return a < b ? a : b;
}

static inline size_t divide_up(size_t value, size_t unit)
{
    return (value + unit - 1) / unit;
}

static inline uint16_t swap_bytes16(uint16_t word)
{
    return (uint16_t)(word << 8 | word >> 8);
}

static inline bool bit(unsigned value, unsigned position)
{
    return value >> position & 1;
}

static inline const char *plural(uint64_t count)
{
    return count == 1 ? "" : "s";
}

static inline uint32_t big_endian(const uint8_t *bytes, size_t size)
{
    uint32_t value = 0;
    for (size_t i = 0; i < size; i++)
        value = value << 8 | bytes[i];
    return value;
}

static inline int word_at(const uint8_t *bytes)
{
    return bytes[0] << 8 | bytes[1];
}

static inline void put_big_endian(uint8_t *bytes, size_t size, uint64_t value)
{
    for (; size; value >>= 8)
        bytes[--size] = (uint8_t)value;
}

static inline uint32_t little_endian(const uint8_t *bytes, size_t size)
{
    uint32_t value = 0;
    while (size)
        value = value << 8 | bytes[--size];
    return value;
}

static inline void put_little_endian(uint8_t *bytes, size_t size, uint64_t value)
{
    for (size_t i = 0; i < size; i++, value >>= 8)
        bytes[i] = (uint8_t)value;
}

/* Its last two decimal digits, one in each half of the byte. */
static inline uint8_t to_bcd(int value)
{
    return (uint8_t)(value / 10 % 10 << 4 | value % 10);
}

static inline int from_bcd(int bcd)
{
    return (bcd >> 4) * 10 + (bcd & 15);
}

static inline bool all_bytes_are(const uint8_t *bytes, size_t size, uint8_t value)
{
    for (size_t i = 0; i < size; i++)
        if (bytes[i] != value)
            return false;
    return true;
}
