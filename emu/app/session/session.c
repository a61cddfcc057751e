#include "app/session/session.h"

#include "app/input/input.h"

#include <assert.h>

#define MAX_KEPT_AUX_OUTPUT MIB

void session_observe(Session *session, SessionObserver observer)
{
    assert(session->observer_count < MAX_SESSION_OBSERVERS);
    session->observers[session->observer_count++] = observer;
}

static void on_event(void *user, const vlcm_event *event)
{
    const Session *session = user;
    for (size_t i = 0; i < session->observer_count; i++)
        if (session->observers[i].on_event)
            session->observers[i].on_event(session->observers[i].context, event);
}

bool session_start(Session *session, const Setup *setup, Error *error)
{
    session->device = setup_create_device(setup, on_event, session, error);
    return session->device != NULL;
}

static void pass_output_on(Session *session)
{
    uint8_t bytes[LINK_READ_BYTES];
    for (size_t size; (size = vlcm_read(session->device, bytes, sizeof bytes));) {
        if (session->link)
            link_send(session->link, bytes, size);
        if (session->replies)
            buffer_append(session->replies, bytes, size);
    }
    for (size_t size; (size = vlcm_aux_read(session->device, bytes, sizeof bytes));) {
        if (session->aux_link)
            link_send(session->aux_link, bytes, size);
        if (session->aux_output.size > MAX_KEPT_AUX_OUTPUT)
            buffer_drop_front(&session->aux_output, MAX_KEPT_AUX_OUTPUT / 2);
        buffer_append(&session->aux_output, bytes, size);
    }
}

static void follow_wall_clock(Session *session)
{
    if (!session->link)
        return;
    uint64_t now = monotonic_microseconds();
    vlcm_advance(session->device, now - session->caught_up_at);
    session->caught_up_at = now;
}

static void on_timer(uv_timer_t *timer)
{
    follow_wall_clock(timer->data);
    session_changed(timer->data);
}

void session_changed(Session *session)
{
    pass_output_on(session);
    if (session->timer) {
        uint64_t delay = vlcm_next_activity(session->device);
        if (delay == VLCM_NEVER)
            uv_timer_stop(session->timer);
        else
            timer_after(session->timer, delay, on_timer);
    }
    for (size_t i = 0; i < session->observer_count; i++)
        if (session->observers[i].on_change)
            session->observers[i].on_change(session->observers[i].context);
}

void session_write(Session *session, const uint8_t *bytes, size_t size)
{
    /* In pieces, so that replies are taken out faster than any stream of requests can pile them up. */
    const size_t piece = 128;
    follow_wall_clock(session);
    for (size_t done = 0; done < size; done += piece) {
        vlcm_write(session->device, bytes + done, min_size(piece, size - done));
        pass_output_on(session);
    }
    session_changed(session);
}

void session_advance(Session *session, uint64_t microseconds)
{
    vlcm_advance(session->device, microseconds);
    session_changed(session);
}

static void on_received(void *session, const uint8_t *bytes, size_t size)
{
    session_write(session, bytes, size);
}

static void on_host_changed(void *context, bool connected)
{
    Session *session = context;
    if (!connected)
        vlcm_hang_up(session->device);
    session_changed(session);
}

bool session_go_live(Session *session, uv_loop_t *loop, LinkSpec link, Error *error)
{
    session->loop = loop;
    session->link = link_open(loop, link, (LinkListener){on_received, on_host_changed, session}, error);
    if (!session->link)
        return false;
    session->timer = timer_open(loop, session);
    session->caught_up_at = monotonic_microseconds();
    session_changed(session);
    return true;
}

static void on_aux_received(void *context, const uint8_t *bytes, size_t size)
{
    Session *session = context;
    follow_wall_clock(session);
    vlcm_aux_write(session->device, bytes, size);
    session_changed(session);
}

static void on_aux_peer_changed(void *session, bool connected)
{
    (void)connected;
    session_changed(session);
}

bool session_open_aux(Session *session, const char *path, Error *error)
{
    if (!vlcm_aux_write(session->device, "", 0))
        return FAIL(error, "%s has no second port", vlcm_get_state(session->device).model);
    session->aux_link = link_open(session->loop, (LinkSpec){LINK_PTY, path},
                                  (LinkListener){on_aux_received, on_aux_peer_changed, session}, error);
    return session->aux_link != NULL;
}

static void on_host_exit(void *session)
{
    session_changed(session);
}

bool session_start_host(Session *session, HostPlan plan, Error *error)
{
    host_end(session->host);
    session->host = NULL;
    link_drain(session->link);
    plan.port = session->link->endpoint;
    plan.on_exit = on_host_exit;
    plan.context = session;
    session->host = host_start(session->loop, &plan, error);
    return session->host != NULL;
}

void session_catch_up(Session *session)
{
    if (!session->link)
        return;
    if (session->host) /* first, so that a host that has exited is seen with all that it wrote */
        host_poll(session->host);
    link_drain(session->link);
    if (session->aux_link)
        link_drain(session->aux_link);
    follow_wall_clock(session);
    pass_output_on(session);
}

bool session_play(Session *session, const char *path, Error *error)
{
    Input input;
    if (!input_open(&input, path, error))
        return false;
    InputItem item;
    bool readable;
    while ((readable = input_next(&input, &item, error)) && item.kind != INPUT_END)
        session_write(session, item.bytes, item.size);
    input_close(&input);
    return readable;
}

void session_end(Session *session)
{
    host_end(session->host);
    link_close(session->link);
    link_close(session->aux_link);
    handle_close(session->timer);
    vlcm_destroy(session->device);
    buffer_free(&session->aux_output);
    *session = (Session){0};
}
