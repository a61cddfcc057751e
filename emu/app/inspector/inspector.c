#include "app/inspector/parts.h"
#include "app/inspector/server.h"

#include <stdlib.h>
#include <string.h>

typedef enum Availability { ALWAYS, IN_A_LIVE_RUN, IN_A_REPLAY } Availability;

/* clang-format off */
static const struct {
    const char *name;
    Answerer *answer;
    Availability availability;
} requests[] = {
    {"news", answer_news, ALWAYS},
    {"diagnostics", answer_diagnostics, ALWAYS},
    {"output", answer_output, ALWAYS},
    {"screen", answer_screen, ALWAYS},
    {"past-screen", answer_past_screen, ALWAYS},
    {"pick", answer_pick, ALWAYS},
    {"entries", answer_entries, ALWAYS},
    {"entry", answer_entry, ALWAYS},
    {"search", answer_search, ALWAYS},
    {"memory", answer_memory, ALWAYS},
    {"controls", answer_controls, ALWAYS},
    {"flash", answer_flash, ALWAYS},
    {"flash-picture", answer_flash_picture, ALWAYS},
    {"step", answer_step, ALWAYS},
    {"step-types", answer_step_types, ALWAYS},
    {"touch", answer_touch, IN_A_LIVE_RUN},
    {"key", answer_key, IN_A_LIVE_RUN},
    {"hold", answer_hold, IN_A_LIVE_RUN},
    {"knob", answer_knob, IN_A_LIVE_RUN},
    {"reload", answer_reload, IN_A_LIVE_RUN},
    {"recording", answer_recording, IN_A_LIVE_RUN},
    {"scenario", answer_scenario, IN_A_LIVE_RUN},
    {"steer", answer_steer, IN_A_REPLAY},
};
/* clang-format on */

static void handle(void *context, Exchange *exchange)
{
    Inspector *self = context;
    size_t i = 0;
    while (i < COUNT(requests) && strcmp(requests[i].name, exchange->name) != 0)
        i++;
    if (i == COUNT(requests)) {
        answer_error(exchange, HTTP_NOT_FOUND, "there is no such request");
    } else if (!self->session->device) {
        answer_error(exchange, HTTP_UNAVAILABLE, "vlcm has ended");
    } else if (requests[i].availability == (is_replay(self) ? IN_A_LIVE_RUN : IN_A_REPLAY)) {
        answer_error(exchange, HTTP_CONFLICT, "%s",
                     is_replay(self) ? "a replay can only be watched" : "this is no replay");
    } else {
        history_catch_up(&self->history);
        requests[i].answer(self, exchange);
    }
}

Inspector *inspector_create(Session *session, Loop *loop, InspectorOwner owner)
{
    Inspector *self = xmalloc(sizeof *self);
    *self = (Inspector){.session = session,
                        .loop = loop,
                        .owner = owner,
                        .news.timer = timer_open(loop, self),
                        .steps.timer = timer_open(loop, self),
                        .hands.lease = timer_open(loop, self)};
    return self;
}

static void stop_observing(Inspector *self)
{
    steps_end(self);
    session_forget(self->session, self);
    session_forget(self->session, &self->steps.interpreter);
    interpreter_free(&self->steps.interpreter);
    history_end(&self->history);
}

/* The first change comes as the link opens, when the model is known and no byte has arrived. */
static void on_change(void *context)
{
    Inspector *self = context;
    if (!is_replay(self) && !self->downloads.has_started)
        downloads_start(self);
    news_changed(self);
}

void inspector_observe(Inspector *self)
{
    if (!self)
        return;
    stop_observing(self);
    self->starts++;
    history_start(&self->history, self->session, self->loop);
    self->history.is_dormant = self->owner.waits_for_f12 && !self->url;
    self->history.owns_authors = self->owner.is_alone;
    interpreter_init(&self->steps.interpreter, self->session, false);
    session_observe(self->session, (SessionObserver){.on_change = on_change, .context = self});
    news_changed(self);
}

bool inspector_listen(Inspector *self, const char *address, Error *error)
{
    self->url = server_start(self->loop, address, handle, self, error);
    self->history.is_dormant &= !self->url;
    return self->url != NULL;
}

const char *inspector_url(const Inspector *self)
{
    return self ? self->url : NULL;
}

void inspector_refresh(Inspector *self)
{
    if (self)
        news_changed(self);
}

void inspector_close(Inspector *self)
{
    if (!self)
        return;
    server_stop();
    news_end(self);
    stop_observing(self);
    downloads_end(self);
    flash_forget(self);
    loop_cancel_chores(self->loop, self);
    handle_close(self->news.timer);
    handle_close(self->steps.timer);
    handle_close(self->hands.lease);
    free(self->glass.still.pixels.items);
    free(self->url);
    free(self);
}
