/* The steps that stand for a finger and for the keypad. */
#include "app/scenario/actions.h"
#include "app/scenario/explain.h"

#include <string.h>

static Verdict touch(Attempt *attempt, int x, int y, bool down)
{
    Error error;
    vlcm_state state = vlcm_get_state(attempt_device(attempt));
    if (down && (x >= state.width || y >= state.height))
        return attempt_say(attempt, FAILED, "(%d,%d) is outside the %dx%d screen", x, y, state.width,
                           state.height);
    attempt->interpreter->was_touched = true;
    return session_touch(attempt->interpreter->session, x, y, down, &error)
               ? PASSED
               : attempt_say(attempt, FAILED, "%s", error.message);
}

static Verdict press(Attempt *attempt, int x, int y)
{
    if (attempt->interpreter->session->finger_is_down)
        return attempt_say(attempt, FAILED,
                           "the finger is down already; `move` drags it, and `release` lifts it");
    /* A touch that came before the host had opened the port would be lost. */
    if (attempt_awaits_host(attempt) && !session_link(attempt->interpreter->session)->connected)
        return NOT_YET;
    return touch(attempt, x, y, true);
}

Verdict drive_press(Attempt *attempt)
{
    return press(attempt, (int)attempt->step->numbers[0], (int)attempt->step->numbers[1]);
}

static bool require_finger(Attempt *attempt)
{
    if (!attempt->interpreter->session->finger_is_down)
        attempt_say(attempt, FAILED, "no finger is down; `press` comes first");
    return attempt->interpreter->session->finger_is_down;
}

Verdict drive_move(Attempt *attempt)
{
    return require_finger(attempt)
               ? touch(attempt, (int)attempt->step->numbers[0], (int)attempt->step->numbers[1], true)
               : FAILED;
}

Verdict drive_release(Attempt *attempt)
{
    const Session *session = attempt->interpreter->session;
    return require_finger(attempt) ? touch(attempt, session->finger_x, session->finger_y, false) : FAILED;
}

/* A program polls, so the finger must stay long enough to be seen. */
static Verdict then_release(Attempt *attempt, Verdict pressed)
{
    const uint64_t length_of_a_tap = 30000;
    if (pressed == PASSED && interpreter_drives_program(attempt->interpreter))
        session_advance(attempt->interpreter->session, length_of_a_tap);
    return pressed == PASSED ? drive_release(attempt) : pressed;
}

Verdict drive_tap(Attempt *attempt)
{
    if (attempt_time_to_react(attempt))
        return attempt_go_on(attempt, attempt_time_to_react(attempt));
    return then_release(attempt, drive_press(attempt));
}

Verdict drive_tap_text(Attempt *attempt)
{
    int x, y;
    Error error;
    if (attempt_time_to_react(attempt))
        return attempt_go_on(attempt, attempt_time_to_react(attempt));
    session_settle(attempt->interpreter->session);
    if (vlcm_find_text(attempt_device(attempt), attempt->step->text, &x, &y, &error))
        return then_release(attempt, press(attempt, x, y));
    attempt_say(attempt, NOT_YET, "%s", error.message);
    explain_visible_text(attempt);
    return NOT_YET;
}

static Verdict key(Attempt *attempt, bool down)
{
    if (attempt_awaits_host(attempt) && !session_link(attempt->interpreter->session)->connected)
        return NOT_YET;
    return attempt_apply(attempt,
                         (Stimulus){STIMULUS_KEY, .numbers = {(uint64_t)attempt->step->numbers[0], down}});
}

Verdict drive_key_down(Attempt *attempt)
{
    return key(attempt, true);
}

Verdict drive_key_up(Attempt *attempt)
{
    return key(attempt, false);
}

Verdict drive_key(Attempt *attempt)
{
    Verdict pressed = key(attempt, true);
    return pressed == PASSED ? key(attempt, false) : pressed;
}
