#include "app/os/desktop.h"

#include "app/os/libraries.h"

#include <setjmp.h>
#include <stdatomic.h>
#include <stdlib.h>
#include <string.h>

static atomic_bool is_lost;
static _Thread_local jmp_buf *way_out;

static bool is_set(const char *variable)
{
    const char *value = getenv(variable);
    return value && *value;
}

/* Left alone, SDL falls back to a driver whose windows nobody can see. */
bool desktop_find(const char **driver)
{
    *driver = is_set("SDL_VIDEODRIVER") ? NULL : is_set("DISPLAY") ? "x11" : "wayland";
    return is_set("SDL_VIDEODRIVER") || is_set("DISPLAY") || is_set("WAYLAND_DISPLAY");
}

bool desktop_find_sdl_function(const char *name, void *pointer, Error *error)
{
    Error reason;
    return library_find_function("libSDL2-2.0.so.0", name, pointer, &reason) ||
           FAIL(error, "a window needs SDL2 (%s); install it, or use --headless", reason.message);
}

/* SDL wakes its thread through a second connection, so a wake-up can reach the server after the window has
 * closed. Xlib's own answer to that is to exit with status 1. */
static int ignore_x_error(void *display, void *event)
{
    (void)display;
    (void)event;
    return 0;
}

/* Xlib exits if this returns. */
static int on_x_server_gone(void *display)
{
    (void)display;
    is_lost = true;
    if (way_out)
        longjmp(*way_out, 1);
    return 0;
}

void desktop_prepare_video(void)
{
    void *(*set_error_handler)(TYPE_OF(ignore_x_error) *), *(*set_loss_handler)(TYPE_OF(on_x_server_gone) *);
    if (library_find_function("libX11.so.6", "XSetErrorHandler", &set_error_handler, NULL))
        set_error_handler(ignore_x_error);
    if (library_find_function("libX11.so.6", "XSetIOErrorHandler", &set_loss_handler, NULL))
        set_loss_handler(on_x_server_gone);
}

static void ignore_alsa_message(const char *file, int line, const char *function, int error,
                                const char *format, ...)
{
    (void)file;
    (void)line;
    (void)function;
    (void)error;
    (void)format;
}

/* On a machine with no sound card, ALSA would fill the terminal with complaints. */
void desktop_prepare_sound(void)
{
    int (*set_handler)(TYPE_OF(ignore_alsa_message) *);
    if (library_find_function("libasound.so.2", "snd_lib_error_set_handler", &set_handler, NULL))
        set_handler(ignore_alsa_message);
}

bool desktop_call(void (*code)(void *context), void *context)
{
    jmp_buf here, *outer = way_out;
    way_out = &here;
    if (!setjmp(here)) {
        if (!is_lost)
            code(context);
    }
    way_out = outer;
    return !is_lost;
}
