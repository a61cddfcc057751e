#include "app/window/live_controls.h"

#include "app/console/terminal.h"
#include "app/session/knob.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

enum { KEY_RELOAD = KEY_F1 + 4, KEY_POWER_CYCLE };

static bool enter_is_knob(const LiveControls *controls)
{
    return controls->knob_goes_to_host || !vlcm_get_state(controls->session->device).has_keypad;
}

static void write_help(const LiveControls *controls, Buffer *help)
{
    vlcm_state state = vlcm_get_state(controls->session->device);
    if (controls->session->setup->cards.count)
        buffer_puts(help, "F5            reload the card\n");
    buffer_puts(help, "F6            power cycle\n");
    if (state.has_touch)
        buffer_puts(help, "Click, drag   the finger\n");
    if (state.has_keypad)
        buffer_printf(help,
                      "0-9, A-Z      keypad keys 0 to 35\n"
                      "Arrows        keys 36 to 39\n"
                      "%s\n"
                      "Bksp, Space   keys 42 and 43\n",
                      enter_is_knob(controls) ? "Esc           key 41" : "Enter, Esc    keys 40 and 41");
    if (controls->knob_goes_to_host || knob_is_usual(controls->session))
        buffer_puts(help, "Wheel, Enter  the printer's knob\n");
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
    if (key == '\r' && enter_is_knob(controls)) {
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

static void describe_link(const Link *link, Status *status)
{
    bool has_port = !link->connected && !link->ended && link->type != &stdio_link;
    snprintf(status->state, sizeof status->state, "%s %s%s%s", link->type->name, link_state_name(link),
             has_port ? " on " : "", has_port ? link->endpoint : "");
}

static void describe(void *context, Status *status)
{
    const LiveControls *controls = context;
    const Host *host = session_host(controls->session);
    uint64_t bytes = controls->bytes_received, frames = vlcm_get_state(controls->session->device).frames;
    describe_link(session_link(controls->session), status);
    if (host && host->exited)
        status_add_aside(status, host->status ? TONE_ALERT : TONE_PLAIN, "the host %s", host->how_it_ended);
    if (controls->recorder->problem)
        status_add_aside(status, TONE_WARNING, "the recording has stopped: %s",
                         strerror(controls->recorder->problem));
    const char *const recordings[] = {controls->recorder->problem ? NULL : controls->recorder->path,
                                      controls->writer->path, controls->audio_path};
    for (size_t i = 0; i < COUNT(recordings); i++)
        if (recordings[i])
            status_add_aside(status, TONE_ALERT, "recording %s", path_name(recordings[i]));
    status_add_aside(status, TONE_SOFT, "%" PRIu64 " byte%s, %" PRIu64 " frame%s", bytes, plural(bytes),
                     frames, plural(frames));
}

static void count_bytes(void *context, const Stimulus *stimulus)
{
    if (stimulus->kind == STIMULUS_BYTES)
        ((LiveControls *)context)->bytes_received += stimulus->size;
}

static char *add_golden(void *context, Error *error)
{
    return scenario_writer_add_screenshot(((LiveControls *)context)->writer, error);
}

bool live_controls_open(LiveControls *controls, Loop *loop, int scale, Error *error)
{
    Buffer help = {0};
    write_help(controls, &help);
    WindowOwner owner = {buffer_text(&help), on_gesture,
                         describe,           controls->writer->path ? add_golden : NULL,
                         controls,           controls->inspector};
    controls->window = session_window_open(controls->session, loop, scale, owner, error);
    buffer_free(&help);
    session_observe(controls->session, (SessionObserver){.context = controls, .on_stimulus = count_bytes});
    return controls->window != NULL;
}
