/* A sound, played from where it lies in a memory. */
#pragma once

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
