#include "device/sound.h"

#include "device/device.h"

enum { BUZZER_RATE = 44100, BUZZER_HERTZ = 2700, BUZZER_LEVEL = 4000 };
#define MIXING_INTERVAL (20 * MILLISECOND)

static size_t frames_in(Time time, unsigned rate)
{
    return time / SECOND * rate + time % SECOND * rate / SECOND;
}

Time sound_length(const Device *device)
{
    const Clip *clip = &device->sound.clip;
    return clip->memory ? (clip->frames * SECOND + clip->rate - 1) / clip->rate : 0;
}

Time sound_position(const Device *device)
{
    const Sound *sound = &device->sound;
    Time position = sound->position + (sound->paused ? 0 : device->clock.now - sound->mixed_until);
    return position < sound_length(device) ? position : sound_length(device);
}

static bool clip_is_playing(const Device *device)
{
    return !device->sound.paused && device->sound.position < sound_length(device);
}

/* From mixed_until on, for a stretch in which neither the clip nor the beep ends. */
static void mix(Device *device, Time duration)
{
    const Sound *sound = &device->sound;
    bool playing = clip_is_playing(device), beeping = sound->beep_until > sound->mixed_until;
    unsigned rate = playing ? sound->clip.rate : BUZZER_RATE;
    Time start = playing ? sound->position : sound->mixed_until;
    size_t first = frames_in(start, rate), end = frames_in(start + duration, rate);
    for (size_t at = first, count; at < end; at += count) {
        int16_t frames[MAX_CLIP_READ][2] = {0};
        count = min_size(end - at, MAX_CLIP_READ);
        if (playing)
            clip_read(&sound->clip, at, count, frames);
        for (size_t i = 0; i < count; i++) {
            int buzz = !beeping ? 0 : (at + i) * 2 * BUZZER_HERTZ / rate % 2 ? BUZZER_LEVEL : -BUZZER_LEVEL;
            for (size_t side = 0; side < 2; side++)
                frames[i][side] = (int16_t)clamp_int(
                    (int)((int64_t)frames[i][side] * sound->volume[side] / FULL_VOLUME) + buzz, INT16_MIN,
                    INT16_MAX);
        }
        Time when = sound->mixed_until + (at - first) * SECOND / rate;
        emit_at(device, when, (vlcm_event){.kind = VLCM_EVENT_SOUND, .sound = {frames[0], count, rate}});
    }
}

static void on_mixing_due(Device *device, Timer *timer)
{
    sound_catch_up(device);
    if (clip_is_playing(device) || device->sound.beep_until > device->clock.now)
        timer_start(&device->clock, timer, MIXING_INTERVAL, on_mixing_due);
}

void sound_catch_up(Device *device)
{
    Sound *sound = &device->sound;
    while (sound->mixed_until < device->clock.now) {
        Time duration = device->clock.now - sound->mixed_until;
        bool playing = clip_is_playing(device), beeping = sound->beep_until > sound->mixed_until;
        if (playing)
            duration = min_size(duration, sound_length(device) - sound->position);
        if (beeping)
            duration = min_size(duration, sound->beep_until - sound->mixed_until);
        if (sound->is_heard && (playing || beeping))
            mix(device, duration);
        sound->position += playing ? duration : 0;
        sound->mixed_until += duration;
    }
}

static void keep_mixing(Device *device)
{
    if (device->sound.is_heard && !device->sound.timer.running)
        timer_start(&device->clock, &device->sound.timer, MIXING_INTERVAL, on_mixing_due);
}

void sound_reset(Device *device)
{
    sound_catch_up(device);
    timer_stop(&device->clock, &device->sound.timer);
    device->sound = (Sound){.is_heard = device->sound.is_heard,
                            .beeps = device->sound.beeps,
                            .mixed_until = device->clock.now,
                            .volume = {FULL_VOLUME, FULL_VOLUME}};
}

void sound_beep(Device *device, Time duration)
{
    sound_catch_up(device);
    device->sound.beep_until = device->clock.now + duration;
    if (!duration)
        return;
    device->sound.beeps++;
    emit(device, (vlcm_event){.kind = VLCM_EVENT_BEEP, .duration = duration / MICROSECOND});
    keep_mixing(device);
}

void sound_play(Device *device, const Clip *clip, Time position)
{
    sound_catch_up(device);
    device->sound.clip = clip ? *clip : (Clip){0};
    device->sound.position = position;
    sound_pause(device, false);
}

void sound_pause(Device *device, bool paused)
{
    sound_catch_up(device);
    device->sound.paused = paused;
    keep_mixing(device);
}

void sound_set_volume(Device *device, unsigned left, unsigned right)
{
    sound_catch_up(device);
    device->sound.volume[0] = left;
    device->sound.volume[1] = right;
}
