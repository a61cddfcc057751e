/* The page's finger, keys and knob, and its buttons. */
#include "app/inspector/parts.h"
#include "app/session/knob.h"
#include "base/numbers.h"

#include <string.h>

/* A page that holds something down says so each second. If it falls silent, it is gone, and lets go. */
enum { LEASE_MICROSECONDS = 3000000, KEYS = 64 };

static void let_go(uv_timer_t *lease)
{
    Inspector *self = lease->data;
    Session *session = self->session;
    if (self->hands.has_finger_down && session->finger_is_down)
        session_touch(session, session->finger_x, session->finger_y, false, NULL);
    for (uint64_t key = 0; key < KEYS; key++)
        if (self->hands.keys >> key & 1)
            session_apply(session, (Stimulus){STIMULUS_KEY, .numbers = {key, false}}, NULL);
    self->hands = (Hands){.lease = lease};
}

void answer_hold(Inspector *self, Exchange *exchange)
{
    if (self->hands.has_finger_down || self->hands.keys)
        timer_after(self->hands.lease, LEASE_MICROSECONDS, let_go);
    answer_json(exchange, NULL);
}

void answer_touch(Inspector *self, Exchange *exchange)
{
    vlcm_state state = vlcm_get_state(self->session->device);
    size_t x = min_size(asked_number(exchange, "x", 0), (size_t)state.width - 1);
    size_t y = min_size(asked_number(exchange, "y", 0), (size_t)state.height - 1);
    bool down = asked_flag(exchange, "down");
    Error error;
    if (!session_touch(self->session, (int)x, (int)y, down, &error)) {
        answer_error(exchange, HTTP_CONFLICT, "%s", error.message);
        return;
    }
    self->hands.has_finger_down = down;
    answer_hold(self, exchange);
}

void answer_key(Inspector *self, Exchange *exchange)
{
    uint64_t key = asked_number(exchange, "key", KEYS);
    bool down = asked_flag(exchange, "down");
    if (key >= KEYS || !vlcm_get_state(self->session->device).has_keypad) {
        answer_error(exchange, HTTP_CONFLICT, "the module has no such key");
        return;
    }
    session_apply(self->session, (Stimulus){STIMULUS_KEY, .numbers = {key, down}}, NULL);
    self->hands.keys = (self->hands.keys & ~((uint64_t)1 << key)) | (uint64_t)down << key;
    answer_hold(self, exchange);
}

void answer_knob(Inspector *self, Exchange *exchange)
{
    const char *event = asked_text(exchange, "event");
    if (strcmp(event, "left") != 0 && strcmp(event, "right") != 0 && strcmp(event, "press") != 0) {
        answer_error(exchange, HTTP_BAD_REQUEST, "a knob knows left, right and press");
        return;
    }
    knob_use(self->session, event, self->owner.knob_goes_to_host);
    answer_json(exchange, NULL);
}

void answer_reload(Inspector *self, Exchange *exchange)
{
    Error error;
    if (!reloader_reload(self->owner.reloader, &error)) {
        answer_error(exchange, HTTP_CONFLICT, "%s", error.message);
        return;
    }
    cJSON *json = cJSON_CreateObject();
    cJSON_AddStringToObject(json, "outcome", reloader_outcome(self->owner.reloader));
    answer_json(exchange, json);
}

void answer_steer(Inspector *self, Exchange *exchange)
{
    self->owner.steer(self->owner.context, asked_text(exchange, "order"));
    news_changed(self);
    answer_json(exchange, NULL);
}
