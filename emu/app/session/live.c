#include "app/session/live.h"

#include "app/os/system.h"
#include "base/numbers.h"

#include <stdlib.h>

enum { PROGRAM_SLICE = 2000, LONGEST_CATCHING_UP = 20000 };

void live_follow_wall_clock(Live *live)
{
    if (!live)
        return;
    vlcm_device *device = live->session->device;
    uint64_t now = monotonic_microseconds(), left = now - live->caught_up_at;
    live->caught_up_at = now;
    while (vlcm_runs_program(device) && left > PROGRAM_SLICE) {
        uint64_t quiet = min_size(vlcm_next_activity(device), left);
        uint64_t slice = quiet > PROGRAM_SLICE ? quiet : PROGRAM_SLICE;
        vlcm_advance(device, slice);
        left -= slice;
        /* A program that outruns this computer goes slowly, or each round would be longer than the last. */
        if (monotonic_microseconds() - now > LONGEST_CATCHING_UP)
            return;
    }
    vlcm_advance(device, left);
}

static void before_stimulus(void *live)
{
    live_follow_wall_clock(live);
}

static void on_timer(uv_timer_t *timer)
{
    Live *live = timer->data;
    live_follow_wall_clock(live);
    session_changed(live->session);
}

/* Under real timing the link is left unread while the line has this much to carry, which holds the host to
 * the line's pace. It is enough to bridge a late wake-up. */
static size_t backlog_limit(unsigned baud)
{
    const unsigned bytes_in_a_tenth_of_a_second = baud / 100;
    return 64 + bytes_in_a_tenth_of_a_second;
}

static void keep_link_in_step(void *context)
{
    Live *live = context;
    vlcm_state state = vlcm_get_state(live->session->device);
    link_set_paused(live->link, state.bytes_on_the_way > backlog_limit(state.baud));
    /* A new rate waits for the line to empty, since the answer to the command that set it goes at the old
     * one. */
    link_show_module(live->link, state.idle ? state.baud : live->link->module_baud, state.busy);
    uint64_t delay = vlcm_next_activity(live->session->device);
    if (delay < PROGRAM_SLICE && vlcm_runs_program(live->session->device))
        delay = PROGRAM_SLICE;
    if (delay == VLCM_NEVER)
        uv_timer_stop(live->timer);
    else
        timer_after(live->timer, delay, on_timer);
}

static void send_replies(void *live, const Stimulus *stimulus)
{
    if (stimulus->kind == STIMULUS_REPLY)
        link_send(((Live *)live)->link, stimulus->bytes, stimulus->size);
}

static void send_aux_output(void *context, const uint8_t *bytes, size_t size)
{
    const Live *live = context;
    if (live->aux_link)
        link_send(live->aux_link, bytes, size);
}

static void on_received(void *context, const uint8_t *bytes, size_t size)
{
    Live *live = context;
    if (live->link->host_baud != live->host_baud) {
        live->host_baud = live->link->host_baud;
        session_apply(live->session, (Stimulus){STIMULUS_BAUD, .numbers = {live->host_baud}}, NULL);
    }
    session_write(live->session, bytes, size);
}

static void on_host_changed(void *context, bool connected)
{
    Live *live = context;
    live->has_had_host = true;
    if (connected)
        session_changed(live->session);
    else
        session_apply(live->session, (Stimulus){.kind = STIMULUS_HANG_UP}, NULL);
}

LinkSpec usual_link_for(const Names *host_command)
{
    return system_has_ptys                ? (LinkSpec){&pty_link, NULL}
           : host_wants_url(host_command) ? (LinkSpec){&tcp_link, "0"}
                                          : (LinkSpec){&pipe_link, NULL};
}

bool live_start(Session *session, Loop *loop, LinkSpec link, Error *error)
{
    system_sharpen_timers();
    Live *live = session->live = xmalloc(sizeof *live);
    *live = (Live){.session = session, .loop = loop, .timer = timer_open(loop, live)};
    live->link = link_open(loop, link.type, link.address, vlcm_get_state(session->device).baud,
                           (LinkListener){on_received, on_host_changed, live}, error);
    live->caught_up_at = monotonic_microseconds();
    if (!live->link)
        return false;
    session_observe(session, (SessionObserver){.context = live,
                                               .on_change = keep_link_in_step,
                                               .on_stimulus = send_replies,
                                               .before_stimulus = before_stimulus,
                                               .on_aux_output = send_aux_output});
    session_changed(session);
    return true;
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

bool live_open_aux(Live *live, LinkSpec link, Error *error)
{
    if (!stimulus_apply(&(Stimulus){STIMULUS_AUX, .bytes = (const uint8_t *)""}, live->session->device,
                        error))
        return false;
    live->aux_link = link_open(live->loop, link.type, link.address, 0,
                               (LinkListener){on_aux_received, on_aux_peer_changed, live->session}, error);
    return live->aux_link != NULL;
}

static void on_host_news(void *session)
{
    session_changed(session);
}

bool live_start_host(Live *live, HostPlan plan, Error *error)
{
    if (live->host) {
        host_end(live->host);
        live->host = NULL;
        link_drain(live->link);
    }
    plan.port = live->link->endpoint;
    plan.url_start = live->link->type->url_start;
    plan.on_change = on_host_news;
    plan.context = live->session;
    live->host = host_start(live->loop, &plan, error);
    return live->host != NULL;
}

static bool host_has_exited(const Live *live)
{
    return live->host && live->host->exited;
}

void live_catch_up(Live *live)
{
    if (!live)
        return;
    bool had_exited = host_has_exited(live);
    link_drain(live->link);
    if (live->aux_link)
        link_drain(live->aux_link);
    if (host_has_exited(live) && !had_exited) /* it must be seen with all that it wrote */
        link_drain(live->link);
    if (live->host)
        process_take_output(live->host->process);
    live_follow_wall_clock(live);
    session_changed(live->session);
}

/* Whoever stops a run will not wait for a slow program to get round to its input. */
static void let_program_finish(Live *live)
{
    const uint64_t longest = 500000, start = monotonic_microseconds();
    live_catch_up(live);
    while (!vlcm_get_state(live->session->device).idle && monotonic_microseconds() - start < longest)
        session_advance(live->session, PROGRAM_SLICE);
}

void live_take_the_rest(Live *live)
{
    if (vlcm_runs_program(live->session->device) && !host_has_exited(live) && !live->link->ended) {
        let_program_finish(live);
        return;
    }
    /* A kernel's buffers hold some tens of these rounds, and a host that never stops must not hold us. */
    for (int round = 0; round < 256; round++) {
        live_catch_up(live);
        /* What a host wrote before it exited all counts, however long it takes to draw. */
        bool has_more = live->link->paused || (host_has_exited(live) && !link_drain(live->link));
        session_run_until_idle(live->session);
        if (!has_more)
            break;
    }
}

void live_end(Live *live)
{
    if (!live)
        return;
    session_forget(live->session, live);
    handle_close(live->timer);
    host_end(live->host);
    live->host = NULL;
    link_close(live->aux_link);
    link_close(live->link);
    live->session->live = NULL;
    free(live);
}
