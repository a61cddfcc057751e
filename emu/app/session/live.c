/* A session with a link: the wall clock, the host's process, and keeping the link in step with the module. */
#include "app/session/session.h"

void session_follow_wall_clock(Session *session)
{
    if (!session->link)
        return;
    uint64_t now = monotonic_microseconds();
    vlcm_advance(session->device, now - session->caught_up_at);
    session->caught_up_at = now;
}

static void on_timer(uv_timer_t *timer)
{
    session_follow_wall_clock(timer->data);
    session_changed(timer->data);
}

/* Under real timing the link is left unread while the line has this much to carry, which holds the host to
 * the line's pace. It is enough to bridge a late wake-up. */
static size_t backlog_limit(unsigned baud)
{
    const unsigned bytes_in_a_tenth_of_a_second = baud / 100;
    return 64 + bytes_in_a_tenth_of_a_second;
}

void session_update_link(Session *session)
{
    if (!session->link)
        return;
    vlcm_state state = vlcm_get_state(session->device);
    link_set_paused(session->link, state.bytes_on_the_way > backlog_limit(state.baud));
    /* A new rate waits for the line to empty, since the answer to the command that set it goes at the old
     * one. */
    link_show_module(session->link, state.idle ? state.baud : session->link->module_baud, state.busy);
    uint64_t delay = vlcm_next_activity(session->device);
    if (delay == VLCM_NEVER)
        uv_timer_stop(session->timer);
    else
        timer_after(session->timer, delay, on_timer);
}

static void on_received(void *context, const uint8_t *bytes, size_t size)
{
    Session *session = context;
    if (session->link->host_baud != session->host_baud) {
        session->host_baud = session->link->host_baud;
        session_apply(session, (Stimulus){STIMULUS_BAUD, .numbers = {session->host_baud}}, NULL);
    }
    session_write(session, bytes, size);
}

static void on_host_changed(void *context, bool connected)
{
    Session *session = context;
    session->has_had_host = true;
    if (connected)
        session_changed(session);
    else
        session_apply(session, (Stimulus){.kind = STIMULUS_HANG_UP}, NULL);
}

bool session_go_live(Session *session, uv_loop_t *loop, LinkSpec link, Error *error)
{
    session->loop = loop;
    session->timer = timer_open(loop, session);
    link.module_baud = vlcm_get_state(session->device).baud;
    session->link = link_open(loop, link, (LinkListener){on_received, on_host_changed, session}, error);
    session->caught_up_at = monotonic_microseconds();
    session_changed(session);
    return session->link != NULL;
}

static void on_aux_received(void *session, const uint8_t *bytes, size_t size)
{
    session_apply(session, (Stimulus){STIMULUS_AUX, .bytes = bytes, .size = size}, NULL);
}

static void on_aux_peer_changed(void *session, bool connected)
{
    (void)connected;
    session_changed(session);
}

bool session_open_aux(Session *session, const char *path, Error *error)
{
    if (!stimulus_apply(&(Stimulus){STIMULUS_AUX, .bytes = (const uint8_t *)""}, session->device, error))
        return false;
    session->aux_link = link_open(session->loop, (LinkSpec){.kind = LINK_PTY, .address = path},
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
    session_follow_wall_clock(session);
    session_changed(session);
}

void session_take_the_rest(Session *session)
{
    /* A kernel's buffers hold some tens of these rounds, and a host that never stops must not hold us. */
    for (int round = 0; round < 256; round++) {
        session_catch_up(session);
        /* What a host wrote before it exited all counts, however long it takes to draw. */
        bool has_more =
            session->link->paused || (session->host && session->host->exited && !link_drain(session->link));
        session_run_until_idle(session);
        if (!has_more)
            break;
    }
}
