/* How things stand. A page asks for the news after the edition that it has, and is answered when there is
 * one. So it is never sent more than it has asked for, however slow it is. */
#include "app/console/describe.h"
#include "app/inspector/parts.h"
#include "app/scenario/actions.h"
#include "app/session/knob.h"
#include "base/unicode.h"

#include <stdlib.h>
#include <string.h>

enum { LONGEST_WAIT = 8000000, RESTING_WAIT = 100000, MAX_WAITERS = 8 };

static void add_link(cJSON *news, const Inspector *self)
{
    const Link *link = session_link(self->session);
    const Host *host = session_host(self->session);
    if (link) {
        cJSON *json = cJSON_AddObjectToObject(news, "link");
        cJSON_AddStringToObject(json, "kind", link->type->name);
        cJSON_AddStringToObject(json, "endpoint", link->endpoint);
        cJSON_AddStringToObject(json, "state", link_state_name(link));
        add_count(json, "host_baud", link->host_baud);
    }
    if (host) {
        cJSON *json = cJSON_AddObjectToObject(news, "host");
        Buffer command = {0};
        for (size_t i = 0; i < self->owner.host->count; i++) {
            buffer_puts(&command, i ? " " : "");
            append_printable(&command, self->owner.host->items[i], strlen(self->owner.host->items[i]), "");
        }
        cJSON_AddStringToObject(json, "command", buffer_text(&command));
        buffer_free(&command);
        cJSON_AddStringToObject(json, "ending", host->exited ? host->how_it_ended : "");
        add_count(json, "status", (uint64_t)host->status);
        add_count(json, "printed", host->printed_in_all);
    }
    if (is_replay(self))
        cJSON_AddStringToObject(news, "replay", self->owner.describe(self->owner.context));
}

static void add_counts(cJSON *news, const Inspector *self)
{
    const History *history = &self->history;
    cJSON *json = cJSON_AddObjectToObject(news, "history");
    add_count(json, "starts", self->starts);
    add_count(json, "first", history->first);
    add_count(json, "first_pictured", history_first_pictured(history));
    add_count(json, "end", history->end);
    add_count(json, "bytes_received", history->bytes_received);
    add_count(json, "bytes_sent", history->bytes_sent);
    add_count(json, "replies", history->replies);
    cJSON_AddBoolToObject(json, "is_resting", history->is_resting);

    uint64_t warnings = 0, notes = 0;
    const vlcm_diagnostic *diagnostic;
    for (size_t i = 0; (diagnostic = vlcm_diagnostic_at(self->session->device, i)); i++)
        *(diagnostic->severity == VLCM_NOTE ? &notes : &warnings) += diagnostic->count;
    add_count(news, "warnings", warnings);
    add_count(news, "notes", notes);
}

static void add_hardware(cJSON *news, const Inspector *self)
{
    vlcm_state state = vlcm_get_state(self->session->device);
    cJSON *json = cJSON_AddObjectToObject(news, "has");
    cJSON_AddBoolToObject(json, "touch", state.has_touch);
    cJSON_AddBoolToObject(json, "keypad", state.has_keypad);
    cJSON_AddBoolToObject(json, "knob", self->owner.knob_goes_to_host || knob_is_usual(self->session));
    cJSON_AddBoolToObject(json, "card", self->session->setup->cards.count > 0);
    add_count(json, "full_backlight", (uint64_t)state.full_backlight);
}

static void tell_news(Inspector *self, Exchange *exchange)
{
    /* The step's action alone, since a whole step would hasten the automatic refresh. */
    cJSON *news = cJSON_CreateObject();
    ask_state(&(Attempt){.interpreter = &self->steps.interpreter, .answer = news});
    add_count(news, "edition", self->news.edition);
    add_link(news, self);
    add_counts(news, self);
    add_hardware(news, self);
    answer_json(exchange, news);
}

static void tell_everybody(uv_timer_t *timer)
{
    Inspector *self = timer->data;
    history_catch_up(&self->history);
    while (self->session->device && self->news.waiters.count)
        tell_news(self, self->news.waiters.items[--self->news.waiters.count]);
}

void answer_news(Inspector *self, Exchange *exchange)
{
    News *news = &self->news;
    if (asked_number(exchange, "after", 0) != news->edition) {
        tell_news(self, exchange);
        return;
    }
    if (news->waiters.count == MAX_WAITERS) /* most likely their pages are gone */
        tell_everybody(news->timer);
    LIST_ADD(news->waiters, exchange);
    /* Only a look at the history ends its rest. */
    timer_after(news->timer, self->history.is_resting ? RESTING_WAIT : LONGEST_WAIT, tell_everybody);
}

/* The telling is left to a timer, since this is called in the middle of reading the link. */
void news_changed(Inspector *self)
{
    self->news.edition++;
    if (self->news.waiters.count && uv_timer_get_due_in(self->news.timer) > 1)
        timer_after(self->news.timer, 0, tell_everybody);
}

void news_end(Inspector *self)
{
    while (self->news.waiters.count)
        answer_error(self->news.waiters.items[--self->news.waiters.count], HTTP_UNAVAILABLE,
                     "vlcm has ended");
    free(self->news.waiters.items);
}

void answer_diagnostics(Inspector *self, Exchange *exchange)
{
    cJSON *json = cJSON_CreateObject(), *item;
    ask_diagnostics(&(Attempt){.interpreter = &self->steps.interpreter, .answer = json});
    cJSON *explanations = cJSON_AddObjectToObject(json, "explanations");
    cJSON_ArrayForEach(item, cJSON_GetObjectItem(json, "diagnostics"))
    {
        const char *code = cJSON_GetStringValue(cJSON_GetObjectItem(item, "code"));
        if (!cJSON_HasObjectItem(explanations, code))
            cJSON_AddStringToObject(explanations, code, look_up_code(code).explanation);
    }
    answer_json(exchange, json);
}

void answer_output(Inspector *self, Exchange *exchange)
{
    const Host *host = session_host(self->session);
    Buffer text = {0};
    if (host)
        append_printable(&text, host->printed.data, host->printed.size, "\n\r\t\033");
    cJSON *json = cJSON_CreateObject();
    cJSON_AddStringToObject(json, "text", buffer_text(&text));
    cJSON_AddBoolToObject(json, "is_cut", host && host->printed_in_all > host->printed.size);
    buffer_free(&text);
    answer_json(exchange, json);
}
