/* What the window's own files share. */
#pragma once

#include "app/export/resample.h"
#include "app/window/sdl.h"
#include "app/window/window.h"

#include <uv.h>

/* Of two rows, in the desktop's units, of which a HiDPI screen has several pixels each. */
enum { STATUS_HEIGHT = 38 };

typedef struct Extent {
    int width, height;
} Extent;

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
    SDL_Rect glass;                 /* where it lies, in the renderer's pixels */
    int scale;                      /* of the glass, while the window has its own size */
    Extent own_extent, seen_extent; /* the size that we gave it, and that it had at the last painting */
    int status_rows, status_height;
    bool touching, dragging;
    int touch_x, touch_y;
    SDL_Point pressed_at; /* in the window */

    bool holds_lock; /* the window's thread does, and may be cut off by the loss of the display */
    uv_mutex_t lock; /* guards what follows */
    View posted;
    Buffer posted_pixels, posted_sound;
    Resampler resampler;
    bool has_view, is_woken;
};

/* sizing.c: a window has its own size, which follows the glass and the status, until the user resizes it. */
int scale_for_desktop(int width, int height);
Extent window_extent_for(const Window *window, int glass_width, int glass_height);
bool window_has_own_size(const Window *window);
/* By the user, since the last call. */
bool window_was_resized(Window *window);
void window_resize(Window *window, Extent extent);
SDL_Rect place_glass(const Window *window, Extent pixels, int unit);

/* painter.c */
void paint_window(Window *window);

/* lettering.c: text is held in GBK, where each byte takes one column. */
enum { LONGEST_LINE = 230 };

typedef struct Words {
    const uint8_t *data;
    size_t size;
} Words;

void lettering_open(Lettering *lettering, SDL_Renderer *renderer);
Buffer lettering_encode(const char *utf8);
/* Takes a line of at most that many columns from the front of the text, breaking at a space if it can. */
Words lettering_take_line(Words *text, size_t columns, bool at_a_space);
/* Puts a line in the texture, in cells 6 or 8 pixels wide, and returns where. The colours are RGB565. */
SDL_Rect lettering_set(Lettering *lettering, Words line, int column, uint16_t colour, uint16_t background);
void lettering_free(Lettering *lettering);

/* status.c */
typedef struct StatusPiece {
    Words words;
    int row, column;
    Tone tone;
} StatusPiece;

typedef struct StatusLayout {
    LIST(StatusPiece) pieces;
    LIST(Buffer) texts; /* that they point into */
    int rows;
} StatusLayout;

/* `rows` is how many there are so far, or 0. */
StatusLayout status_lay_out(const Status *status, size_t columns, int rows);
void status_layout_free(StatusLayout *layout);

/* gestures.c */
void translate_event(Window *window, const SDL_Event *event, GestureHandler *handle, void *context);

/* speaker.c: it is opened at the first sound, and a machine without one is no error. */
enum { SPEAKER_RATE = 44100 };
void speaker_play(Speaker *speaker, const Buffer *samples);
/* An open device keeps a thread busy, so this closes it once it has played everything. */
void speaker_rest(Speaker *speaker);
