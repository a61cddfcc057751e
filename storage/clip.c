#include "storage/clip.h"

#include "base/numbers.h"

#include <math.h>
#include <string.h>

enum { WAV_PCM = 1, WAV_FLOAT = 3, WAV_EXTENSIBLE = 0xFFFE, MAX_CHUNKS = 64, UNKNOWN_LENGTH = 0x7FFF0000 };

static bool read_format(const uint8_t *format, Clip *clip, Error *error)
{
    unsigned tag = little_endian(format, 2), bits = little_endian(format + 14, 2);
    tag = tag == WAV_EXTENSIBLE ? little_endian(format + 24, 2) : tag;
    clip->channels = little_endian(format + 2, 2);
    clip->rate = little_endian(format + 4, 4);
    clip->sample_bytes = bits / 8;
    clip->format = tag == WAV_FLOAT ? SAMPLES_FLOAT : SAMPLES_PCM;
    bool known = tag == WAV_PCM ? bits >= 8 && bits <= 32 && bits % 8 == 0 : tag == WAV_FLOAT && bits == 32;
    return (known && clip->channels >= 1 && clip->channels <= 2 && clip->rate >= 1000 &&
            clip->rate <= 192000) ||
           FAIL(error, "it is not plain mono or stereo sound; save it as 16-bit PCM");
}

bool clip_from_wav(const Memory *memory, size_t address, size_t size, Clip *clip, Error *error)
{
    uint8_t bytes[8 + 26];
    *clip = (Clip){.memory = memory};
    memory_read(memory, address, bytes, sizeof bytes);
    if (memcmp(bytes, "RIFF", 4) != 0 || memcmp(bytes + 8, "WAVE", 4) != 0)
        return FAIL(error, "it is not a WAV file");
    size_t at = 12;
    for (int chunks = 0; chunks < MAX_CHUNKS && at + 8 <= size; chunks++) {
        memory_read(memory, address + at, bytes, sizeof bytes);
        size_t declared = little_endian(bytes + 4, 4), length = min_size(declared, size - at - 8);
        if (memcmp(bytes, "fmt ", 4) == 0 && !read_format(bytes + 8, clip, error))
            return false;
        if (memcmp(bytes, "data", 4) == 0 && clip->rate) {
            clip->address = address + at + 8;
            clip->frames = length / (clip->channels * clip->sample_bytes);
            /* A program that writes to a pipe cannot know the length, and gives a huge one. */
            clip->is_cut_short = length < declared && declared < UNKNOWN_LENGTH;
            return true;
        }
        at += 8 + length + length % 2;
    }
    return FAIL(error, "it is cut short, before its samples");
}

/* A sign bit and seven bits of magnitude: linear at first, then some 4.45% a step up to 2047. */
int16_t wae_expand(uint8_t code)
{
    int step = code & 0x7F;
    double magnitude = step <= 33   ? step
                       : step <= 45 ? 2 * step - 33
                                    : 57 * pow(2047.0 / 57, (step - 45) / 82.0);
    return (int16_t)(lround(magnitude) * (code & 0x80 ? -16 : 16));
}

static int16_t sample_in(const Clip *clip, const uint8_t *bytes)
{
    if (clip->format == SAMPLES_WAE_COMPANDED)
        return wae_expand(*bytes);
    if (clip->format == SAMPLES_FLOAT) {
        uint32_t bits = little_endian(bytes, 4);
        float level;
        memcpy(&level, &bits, sizeof level);
        return (int16_t)(fmaxf(-1, fminf(level, 1)) * INT16_MAX);
    }
    return (int16_t)(clip->sample_bytes == 1 ? (*bytes - 128) * 256
                                             : (int16_t)little_endian(bytes + clip->sample_bytes - 2, 2));
}

void clip_read(const Clip *clip, size_t first, size_t count, int16_t (*frames)[2])
{
    uint8_t bytes[MAX_CLIP_READ * 8];
    size_t frame_bytes = clip->channels * clip->sample_bytes;
    size_t present = first < clip->frames ? min_size(count, clip->frames - first) : 0;
    memset(frames, 0, count * sizeof *frames);
    if (present)
        memory_read(clip->memory, clip->address + first * frame_bytes, bytes, present * frame_bytes);
    for (size_t i = 0; i < present; i++) {
        frames[i][0] = sample_in(clip, bytes + i * frame_bytes);
        frames[i][1] = sample_in(clip, bytes + (i + 1) * frame_bytes - clip->sample_bytes);
    }
}

void put_wav_header(uint8_t header[WAV_HEADER_BYTES], unsigned rate, unsigned channels, uint64_t frames)
{
    static const uint8_t fixed[WAV_HEADER_BYTES] = "RIFF....WAVEfmt \x10\0\0\0\1\0............\x10\0data";
    uint64_t frame_bytes = 2 * (uint64_t)channels;
    memcpy(header, fixed, sizeof fixed);
    put_little_endian(header + 4, 4, WAV_HEADER_BYTES - 8 + frames * frame_bytes);
    put_little_endian(header + 22, 2, channels);
    put_little_endian(header + 24, 4, rate);
    put_little_endian(header + 28, 4, rate * frame_bytes);
    put_little_endian(header + 32, 2, frame_bytes);
    put_little_endian(header + 40, 4, frames * frame_bytes);
}

void clip_append_wav(const Clip *clip, Buffer *out)
{
    int16_t frames[MAX_CLIP_READ][2];
    put_wav_header(buffer_extend(out, WAV_HEADER_BYTES), clip->rate, clip->channels, clip->frames);
    for (size_t first = 0; first < clip->frames; first += MAX_CLIP_READ) {
        size_t count = min_size(MAX_CLIP_READ, clip->frames - first);
        clip_read(clip, first, count, frames);
        for (size_t i = 0; i < count * clip->channels; i++)
            put_little_endian(buffer_extend(out, 2), 2,
                              (uint16_t)frames[i / clip->channels][i % clip->channels]);
    }
}
