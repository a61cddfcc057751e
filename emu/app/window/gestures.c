/* From SDL's events to gestures on the glass. */
#include "app/window/parts.h"
#include "base/numbers.h"

#include <stdlib.h>

enum { LARGEST_TREMOR = 2 };

typedef struct Spot {
    int x, y; /* the nearest pixel of the glass */
    bool in_window, on_glass;
} Spot;

/* As SDL scales: each of the window's pixels shows what lies under its middle. */
static int pixel_shown_at(int at, int shown_size, int size)
{
    return clamp_int((2 * at + 1) * size / (2 * shown_size), 0, size - 1);
}

static Spot locate(const Window *window, int x, int y)
{
    int width, height, pixels_across, pixels_down;
    sdl.GetWindowSize(window->frame, &width, &height);
    sdl.GetRendererOutputSize(window->renderer, &pixels_across, &pixels_down);
    vlcm_image glass = window->view.glass;
    Spot spot = {.in_window = x >= 0 && y >= 0 && x < width && y < height && window->glass.w};
    if (!spot.in_window)
        return spot;
    SDL_Rect shown = window->glass;
    int across = x * pixels_across / width - shown.x, down = y * pixels_down / height - shown.y;
    return (Spot){pixel_shown_at(across, shown.w, glass.width), pixel_shown_at(down, shown.h, glass.height),
                  true, across >= 0 && across < shown.w && down >= 0 && down < shown.h};
}

static void release(Window *window, GestureHandler *handle, void *context)
{
    if (window->touching)
        handle(context, (Gesture){GESTURE_TOUCH, .x = window->touch_x, .y = window->touch_y});
    window->touching = window->dragging = false;
}

static void touch(Window *window, Spot spot, GestureHandler *handle, void *context)
{
    if (!window->touching || spot.x != window->touch_x || spot.y != window->touch_y)
        handle(context, (Gesture){GESTURE_TOUCH, .x = spot.x, .y = spot.y, .down = true});
    window->touching = true;
    window->touch_x = spot.x;
    window->touch_y = spot.y;
}

static void on_motion(Window *window, Spot spot, GestureHandler *handle, void *context)
{
    handle(context, (Gesture){GESTURE_POINT, .x = spot.on_glass ? spot.x : -1, .y = spot.y});
    if (!spot.in_window)
        release(window, handle, context);
    else if (window->dragging)
        touch(window, spot, handle, context);
}

/* A hand moves the mouse a little while it clicks, and that is no drag. */
static Spot follow_mouse(Window *window, const SDL_MouseMotionEvent *motion)
{
    int distance = max_int(abs(motion->x - window->pressed_at.x), abs(motion->y - window->pressed_at.y));
    window->dragging |= window->touching && distance > LARGEST_TREMOR;
    return locate(window, motion->x, motion->y);
}

static void on_button(Window *window, const SDL_MouseButtonEvent *button, GestureHandler *handle,
                      void *context)
{
    Spot spot = locate(window, button->x, button->y);
    window->pressed_at = (SDL_Point){button->x, button->y};
    if (button->state != SDL_PRESSED && button->button == SDL_BUTTON_LEFT)
        release(window, handle, context);
    else if (button->state == SDL_PRESSED && spot.on_glass && button->button == SDL_BUTTON_LEFT)
        touch(window, spot, handle, context);
    else if (button->state == SDL_PRESSED && spot.on_glass && button->button == SDL_BUTTON_RIGHT)
        handle(context, (Gesture){GESTURE_INSPECT, .x = spot.x, .y = spot.y});
}

/* 0 for one that means nothing here. */
static int key_of(SDL_Keycode code)
{
    static const struct {
        SDL_Keycode code;
        int key;
    } special[] = {{SDLK_UP, KEY_UP},       {SDLK_DOWN, KEY_DOWN}, {SDLK_LEFT, KEY_LEFT},
                   {SDLK_RIGHT, KEY_RIGHT}, {SDLK_HOME, KEY_HOME}, {SDLK_END, KEY_END},
                   {SDLK_KP_0, '0'},        {SDLK_KP_ENTER, '\r'}, {SDLK_KP_PLUS, '+'},
                   {SDLK_KP_MINUS, '-'}};
    for (size_t i = 0; i < COUNT(special); i++)
        if (special[i].code == code)
            return special[i].key;
    if (code >= SDLK_KP_1 && code <= SDLK_KP_9)
        return '1' + code - SDLK_KP_1;
    return code >= SDLK_F1 && code <= SDLK_F12 ? KEY_F1 + code - SDLK_F1 : code < 0x80 ? code : 0;
}

void translate_event(Window *window, const SDL_Event *event, GestureHandler *handle, void *context)
{
    bool is_leaving = event->type == SDL_WINDOWEVENT && (event->window.event == SDL_WINDOWEVENT_LEAVE ||
                                                         event->window.event == SDL_WINDOWEVENT_FOCUS_LOST);
    if (event->type == SDL_MOUSEMOTION)
        on_motion(window, follow_mouse(window, &event->motion), handle, context);
    else if (is_leaving)
        on_motion(window, (Spot){0}, handle, context);
    else if (event->type == SDL_MOUSEBUTTONDOWN || event->type == SDL_MOUSEBUTTONUP)
        on_button(window, &event->button, handle, context);
    else if (event->type == SDL_MOUSEWHEEL && event->wheel.y)
        handle(context, (Gesture){GESTURE_WHEEL, .y = event->wheel.y});
    else if ((event->type == SDL_KEYDOWN || event->type == SDL_KEYUP) && key_of(event->key.keysym.sym))
        handle(context, (Gesture){GESTURE_KEY, .key = key_of(event->key.keysym.sym),
                                  .down = event->type == SDL_KEYDOWN, .repeated = event->key.repeat});
    else if (event->type == SDL_QUIT)
        handle(context, (Gesture){.kind = GESTURE_CLOSE});
}
