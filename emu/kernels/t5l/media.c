/* Music and video. Both follow emulated time, which keeps them in step. */
#include "kernels/t5l/t5l.h"

#include <stdio.h>

enum { STOP, START, PAUSE_OR_RESUME };
enum { DEFAULT_FRAME_RATE = 24, LOWEST_FRAME_RATE = 12 };

static bool check_mode(Device *device, int mode)
{
    if (mode > PAUSE_OR_RESUME)
        report(device, D_OUT_OF_RANGE, "the mode is %d; 0 stops, 1 starts, and 2 pauses or resumes", mode);
    return mode <= PAUSE_OR_RESUME;
}

void aiot_play_music(Device *device, Reader *in)
{
    int mode = read_byte(in);
    Time position = read_number(in, 2) * SECOND;
    int file = read_word(in), number = read_word(in);
    if (!check_mode(device, mode))
        return;
    if (mode == START)
        t5l_play_sound(device, file, number, position);
    else if (mode == STOP)
        sound_play(device, NULL, 0);
    else
        sound_pause(device, !device->sound.paused);
}

void aiot_read_volume(Device *device, uint8_t *bytes)
{
    put_big_endian(bytes + 2, 2, device->sound.volume[0]);
}

void aiot_set_volume(Device *device, Reader *in)
{
    read_word(in);
    unsigned volume = read_number(in, 2);
    sound_set_volume(device, volume, volume);
}

static Time video_length(const Video *video)
{
    return video->frames ? (video->frames * SECOND + video->rate - 1) / video->rate : 0;
}

static Time video_position(const Device *device)
{
    const Video *video = &t5l(device)->video;
    return min_size(video->position + (video->paused ? 0 : device->clock.now - video->resumed_at),
                    video_length(video));
}

static size_t frame_due(const Device *device)
{
    const Video *video = &t5l(device)->video;
    return min_size(video_position(device) * video->rate / SECOND, video->frames - 1);
}

/* A gap in the library's numbers holds the frame before it. */
static void draw_frame(Device *device, Video *video, size_t due)
{
    LibraryPicture picture;
    size_t after = due + 1, drawn_before = video->shown;
    while (after > drawn_before &&
           !library_picture(&video->library, video->first_frame + after - 1, &picture))
        after--;
    video->shown = due + 1;
    if (after <= drawn_before)
        return;
    char what[48];
    snprintf(what, sizeof what, "frame %zu of video %d", video->first_frame + after - 1, video->file);
    Surface *surface =
        t5l_decode(device, &video->library, picture,
                   video->file < FIRST_ROOT_FILE && !device->card.is_vetted[video->file], what);
    if (surface)
        canvas_copy(device_canvas(device), video->at, surface, video->crop);
    surface_release(surface);
}

void aiot_catch_up_video(Device *device)
{
    Video *video = &t5l(device)->video;
    if (video->timer.running)
        draw_frame(device, video, frame_due(device));
}

static void on_frame_due(Device *device, Timer *timer)
{
    Video *video = &t5l(device)->video;
    size_t frame = frame_due(device);
    if (frame + 1 < video->frames)
        timer_start(&device->clock, timer,
                    ((frame + 1) * SECOND + video->rate - 1) / video->rate - video_position(device),
                    on_frame_due);
    if (!timer->running || timer->due > device->clock.horizon) /* otherwise nobody could see it */
        draw_frame(device, video, frame);
}

static void start_video(Device *device, unsigned rate, Reader *in)
{
    Video started = {.rate = rate ? rate : DEFAULT_FRAME_RATE,
                     .position = read_number(in, 2) * SECOND,
                     .resumed_at = device->clock.now};
    started.file = read_word(in);
    started.library = t5l_library(device, started.file, false);
    Point corner = read_point(in);
    started.at = read_point(in);
    started.crop = rect_at(corner, read_size(in));
    for (LibraryPicture picture; started.first_frame < started.library.pictures &&
                                 !library_picture(&started.library, started.first_frame, &picture);)
        started.first_frame++;
    started.frames = started.library.pictures - started.first_frame;
    if (!started.frames) {
        t5l_report_missing(device, D_MISSING_VIDEO, started.file, 0, false);
        return;
    }
    if (started.rate < LOWEST_FRAME_RATE)
        report(device, D_OUT_OF_RANGE,
               "the frame rate is %u, and the manual promises only 12 and up; it plays all the same", rate);
    if (rect_is_empty(started.crop))
        report(device, D_OUT_OF_RANGE, "the video's window has no width or no height, so nothing shows");
    Video *video = &t5l(device)->video;
    timer_stop(&device->clock, &video->timer);
    t5l_finish_wipe(device);
    *video = started;
    on_frame_due(device, &video->timer);
}

static void pause_or_resume(Device *device, bool with_music)
{
    Video *video = &t5l(device)->video;
    video->position = video_position(device);
    video->resumed_at = device->clock.now;
    video->paused = !video->paused;
    timer_stop(&device->clock, &video->timer);
    if (!video->paused && video->frames)
        on_frame_due(device, &video->timer);
    if (with_music)
        sound_pause(device, video->paused);
}

void aiot_play_video(Device *device, Reader *in)
{
    Video *video = &t5l(device)->video;
    int mode = read_byte(in);
    unsigned rate = read_bits(in);
    bool with_music = read_byte(in) == TRIGGER;
    if (!check_mode(device, mode))
        return;
    if (mode == START) {
        start_video(device, rate, in);
    } else if (mode == PAUSE_OR_RESUME) {
        pause_or_resume(device, with_music);
    } else {
        timer_stop(&device->clock, &video->timer);
        *video = (Video){0};
    }
}

void aiot_read_progress(Device *device, uint8_t *bytes)
{
    const Time times[] = {sound_position(device), video_position(device), sound_length(device),
                          video_length(&t5l(device)->video)};
    for (size_t i = 0; i < COUNT(times); i++) {
        bytes[2 * i] = (uint8_t)min_size(times[i] / SECOND / 60, UINT8_MAX);
        bytes[2 * i + 1] = (uint8_t)(times[i] / SECOND % 60);
    }
}
