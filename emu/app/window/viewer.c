#include "app/window/viewer.h"

#include "app/window/window.h"

#include <stdlib.h>

enum { MICROSECONDS_BETWEEN_VIEWS = 15000 };

struct Viewer {
    Session *session;
    uv_loop_t *loop;
    Window *window;
    uv_async_t *closed;
    uv_timer_t *pause;
    vlcm_state shown;
};

static void show_if_changed(uv_timer_t *pause)
{
    Viewer *viewer = pause->data;
    vlcm_device *device = viewer->session->device;
    vlcm_state state = vlcm_get_state(device);
    if (state.changes == viewer->shown.changes && state.backlight == viewer->shown.backlight)
        return;
    viewer->shown = state;
    window_post(viewer->window,
                &(View){vlcm_screen(device), (uint8_t)(255 * state.backlight / state.full_backlight)});
    timer_after(pause, MICROSECONDS_BETWEEN_VIEWS, show_if_changed);
}

static void on_change(void *context)
{
    Viewer *viewer = context;
    if (!uv_is_active((uv_handle_t *)viewer->pause))
        show_if_changed(viewer->pause);
}

static void on_closed(uv_async_t *closed)
{
    uv_stop(closed->loop);
}

bool viewer_is_possible(void)
{
    return window_is_possible();
}

Viewer *viewer_open(Session *session, uv_loop_t *loop, int scale, Error *error)
{
    vlcm_state state = vlcm_get_state(session->device);
    char *title = xformat("vlcm: %s", state.model);
    Window *window = window_open(title, state.width, state.height, scale, error);
    free(title);
    if (!window)
        return NULL;
    Viewer *viewer = xmalloc(sizeof *viewer);
    *viewer = (Viewer){session, loop, window, xmalloc(sizeof(uv_async_t)), timer_open(loop, viewer), {0}};
    uv_async_init(loop, viewer->closed, on_closed);
    session_observe(session, (SessionObserver){.on_change = on_change, .context = viewer});
    return viewer;
}

static void run_emulator(void *context)
{
    Viewer *viewer = context;
    uv_run(viewer->loop, UV_RUN_DEFAULT);
    window_post_close(viewer->window);
}

void viewer_run(Viewer *viewer)
{
    uv_thread_t emulator;
    if (uv_thread_create(&emulator, run_emulator, viewer) != 0)
        return;
    window_run(viewer->window);
    uv_async_send(viewer->closed);
    uv_thread_join(&emulator);
}

void viewer_close(Viewer *viewer)
{
    if (!viewer)
        return;
    window_close(viewer->window);
    handle_close(viewer->closed);
    handle_close(viewer->pause);
    free(viewer);
}
