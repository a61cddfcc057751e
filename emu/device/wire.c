#include "device/wire.h"

enum { MILLION = 1000000, BITS_A_BYTE = 10 };

/* SplitMix64. */
static uint64_t next_random(uint64_t *state)
{
    uint64_t value = *state += 0x9E3779B97F4A7C15U;
    value = (value ^ value >> 30) * 0xBF58476D1CE4E5B9U;
    value = (value ^ value >> 27) * 0x94D049BB133111EBU;
    return value ^ value >> 31;
}

void append_damaged(Buffer *out, Bytes bytes, Damage *damage)
{
    if (!damage->drop && !damage->corrupt) {
        buffer_append(out, bytes.data, bytes.size);
        return;
    }
    for (size_t i = 0; i < bytes.size; i++) {
        uint64_t luck = next_random(&damage->chance);
        if (luck % MILLION >= damage->drop)
            buffer_byte(out, bytes.data[i] ^
                                 (luck / MILLION % MILLION < damage->corrupt ? 1U << (luck >> 61) : 0));
    }
}

Time byte_time(unsigned baud)
{
    return (BITS_A_BYTE * SECOND + baud / 2) / baud;
}

bool rates_differ(unsigned host, unsigned module)
{
    return host && (uint64_t)(host > module ? host - module : module - host) * 100 > (uint64_t)module * 3;
}
