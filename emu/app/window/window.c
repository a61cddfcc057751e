#include "app/os/desktop.h"
#include "app/window/parts.h"

#include <stdlib.h>

enum { SPEAKER_REST_MILLISECONDS = 2000 };

bool window_is_possible(Error *error)
{
    return sdl_start(error);
}

Window *window_open(const char *title, int width, int height, int scale, Error *error)
{
    if (!sdl_start(error))
        return NULL;
    Window *window = xcalloc(1, sizeof *window);
    uv_mutex_init(&window->lock);
    window->resampler.rate = SPEAKER_RATE;
    window->scale = scale ? scale : scale_for_desktop(width, height);
    window->status_height = STATUS_HEIGHT;
    window->own_extent = window_extent_for(window, width, height);
    /* Under X, plain shared memory starts faster than OpenGL, and needs no driver. */
    bool software = strcmp(sdl.GetCurrentVideoDriver(), "wayland") != 0;
    sdl.SetHint(SDL_HINT_FRAMEBUFFER_ACCELERATION, software ? "0" : "1");
    window->frame =
        sdl.CreateWindow(title, SDL_WINDOWPOS_UNDEFINED, SDL_WINDOWPOS_UNDEFINED, window->own_extent.width,
                         window->own_extent.height, SDL_WINDOW_RESIZABLE | SDL_WINDOW_ALLOW_HIGHDPI);
    window->renderer =
        window->frame ? sdl.CreateRenderer(window->frame, -1, software ? SDL_RENDERER_SOFTWARE : 0) : NULL;
    if (window->renderer)
        return window;
    error_set(error, "cannot open a window (%s); use --headless", sdl.GetError());
    window_close(window);
    return NULL;
}

static void take_view(Window *window)
{
    vlcm_image old = window->view.glass, glass = window->posted.glass;
    if (glass.width != old.width || glass.height != old.height) {
        if (window->texture)
            sdl.DestroyTexture(window->texture);
        window->texture = sdl.CreateTexture(window->renderer, SDL_PIXELFORMAT_RGB888,
                                            SDL_TEXTUREACCESS_STREAMING, glass.width, glass.height);
    }
    if (window->posted_pixels.size)
        sdl.UpdateTexture(window->texture, NULL, window->posted_pixels.data,
                          glass.width * (int)sizeof *glass.pixels);
    window->posted_pixels.size = 0;
    window->view = window->posted;
}

/* Returns whether there is a new view. */
static bool take_post(Window *window)
{
    uv_mutex_lock(&window->lock);
    window->holds_lock = true;
    bool has_view = window->has_view;
    if (has_view)
        take_view(window);
    Buffer sound = window->posted_sound;
    window->posted_sound = (Buffer){0};
    window->has_view = window->is_woken = window->holds_lock = false;
    uv_mutex_unlock(&window->lock);
    speaker_play(&window->speaker, &sound);
    buffer_free(&sound);
    return has_view;
}

static bool needs_repaint(const SDL_Event *event)
{
    return event->type == SDL_WINDOWEVENT && (event->window.event == SDL_WINDOWEVENT_EXPOSED ||
                                              event->window.event == SDL_WINDOWEVENT_SIZE_CHANGED);
}

typedef struct Running {
    Window *window;
    GestureHandler *handle;
    void *context;
} Running;

static void run_until_closed(void *argument)
{
    const Running *running = argument;
    Window *window = running->window;
    for (SDL_Event event = {0}; event.type != SDL_QUIT;) {
        if (!sdl.WaitEventTimeout(&event, window->speaker.device ? SPEAKER_REST_MILLISECONDS : -1)) {
            speaker_rest(&window->speaker);
            continue;
        }
        /* All that is waiting is dealt with before painting, so input never queues behind pictures. */
        bool stale = false;
        do {
            stale |= needs_repaint(&event);
            translate_event(window, &event, running->handle, running->context);
        } while (event.type != SDL_QUIT && sdl.PollEvent(&event));
        if ((take_post(window) || stale) && window->texture)
            paint_window(window);
    }
}

bool window_run(Window *window, GestureHandler *handle, void *context)
{
    if (desktop_call(run_until_closed, &(Running){window, handle, context}))
        return true;
    if (window->holds_lock)
        uv_mutex_unlock(&window->lock);
    return false;
}

static void push_event(void *event)
{
    sdl.PushEvent(event);
}

/* Call with the lock held. */
static void wake_and_unlock(Window *window)
{
    bool was_woken = window->is_woken;
    window->is_woken = true;
    uv_mutex_unlock(&window->lock);
    if (!was_woken)
        desktop_call(push_event, &(SDL_Event){.type = SDL_USEREVENT});
}

void window_post(Window *window, const View *view)
{
    uv_mutex_lock(&window->lock);
    window->posted = *view;
    window->has_view = true;
    if (view->glass.pixels) {
        window->posted_pixels.size = 0;
        buffer_append(&window->posted_pixels, view->glass.pixels,
                      (size_t)view->glass.width * (size_t)view->glass.height * sizeof *view->glass.pixels);
    }
    wake_and_unlock(window);
}

void window_post_sound(Window *window, vlcm_sound sound)
{
    const size_t one_second = SPEAKER_RATE * 2 * sizeof(int16_t);
    uv_mutex_lock(&window->lock);
    if (window->posted_sound.size < one_second)
        resample(&window->resampler, sound, &window->posted_sound);
    wake_and_unlock(window);
}

void window_post_close(Window *window)
{
    (void)window;
    desktop_call(push_event, &(SDL_Event){.type = SDL_QUIT});
}

static void leave_desktop(void *argument)
{
    Window *window = argument;
    if (window->renderer)
        sdl.DestroyRenderer(window->renderer);
    if (window->frame)
        sdl.DestroyWindow(window->frame);
    sdl.Quit();
}

void window_close(Window *window)
{
    desktop_call(leave_desktop, window);
    lettering_free(&window->lettering); /* here, since it must go even if the display has gone */
    uv_mutex_destroy(&window->lock);
    buffer_free(&window->posted_pixels);
    buffer_free(&window->posted_sound);
    free(window);
}
