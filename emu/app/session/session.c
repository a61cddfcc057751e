#include "app/session/session.h"

#include "app/os/signals.h"
#include "base/numbers.h"

#include <stdlib.h>

#define MAX_KEPT_AUX_OUTPUT MIB

void session_observe(Session *session, SessionObserver observer)
{
    LIST_ADD(session->observers, observer);
}

void session_forget(Session *session, const void *observers_context)
{
    size_t count = session->observers.count;
    session->observers.count = 0;
    for (size_t i = 0; i < count; i++)
        if (session->observers.items[i].context != observers_context)
            session->observers.items[session->observers.count++] = session->observers.items[i];
}

void session_on_event(void *user, const vlcm_event *event)
{
    const Session *session = user;
    for (size_t i = 0; i < session->observers.count; i++)
        if (session->observers.items[i].on_event)
            session->observers.items[i].on_event(session->observers.items[i].context, event);
}

bool session_start(Session *session, Setup *setup, Error *error)
{
    session->setup = setup;
    session->device = setup_create_device(setup, session_on_event, session, error);
    return session->device && setup_set(setup, "model", vlcm_get_state(session->device).model, error);
}

static void announce(const Session *session, Stimulus stimulus)
{
    stimulus.time = vlcm_get_state(session->device).microseconds;
    for (size_t i = 0; i < session->observers.count; i++)
        if (session->observers.items[i].on_stimulus)
            session->observers.items[i].on_stimulus(session->observers.items[i].context, &stimulus);
}

static void pass_output_on(Session *session)
{
    uint8_t bytes[16 * KIB];
    for (size_t size; (size = vlcm_read(session->device, bytes, sizeof bytes));)
        announce(session, (Stimulus){STIMULUS_REPLY, .bytes = bytes, .size = size});
    for (size_t size; (size = vlcm_aux_read(session->device, bytes, sizeof bytes));) {
        for (size_t i = 0; i < session->observers.count; i++)
            if (session->observers.items[i].on_aux_output)
                session->observers.items[i].on_aux_output(session->observers.items[i].context, bytes, size);
        if (session->aux_output.size > MAX_KEPT_AUX_OUTPUT)
            buffer_drop_front(&session->aux_output, MAX_KEPT_AUX_OUTPUT / 2);
        buffer_append(&session->aux_output, bytes, size);
    }
}

void session_changed(Session *session)
{
    pass_output_on(session);
    for (size_t i = 0; i < session->observers.count; i++)
        if (session->observers.items[i].on_change)
            session->observers.items[i].on_change(session->observers.items[i].context);
}

bool session_apply(Session *session, Stimulus stimulus, Error *error)
{
    /* Bytes go in pieces, so that replies are taken out faster than any stream of requests can pile them up.
     */
    const size_t piece = 128;
    for (size_t i = 0; i < session->observers.count; i++)
        if (session->observers.items[i].before_stimulus)
            session->observers.items[i].before_stimulus(session->observers.items[i].context);
    announce(session, stimulus);
    session->has_had_bytes |= stimulus.kind == STIMULUS_BYTES;
    bool applied = stimulus.kind == STIMULUS_BYTES || stimulus_apply(&stimulus, session->device, error);
    for (size_t done = 0; stimulus.kind == STIMULUS_BYTES && done < stimulus.size; done += piece) {
        vlcm_write(session->device, stimulus.bytes + done, min_size(piece, stimulus.size - done));
        pass_output_on(session);
    }
    session_changed(session);
    return applied;
}

void session_write(Session *session, const uint8_t *bytes, size_t size)
{
    session_apply(session, (Stimulus){STIMULUS_BYTES, .bytes = bytes, .size = size}, NULL);
}

bool session_touch(Session *session, int x, int y, bool down, Error *error)
{
    if (!vlcm_get_state(session->device).has_touch)
        return FAIL(error, "%s has no touch panel", vlcm_get_state(session->device).model);
    session->finger_x = x;
    session->finger_y = y;
    session->finger_is_down = down;
    return session_apply(session, (Stimulus){STIMULUS_TOUCH, .numbers = {(uint64_t)x, (uint64_t)y, down}},
                         error);
}

void session_settle(Session *session)
{
    if (vlcm_get_state(session->device).refresh_pending)
        session_apply(session, (Stimulus){.kind = STIMULUS_SETTLE}, NULL);
}

void session_advance(Session *session, uint64_t microseconds)
{
    /* A program's time takes work, so it passes in slices, with an ear for Ctrl-C. */
    const uint64_t shortest_slice = 50000;
    while (vlcm_runs_program(session->device) && microseconds > shortest_slice && !was_interrupted()) {
        uint64_t quiet = min_size(vlcm_next_activity(session->device), microseconds);
        uint64_t slice = quiet > shortest_slice ? quiet : shortest_slice;
        vlcm_advance(session->device, slice);
        pass_output_on(session);
        microseconds -= slice;
    }
    vlcm_advance(session->device, was_interrupted() ? min_size(microseconds, shortest_slice) : microseconds);
    session_changed(session);
}

void session_run_until_idle(Session *session)
{
    /* A finger that is held, or a loop that answers, can keep the line busy for ever once the input is done.
     */
    const uint64_t longest_afterwards = vlcm_runs_program(session->device) ? 1000000 : 600000000;
    uint64_t input_done_at = 0;
    for (vlcm_state state; !(state = vlcm_get_state(session->device)).idle;) {
        input_done_at = state.bytes_on_the_way || state.queued_frames || !input_done_at ? state.microseconds
                                                                                        : input_done_at;
        if (state.microseconds - input_done_at > longest_afterwards)
            break;
        vlcm_advance(session->device, vlcm_next_activity(session->device));
        pass_output_on(session);
    }
    session_changed(session);
}

void session_end(Session *session)
{
    vlcm_destroy(session->device);
    buffer_free(&session->aux_output);
    buffer_free(&session->knob);
    free(session->observers.items);
    *session = (Session){0};
}
