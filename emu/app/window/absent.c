/* Stands in for the window in a build without SDL2. */
#include "app/window/window.h"

Window *window_open(const char *title, int width, int height, int scale, Error *error)
{
    (void)title;
    (void)width;
    (void)height;
    (void)scale;
    window_is_possible(error);
    return NULL;
}

bool window_is_possible(Error *error)
{
    return FAIL(error, "this vlcm was built without SDL2, so it has no window; use --headless");
}

/* With no window to open, nothing can call the rest. */

bool window_run(Window *window, GestureHandler *handle, void *context)
{
    (void)window;
    (void)handle;
    (void)context;
    return false;
}

void window_close(Window *window)
{
    (void)window;
}

void window_post(Window *window, const View *view)
{
    (void)window;
    (void)view;
}

void window_post_sound(Window *window, vlcm_sound sound)
{
    (void)window;
    (void)sound;
}

void window_post_close(Window *window)
{
    (void)window;
}
