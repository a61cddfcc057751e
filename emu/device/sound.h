/* The buzzer and the speaker. Samples are made only if somebody listens, and go out as events. */
#pragma once

#include "device/clock.h"
#include "storage/clip.h"

enum { FULL_VOLUME = 256 };

typedef struct Sound {
    bool is_heard;
    uint64_t beeps;
    Timer timer;
    Time mixed_until, beep_until;
    Clip clip; /* without a memory when there is none */
    bool paused;
    Time position; /* in the clip, at mixed_until */
    unsigned volume[2];
} Sound;

void sound_reset(Device *device);
/* Makes the samples up to the present. */
void sound_catch_up(Device *device);

void sound_beep(Device *device, Time duration);
/* NULL stops it. */
void sound_play(Device *device, const Clip *clip, Time position);
void sound_pause(Device *device, bool paused);
void sound_set_volume(Device *device, unsigned left, unsigned right);

Time sound_position(const Device *device);
Time sound_length(const Device *device);
