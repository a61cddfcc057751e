#include "app/window/live_controls.h"

#include "app/console/terminal.h"
#include "app/session/knob.h"

#include <stdlib.h>
#include <string.h>

enum { KEY_RELOAD = KEY_F1 + 4, KEY_POWER_CYCLE };

#define MODULE_HELP "F5            reload the card\nF6            power cycle\n"
#define KNOB_HELP "Wheel, Enter  a printer's knob\n"
#define FINGER_HELP "Click, drag   the finger\n"
#define KEYPAD_HELP                                                                                          \
    "0-9, A-Z      keypad keys 0 to 35\n"                                                                    \
    "Arrows        keys 36 to 39\n"                                                                          \
    "Enter, Esc    keys 40 and 41\n"                                                                         \
    "Bksp, Space   keys 42 and 43\n"

static const char *help_for(vlcm_state state)
{
    if (state.has_keypad)
        return MODULE_HELP FINGER_HELP KEYPAD_HELP KNOB_HELP;
    return state.has_touch ? MODULE_HELP FINGER_HELP KNOB_HELP : MODULE_HELP KNOB_HELP;
}

/* -1 for none. */
static int keypad_key(int key)
{
    static const int others[] = {KEY_UP, KEY_DOWN, KEY_LEFT, KEY_RIGHT, '\r', '\033', '\b', ' '};
    for (int i = 0; i < (int)COUNT(others); i++)
        if (others[i] == key)
            return 36 + i;
    return key >= '0' && key <= '9' ? key - '0' : key >= 'a' && key <= 'z' ? key - 'a' + 10 : -1;
}

static void knob_event(LiveControls *controls, const char *event)
{
    knob_use(controls->session, event, controls->knob_goes_to_host);
    session_window_say(controls->window, "knob: %s", event);
}

static void on_key(LiveControls *controls, int key, bool down)
{
    Session *session = controls->session;
    Error error;
    bool has_keypad = vlcm_get_state(session->device).has_keypad;
    if (key == '\r' && (controls->knob_goes_to_host || !has_keypad)) {
        if (down)
            knob_event(controls, "press");
    } else if (key == KEY_RELOAD && down) {
        bool reloaded = reloader_reload(controls->reloader, &error);
        session_window_say(controls->window, "%s",
                           reloaded ? reloader_outcome(controls->reloader) : error.message);
    } else if (key == KEY_POWER_CYCLE && down) {
        session_apply(session, (Stimulus){.kind = STIMULUS_POWER_CYCLE}, NULL);
        session_window_say(controls->window, "the module has restarted");
    } else if (has_keypad && keypad_key(key) >= 0) {
        session_apply(session, (Stimulus){STIMULUS_KEY, .numbers = {(uint64_t)keypad_key(key), down}}, NULL);
    }
}

static void on_gesture(void *context, Gesture gesture)
{
    LiveControls *controls = context;
    Error error;
    if (gesture.kind == GESTURE_TOUCH &&
        !session_touch(controls->session, gesture.x, gesture.y, gesture.down, &error))
        session_window_say(controls->window, "%s", error.message);
    else if (gesture.kind == GESTURE_KEY && !gesture.repeated)
        on_key(controls, gesture.key, gesture.down);
    for (int step = 0; gesture.kind == GESTURE_WHEEL && step < abs(gesture.y); step++)
        knob_event(controls, gesture.y > 0 ? "left" : "right");
}

static void describe(void *context, Buffer *status)
{
    const Link *link = session_link(((LiveControls *)context)->session);
    buffer_printf(status, "%s %s", link->type->name, link->connected ? "connected" : "waiting");
}

static char *add_golden(void *context, Error *error)
{
    return scenario_writer_add_screenshot(((LiveControls *)context)->writer, error);
}

bool live_controls_open(LiveControls *controls, Loop *loop, int scale, Error *error)
{
    WindowOwner owner = {help_for(vlcm_get_state(controls->session->device)), on_gesture, describe,
                         controls->writer->path ? add_golden : NULL, controls};
    controls->window = session_window_open(controls->session, loop, scale, owner, error);
    return controls->window != NULL;
}
