#include "app/os/desktop.h"
#include "app/window/parts.h"

enum { BYTES_A_SECOND = SPEAKER_RATE * 4 };

static void open_speaker(Speaker *speaker)
{
    SDL_AudioSpec wanted = {.freq = SPEAKER_RATE, .format = AUDIO_S16SYS, .channels = 2, .samples = 512};
    desktop_prepare_sound();
    speaker->device =
        sdl.InitSubSystem(SDL_INIT_AUDIO) == 0 ? sdl.OpenAudioDevice(NULL, 0, &wanted, NULL, 0) : 0;
    speaker->is_missing = !speaker->device;
    if (speaker->device)
        sdl.PauseAudioDevice(speaker->device, 0);
}

void speaker_play(Speaker *speaker, const Buffer *samples)
{
    /* Sound is made as time passes, so a little silence before it keeps the queue from running dry. */
    static const uint8_t lead[BYTES_A_SECOND / 20] = {0};
    if (samples->size && !speaker->device && !speaker->is_missing)
        open_speaker(speaker);
    if (!samples->size || !speaker->device)
        return;
    Uint32 queued = sdl.GetQueuedAudioSize(speaker->device);
    if (!queued)
        sdl.QueueAudio(speaker->device, lead, sizeof lead);
    if (queued < BYTES_A_SECOND)
        sdl.QueueAudio(speaker->device, samples->data, (Uint32)samples->size);
}

void speaker_rest(Speaker *speaker)
{
    if (!speaker->device || sdl.GetQueuedAudioSize(speaker->device))
        return;
    sdl.CloseAudioDevice(speaker->device);
    speaker->device = 0;
}
