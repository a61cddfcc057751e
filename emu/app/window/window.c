#include "app/window/window.h"

#include "app/window/sdl.h"
#include "base/buffer.h"
#include "base/numbers.h"

#include <stdlib.h>
#include <uv.h>

struct Window {
    SDL_Window *frame;
    SDL_Renderer *renderer;
    SDL_Texture *texture;
    int width, height; /* of the glass */
    int scale;

    uv_mutex_t lock; /* guards what follows */
    View posted;
    Buffer posted_pixels;
    bool has_news;
};

static int scale_for_desktop(int width, int height)
{
    SDL_Rect desktop = {0};
    sdl.GetDisplayUsableBounds(0, &desktop);
    return width * 2 <= desktop.w * 2 / 3 && height * 2 <= desktop.h * 3 / 4 ? 2 : 1;
}

bool window_is_possible(void)
{
    return sdl_start(NULL);
}

Window *window_open(const char *title, int width, int height, int scale, Error *error)
{
    if (!sdl_start(error))
        return NULL;
    Window *window = xcalloc(1, sizeof *window);
    uv_mutex_init(&window->lock);
    window->scale = scale ? scale : scale_for_desktop(width, height);
    /* Under X, plain shared memory starts faster than OpenGL, and needs no driver. */
    bool software = strcmp(sdl.GetCurrentVideoDriver(), "wayland") != 0;
    sdl.SetHint(SDL_HINT_FRAMEBUFFER_ACCELERATION, software ? "0" : "1");
    window->frame =
        sdl.CreateWindow(title, SDL_WINDOWPOS_UNDEFINED, SDL_WINDOWPOS_UNDEFINED, width * window->scale,
                         height * window->scale, SDL_WINDOW_RESIZABLE | SDL_WINDOW_ALLOW_HIGHDPI);
    window->renderer =
        window->frame ? sdl.CreateRenderer(window->frame, -1, software ? SDL_RENDERER_SOFTWARE : 0) : NULL;
    if (window->renderer)
        return window;
    error_set(error, "cannot open a window (%s); use --headless", sdl.GetError());
    window_close(window);
    return NULL;
}

static void take_news(Window *window)
{
    uv_mutex_lock(&window->lock);
    vlcm_image glass = window->posted.glass;
    if (window->has_news && (glass.width != window->width || glass.height != window->height)) {
        if (window->texture) {
            sdl.DestroyTexture(window->texture);
            sdl.SetWindowSize(window->frame, glass.width * window->scale, glass.height * window->scale);
        }
        window->texture = sdl.CreateTexture(window->renderer, SDL_PIXELFORMAT_RGB888,
                                            SDL_TEXTUREACCESS_STREAMING, glass.width, glass.height);
        window->width = glass.width;
        window->height = glass.height;
    }
    if (window->has_news) {
        uint8_t brightness = window->posted.brightness;
        sdl.UpdateTexture(window->texture, NULL, window->posted_pixels.data, glass.width * 4);
        sdl.SetTextureColorMod(window->texture, brightness, brightness, brightness);
    }
    window->has_news = false;
    uv_mutex_unlock(&window->lock);
}

static void redraw(Window *window)
{
    take_news(window);
    if (!window->texture)
        return;
    int width, height;
    sdl.GetRendererOutputSize(window->renderer, &width, &height);
    int scale = max_int(1, min_int(width / window->width, height / window->height));
    sdl.SetRenderDrawColor(window->renderer, 0x18, 0x1B, 0x21, 0xFF);
    sdl.RenderClear(window->renderer);
    sdl.RenderCopy(window->renderer, window->texture, NULL,
                   &(SDL_Rect){0, 0, window->width * scale, window->height * scale});
    sdl.RenderPresent(window->renderer);
}

void window_run(Window *window)
{
    for (SDL_Event event; sdl.WaitEvent(&event) && event.type != SDL_QUIT;)
        if (event.type == SDL_USEREVENT || event.type == SDL_WINDOWEVENT)
            redraw(window);
}

void window_post(Window *window, const View *view)
{
    uv_mutex_lock(&window->lock);
    bool already_told = window->has_news;
    window->posted = *view;
    window->posted_pixels.size = 0;
    buffer_append(&window->posted_pixels, view->glass.pixels,
                  (size_t)view->glass.width * (size_t)view->glass.height * 4);
    window->has_news = true;
    uv_mutex_unlock(&window->lock);
    if (!already_told)
        sdl.PushEvent(&(SDL_Event){.type = SDL_USEREVENT});
}

void window_post_close(Window *window)
{
    (void)window;
    sdl.PushEvent(&(SDL_Event){.type = SDL_QUIT});
}

void window_close(Window *window)
{
    if (window->renderer)
        sdl.DestroyRenderer(window->renderer);
    if (window->frame)
        sdl.DestroyWindow(window->frame);
    sdl.Quit();
    uv_mutex_destroy(&window->lock);
    buffer_free(&window->posted_pixels);
    free(window);
}
