/* What the window's own files share. */
#pragma once

#include "app/output/resample.h"
#include "app/window/sdl.h"
#include "app/window/window.h"

#include <uv.h>

enum { STATUS_HEIGHT = 38 }; /* in the desktop's units, of which a HiDPI screen has several pixels each */

/* The window's own text is drawn by a second virtual module, which has all the fonts that we need. */
typedef struct Lettering {
    vlcm_device *device;
    SDL_Texture *texture;
} Lettering;

typedef struct Speaker {
    SDL_AudioDeviceID device;
    bool is_missing;
} Speaker;

struct Window {
    SDL_Window *frame;
    SDL_Renderer *renderer;
    SDL_Texture *texture;
    Lettering lettering;
    Speaker speaker;
    View view;
    SDL_Rect glass; /* where it lies, in the renderer's pixels */
    int scale;
    bool touching;
    int touch_x, touch_y;

    uv_mutex_t lock; /* guards what follows */
    View posted;
    Buffer posted_pixels, posted_sound;
    Resampler resampler;
    bool has_view, is_woken;
};

/* painter.c */
void paint_window(Window *window);
void lettering_free(Lettering *lettering);

/* gestures.c */
void translate_event(Window *window, const SDL_Event *event, GestureHandler *handle, void *context);

/* speaker.c: it is opened at the first sound, and a machine without one is no error. */
enum { SPEAKER_RATE = 44100 };
void speaker_play(Speaker *speaker, const Buffer *samples);
/* An open device keeps a thread busy, so this closes it once it has played everything. */
void speaker_rest(Speaker *speaker);
