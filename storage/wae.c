#include "storage/wae.h"

#include "storage/t5l_library.h"

#include <stdlib.h>

enum { ALIGNMENT = 4096, LEVELS = 128, NEGATIVE = 0x80, CODES = 256 };

static void fill_levels(int16_t levels[CODES])
{
    for (int code = 0; code < CODES; code++)
        levels[code] = wae_expand((uint8_t)code);
}

static uint8_t nearest_code(const int16_t levels[CODES], int sample)
{
    int code = 0;
    for (int step = LEVELS / 2; step; step /= 2)
        if (2 * abs(sample) > levels[code + step - 1] + levels[code + step])
            code += step;
    return (uint8_t)(sample < 0 ? code | NEGATIVE : code);
}

static size_t sample_count(const WaeSound *sound)
{
    return sound->samples.size / sizeof(int16_t);
}

static int16_t sample_at(const WaeSound *sound, size_t index)
{
    return ((const int16_t *)sound->samples.data)[index];
}

bool wae_fits_8_bits(const WaeSounds *sounds)
{
    int16_t levels[CODES];
    fill_levels(levels);
    for (const WaeSound *sound = sounds->items; sound < sounds->items + sounds->count; sound++)
        for (size_t i = 0; i < sample_count(sound); i++)
            if (levels[nearest_code(levels, sample_at(sound, i))] != sample_at(sound, i))
                return false;
    return true;
}

static void pad(Buffer *out, size_t at_least)
{
    buffer_pad_to(out, divide_up(at_least, ALIGNMENT) * ALIGNMENT);
}

void wae_write(const WaeSounds *sounds, bool in_8_bits, PackTally *tally, Buffer *out)
{
    int16_t levels[CODES];
    fill_levels(levels);
    size_t entries = sounds->count ? (size_t)sounds->items[sounds->count - 1].number + 1 : 0;
    out->size = 0;
    pad(out, ICL_HEADER_BYTES + entries * INDEX_ENTRY_BYTES);
    for (const WaeSound *sound = sounds->items; sound < sounds->items + sounds->count; sound++) {
        size_t start = out->size;
        for (size_t i = 0; i < sample_count(sound); i++) {
            if (in_8_bits)
                buffer_byte(out, nearest_code(levels, sample_at(sound, i)));
            else
                put_little_endian(buffer_extend(out, 2), 2, (uint16_t)sample_at(sound, i));
        }
        put_big_endian(out->data + ICL_HEADER_BYTES + (size_t)sound->number * INDEX_ENTRY_BYTES,
                       INDEX_ENTRY_BYTES, (uint64_t)start << 32 | (out->size - start));
        LIST_ADD(tally->items, (PackedItem){sound->number, out->size});
        pad(out, out->size);
    }
    out->data[WAE_FORMAT_OFFSET] = in_8_bits;
    library_seal(out, LIBRARY_WAE, sounds->count);
}
