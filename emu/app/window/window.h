/* The window itself. It belongs to the main thread; the emulator's thread reaches it through window_post. */
#pragma once

#include "base/error.h"

typedef struct Window Window;

/* What to show. */
typedef struct View {
    vlcm_image glass;
    uint8_t brightness;
} View;

/* `scale` is 0 to choose one that suits the desktop. */
Window *window_open(const char *title, int width, int height, int scale, Error *error);
/* Returns when the user closes it, or after window_post_close. */
void window_run(Window *window);
void window_close(Window *window);

/* From any thread. The view is copied. */
void window_post(Window *window, const View *view);
void window_post_close(Window *window);

bool window_is_possible(void);
