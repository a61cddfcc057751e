/* From SDL's events to gestures on the glass. */
#include "app/window/parts.h"
#include "base/numbers.h"

typedef struct Spot {
    int x, y; /* the nearest pixel of the glass */
    bool in_window, on_glass;
} Spot;

static Spot locate(const Window *window, int x, int y)
{
    int width, height, pixels_across, pixels_down;
    sdl.GetWindowSize(window->frame, &width, &height);
    sdl.GetRendererOutputSize(window->renderer, &pixels_across, &pixels_down);
    vlcm_image glass = window->view.glass;
    Spot spot = {.in_window = x >= 0 && y >= 0 && x < width && y < height && window->glass.w};
    if (!spot.in_window)
        return spot;
    spot.x = (int)((int64_t)x * pixels_across * glass.width / width / window->glass.w);
    spot.y = (int)((int64_t)y * pixels_down * glass.height / height / window->glass.h);
    return (Spot){min_int(spot.x, glass.width - 1), min_int(spot.y, glass.height - 1), true,
                  spot.x < glass.width && spot.y < glass.height};
}

static void release(Window *window, GestureHandler *handle, void *context)
{
    if (window->touching)
        handle(context, (Gesture){GESTURE_TOUCH, .x = window->touch_x, .y = window->touch_y});
    window->touching = false;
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
    else if (window->touching)
        touch(window, spot, handle, context);
}

static void on_button(Window *window, const SDL_MouseButtonEvent *button, GestureHandler *handle,
                      void *context)
{
    Spot spot = locate(window, button->x, button->y);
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
        on_motion(window, locate(window, event->motion.x, event->motion.y), handle, context);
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
