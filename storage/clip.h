/* A sound, played from where it lies in a memory. */
#pragma once

#include "base/buffer.h"
#include "base/error.h"
#include "storage/memory.h"

typedef enum SampleFormat { SAMPLES_PCM, SAMPLES_FLOAT, SAMPLES_WAE_COMPANDED } SampleFormat;

typedef struct Clip {
    const Memory *memory;
    size_t address, frames;
    unsigned rate, channels, sample_bytes;
    SampleFormat format;
    bool is_cut_short; /* its header promises more than `frames` */
} Clip;

bool clip_from_wav(const Memory *memory, size_t address, size_t size, Clip *clip, Error *error);

enum { MAX_CLIP_READ = 512 };
/* Left and right, with silence past the end. */
void clip_read(const Clip *clip, size_t first, size_t count, int16_t (*frames)[2]);
/* The level that a byte of SAMPLES_WAE_COMPANDED stands for. */
int16_t wae_expand(uint8_t code);

/* Both are for 16-bit PCM. */
enum { WAV_HEADER_BYTES = 44 };
void put_wav_header(uint8_t header[WAV_HEADER_BYTES], unsigned rate, unsigned channels, uint64_t frames);
void clip_append_wav(const Clip *clip, Buffer *out);
