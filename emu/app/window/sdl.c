#include "app/window/sdl.h"

#include "app/os/desktop.h"

Sdl sdl;

static bool load(Error *error)
{
#define AS_SDL_SYMBOL(name) {"SDL_" #name, offsetof(Sdl, name)},
    static const struct {
        const char *name;
        size_t offset;
    } symbols[] = {EACH_SDL_FUNCTION(AS_SDL_SYMBOL)};

    for (size_t i = 0; i < COUNT(symbols); i++)
        if (!desktop_find_sdl_function(symbols[i].name, (char *)&sdl + symbols[i].offset, error))
            return false;
    return true;
}

bool sdl_start(Error *error)
{
    const char *driver;
    if (!desktop_find(&driver))
        return FAIL(error, "there is no display for a window; use --headless");
    if (!load(error))
        return false;
    desktop_prepare_video();
    sdl.SetHint(SDL_HINT_NO_SIGNAL_HANDLERS, "1");
    sdl.SetHint(SDL_HINT_VIDEO_ALLOW_SCREENSAVER, "1");
    sdl.SetHint(SDL_HINT_VIDEO_X11_NET_WM_BYPASS_COMPOSITOR, "0");
    sdl.SetHint(SDL_HINT_RENDER_SCALE_QUALITY, "nearest");
    sdl.SetHint(SDL_HINT_MOUSE_FOCUS_CLICKTHROUGH, "1");
    sdl.SetHint("SDL_MOUSE_AUTO_CAPTURE", "0");
    sdl.SetHint("SDL_WINDOWS_DPI_SCALING", "1");
    if (driver)
        sdl.SetHint("SDL_VIDEODRIVER", driver);
    return sdl.Init(SDL_INIT_VIDEO) == 0 ||
           FAIL(error, "there is no display for a window (%s); use --headless", sdl.GetError());
}
