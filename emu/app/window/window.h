/* The window itself. It belongs to the main thread, and shows whatever view the emulator's thread last
 * posted. */
#pragma once

#include "base/buffer.h"
#include "base/error.h"

typedef struct Window Window;

enum { MAX_MARKS = 256 };

/* A box over the glass. */
typedef struct Mark {
    vlcm_rect area;
    bool is_flash; /* a tint, and not an outline */
    char label[24];
} Mark;

typedef enum Tone { TONE_PLAIN, TONE_SOFT, TONE_WARNING, TONE_ALERT } Tone;

enum { MAX_ASIDES = 5, MAX_TEXT = 2048 };

/* A fact that goes wherever the status has room for it. */
typedef struct Aside {
    Tone tone;
    char text[320];
} Aside;

/* It is compared as bytes, so start from a zeroed one. */
typedef struct Status {
    char state[MAX_TEXT], page[16], pointer[32], light[32]; /* the first row */
    char message[MAX_TEXT];                                 /* the second */
    char hint[32];                                          /* follows the message, if that costs no row */
    Tone message_tone;
    unsigned aside_count;
    Aside asides[MAX_ASIDES];
} Status;

typedef struct View {
    vlcm_image glass; /* without pixels if they have not changed */
    uint8_t brightness;
    Status status;
    char popup[MAX_TEXT]; /* lines over the glass, or "" */
    bool popup_is_low;    /* at the foot of the glass, to leave its top in sight */
    Mark marks[MAX_MARKS];
    size_t mark_count;
} View;

typedef enum GestureKind {
    GESTURE_POINT, /* the mouse has moved; to x = -1 if it is off the glass */
    GESTURE_TOUCH,
    GESTURE_INSPECT,
    GESTURE_KEY,
    GESTURE_WHEEL, /* by `y` steps, away from the user */
    GESTURE_CLOSE
} GestureKind;

/* Keys that have no character. */
enum { KEY_UP = 0x100, KEY_DOWN, KEY_LEFT, KEY_RIGHT, KEY_HOME, KEY_END, KEY_F1 };

/* Positions are pixels of the glass. */
typedef struct Gesture {
    GestureKind kind;
    int x, y, key;
    bool down, repeated;
} Gesture;

/* Called on the window's thread. */
typedef void GestureHandler(void *context, Gesture gesture);

/* `scale` is 0 to choose one that suits the desktop. */
Window *window_open(const char *title, int width, int height, int scale, Error *error);
/* Returns when the user closes it, or after window_post_close. False if the display was lost. */
bool window_run(Window *window, GestureHandler *handle, void *context);
void window_close(Window *window);

/* From any thread. What they are given is copied. */
void window_post(Window *window, const View *view);
void window_post_sound(Window *window, vlcm_sound sound);
void window_post_close(Window *window);

bool window_is_possible(Error *error);
