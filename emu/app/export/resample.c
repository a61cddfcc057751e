#include "app/export/resample.h"

#include <string.h>

void resample(Resampler *resampler, vlcm_sound sound, Buffer *out)
{
    if (sound.rate == resampler->rate) {
        buffer_append(out, sound.samples, sound.frames * sizeof resampler->last);
        return;
    }
    for (const int16_t *next = sound.samples; next < sound.samples + 2 * sound.frames; next += 2) {
        while (resampler->phase < 1) {
            for (size_t side = 0; side < 2; side++) {
                int16_t sample = (int16_t)(resampler->last[side] +
                                           (next[side] - resampler->last[side]) * resampler->phase);
                buffer_append(out, &sample, sizeof sample);
            }
            resampler->phase += (double)sound.rate / resampler->rate;
        }
        resampler->phase -= 1;
        memcpy(resampler->last, next, sizeof resampler->last);
    }
}
