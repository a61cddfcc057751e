/* How large the window is, and where the glass lies in it. */
#include "app/window/parts.h"
#include "base/numbers.h"

enum { NARROWEST_WINDOW = 240 };

int scale_for_desktop(int width, int height)
{
    SDL_Rect desktop = {0};
    sdl.GetDisplayUsableBounds(0, &desktop);
    return width * 2 <= desktop.w * 2 / 3 && height * 2 <= desktop.h * 3 / 4 ? 2 : 1;
}

Extent window_extent_for(const Window *window, int glass_width, int glass_height)
{
    return (Extent){max_int(glass_width * window->scale, NARROWEST_WINDOW),
                    glass_height * window->scale + window->status_height};
}

static bool same_extent(Extent a, Extent b)
{
    return a.width == b.width && a.height == b.height;
}

static Extent extent_now(const Window *window)
{
    Extent extent;
    sdl.GetWindowSize(window->frame, &extent.width, &extent.height);
    return extent;
}

bool window_has_own_size(const Window *window)
{
    return same_extent(extent_now(window), window->own_extent);
}

bool window_was_resized(Window *window)
{
    Extent before = window->seen_extent;
    window->seen_extent = extent_now(window);
    return !same_extent(before, window->seen_extent) && !window_has_own_size(window);
}

void window_resize(Window *window, Extent extent)
{
    Extent before = extent_now(window);
    if (same_extent(before, extent))
        return;
    /* Rows that grew past the foot of the desktop would be out of sight. */
    SDL_Rect desktop = {0};
    int x, y;
    sdl.GetDisplayUsableBounds(sdl.GetWindowDisplayIndex(window->frame), &desktop);
    sdl.GetWindowPosition(window->frame, &x, &y);
    int highest = desktop.y + desktop.h - extent.height;
    if (extent.height > before.height && y > highest && highest >= desktop.y)
        sdl.SetWindowPosition(window->frame, x, highest);
    sdl.SetWindowSize(window->frame, extent.width, extent.height);
    window->seen_extent = extent;
}

SDL_Rect place_glass(const Window *window, Extent pixels, int unit)
{
    vlcm_image glass = window->view.glass;
    int scale = window->scale * unit, room = max_int(1, pixels.height - window->status_height * unit);
    if (window_has_own_size(window))
        return (SDL_Rect){0, 0, glass.width * scale, glass.height * scale};
    int width = pixels.width, height = room;
    if (width * glass.height > height * glass.width)
        width = max_int(1, height * glass.width / glass.height);
    else
        height = max_int(1, width * glass.height / glass.width);
    return (SDL_Rect){(pixels.width - width) / 2, (room - height) / 2, width, height};
}
