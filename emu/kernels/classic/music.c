/* The add-on sound module. */
#include "kernels/classic/classic.h"

#define SEGMENT SECOND
enum { LOUDEST = 0x3F };

static void acknowledge(Device *device)
{
    REPLY(device, 0x3F, 'O', 'K');
}

static void play_next_segment(Device *device, Timer *timer)
{
    Playlist *playlist = &classic(device)->playlist;
    if (playlist->played == playlist->total) {
        sound_play(device, NULL, 0);
        acknowledge(device);
        return;
    }
    size_t segment = (size_t)(playlist->first + playlist->played++ % playlist->count);
    Clip clip;
    bool on_card = clip_from_wav(device->store.memories[CLASSIC_SOUNDS], segment * SOUND_SLOT_BYTES,
                                 SOUND_SLOT_BYTES, &clip, NULL);
    sound_play(device, on_card ? &clip : NULL, 0);
    timer_start(&device->clock, timer, SEGMENT, play_next_segment);
}

void classic_play(Device *device, Reader *in)
{
    Playlist *playlist = &classic(device)->playlist;
    timer_stop(&device->clock, &playlist->timer);
    playlist->first = read_byte(in);
    playlist->count = read_byte(in);
    playlist->total = playlist->count * max_int(1, read_byte(in));
    playlist->played = 0;
    acknowledge(device);
    play_next_segment(device, &playlist->timer);
}

void classic_set_volume(Device *device, Reader *in)
{
    unsigned left = read_bits(in), right = read_bits(in);
    sound_set_volume(device, left * FULL_VOLUME / LOUDEST, right * FULL_VOLUME / LOUDEST);
    acknowledge(device);
}

void classic_stop_playing(Device *device, Reader *in)
{
    (void)in;
    timer_stop(&device->clock, &classic(device)->playlist.timer);
    sound_play(device, NULL, 0);
    acknowledge(device);
}
