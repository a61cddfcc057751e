#include "app/window/sdl.h"

#include <dlfcn.h>
#include <stdlib.h>
#include <string.h>

Sdl sdl;

bool find_function(const char *library, const char *name, void *pointer)
{
    void *handle = dlopen(library, RTLD_NOW), *function = handle ? dlsym(handle, name) : NULL;
    memcpy(pointer, &function, sizeof function);
    return function != NULL;
}

static bool load(Error *error)
{
#define AS_SDL_SYMBOL(name) {"SDL_" #name, offsetof(Sdl, name)},
    static const struct {
        const char *name;
        size_t offset;
    } symbols[] = {EACH_SDL_FUNCTION(AS_SDL_SYMBOL)};

    for (size_t i = 0; i < COUNT(symbols); i++)
        if (!find_function("libSDL2-2.0.so.0", symbols[i].name, (char *)&sdl + symbols[i].offset))
            return FAIL(error, "a window needs SDL2 (%s); install it, or use --headless", dlerror());
    return true;
}

static int ignore_x_error(void *display, void *event)
{
    (void)display;
    (void)event;
    return 0;
}

/* SDL wakes its thread through a second connection, so a wake-up can reach the server after the window has
 * closed. Xlib's own answer to that is to exit with status 1. */
static void survive_x_errors(void)
{
    __typeof__(ignore_x_error) *(*set_handler)(__typeof__(ignore_x_error) *);
    if (find_function("libX11.so.6", "XSetErrorHandler", &set_handler))
        set_handler(ignore_x_error);
}

static bool is_set(const char *variable)
{
    const char *value = getenv(variable);
    return value && *value;
}

bool sdl_start(Error *error)
{
    bool driver_chosen = is_set("SDL_VIDEODRIVER");
    if (!driver_chosen && !is_set("DISPLAY") && !is_set("WAYLAND_DISPLAY"))
        return FAIL(error, "there is no display for a window; use --headless");
    if (!load(error))
        return false;
    survive_x_errors();
    sdl.SetHint(SDL_HINT_NO_SIGNAL_HANDLERS, "1");
    sdl.SetHint(SDL_HINT_VIDEO_ALLOW_SCREENSAVER, "1");
    sdl.SetHint(SDL_HINT_VIDEO_X11_NET_WM_BYPASS_COMPOSITOR, "0");
    sdl.SetHint(SDL_HINT_RENDER_SCALE_QUALITY, "nearest");
    sdl.SetHint(SDL_HINT_MOUSE_FOCUS_CLICKTHROUGH, "1");
    sdl.SetHint("SDL_MOUSE_AUTO_CAPTURE", "0");
    /* Left alone, SDL falls back to a driver whose windows nobody can see. */
    if (!driver_chosen)
        sdl.SetHint("SDL_VIDEODRIVER", is_set("DISPLAY") ? "x11" : "wayland");
    return sdl.Init(SDL_INIT_VIDEO) == 0 ||
           FAIL(error, "there is no display for a window (%s); use --headless", sdl.GetError());
}
