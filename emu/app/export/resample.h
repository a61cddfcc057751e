#pragma once

#include "base/buffer.h"
#include "vlcm.h"

/* Brings pieces of sound at any rate to one rate. Set `rate`, and leave the rest zeroed. */
typedef struct Resampler {
    unsigned rate;
    double phase; /* of the next output, in input frames after `last` */
    int16_t last[2];
} Resampler;

/* Appends interleaved 16-bit samples. Sound that is at the rate already passes unchanged. */
void resample(Resampler *resampler, vlcm_sound sound, Buffer *out);
