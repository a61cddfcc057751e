#include "app/export/wav.h"

#include "app/export/formats.h"
#include "base/numbers.h"
#include "storage/clip.h"

#include <errno.h>
#include <string.h>

enum { FRAME_BYTES = 4, RATE_OF_SILENCE = 44100 };
#define MAX_FRAMES ((UINT32_MAX - WAV_HEADER_BYTES) / FRAME_BYTES)

static void write_at(WavWriter *wav, uint64_t offset, const void *bytes, size_t size)
{
    if (!wav->problem && (!file_seek(wav->file, offset) || !file_write_all(wav->file, bytes, size)))
        wav->problem = errno;
}

static void write_header(WavWriter *wav)
{
    unsigned rate = wav->resampler.rate ? wav->resampler.rate : RATE_OF_SILENCE;
    uint8_t header[WAV_HEADER_BYTES];
    put_wav_header(header, rate, 2, wav->frames);
    write_at(wav, 0, header, WAV_HEADER_BYTES);
}

static void on_event(void *context, const vlcm_event *event)
{
    WavWriter *wav = context;
    if (event->kind != VLCM_EVENT_SOUND || !wav->path)
        return;
    unsigned rate = wav->resampler.rate = wav->resampler.rate ? wav->resampler.rate : event->sound.rate;
    /* Silence is a hole in the file. Rounding in the times is no silence. */
    uint64_t due = (uint64_t)((double)event->microseconds * rate / 1e6 + 0.5);
    uint64_t start = due > wav->frames + rate / 500 ? due : wav->frames;
    wav->samples.size = 0;
    resample(&wav->resampler, event->sound, &wav->samples);
    if (start + wav->samples.size / FRAME_BYTES > MAX_FRAMES) {
        wav->problem = EFBIG;
        return;
    }
    write_at(wav, WAV_HEADER_BYTES + start * FRAME_BYTES, wav->samples.data, wav->samples.size);
    wav->frames = start + wav->samples.size / FRAME_BYTES;
    write_header(wav); /* so that the file plays however the run ends */
}

bool wav_start(WavWriter *wav, Session *session, const char *path, Error *error)
{
    if (!output_name_fits(path, "wav", error))
        return false;
    OpenedFile file = file_create(path);
    if (file == NO_FILE)
        return FAIL(error, "cannot write %s: %s", path, strerror(errno));
    *wav = (WavWriter){.path = path, .file = file};
    write_header(wav);
    session_observe(session, (SessionObserver){.on_event = on_event, .context = wav});
    return true;
}

bool wav_finish(WavWriter *wav, Error *error)
{
    if (!wav->path)
        return true;
    int problem = wav->problem;
    wav->problem = 0; /* so that what was written can still be played */
    write_header(wav);
    problem = !file_close(wav->file) ? errno : problem ? problem : wav->problem;
    bool written = !problem || FAIL(error, "cannot write %s: %s", wav->path, strerror(problem));
    buffer_free(&wav->samples);
    *wav = (WavWriter){0};
    return written;
}
