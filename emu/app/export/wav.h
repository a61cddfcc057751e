/* --audio: what would have played, as a stereo WAV file whose time is the module's. It has the rate of the
 * first sound. */
#pragma once

#include "app/export/resample.h"
#include "app/session/session.h"

typedef struct WavWriter {
    const char *path;
    OpenedFile file;
    int problem;
    Resampler resampler;
    uint64_t frames;
    Buffer samples;
} WavWriter;

/* The device must have been set up with sound_events. */
bool wav_start(WavWriter *wav, Session *session, const char *path, Error *error);
/* Takes a zeroed one that never started. */
bool wav_finish(WavWriter *wav, Error *error);
