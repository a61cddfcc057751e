#include "app/inspector/history.h"

#include "app/console/traffic.h"
#include "base/numbers.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#define MAX_KEPT_BYTES (8 * MIB)
/* The causes of changes in the film that are no one frame. */
#define BY_THE_MODULE UINT64_MAX
#define WHILE_RESTING (UINT64_MAX - 1)
enum { MAX_ENTRIES = 1 << 17, BYTES_OF_A_SET_SHOWN = 64 };

static Entry *at(const History *history, uint64_t id)
{
    return &history->entries[id % MAX_ENTRIES];
}

const Entry *history_entry(const History *history, uint64_t id)
{
    return id >= history->first && id < history->end ? at(history, id) : NULL;
}

vlcm_frame history_frame(const History *history, const Entry *entry)
{
    return (vlcm_frame){entry->number, entry->offset, history->bytes + entry->start % MAX_KEPT_BYTES,
                        min_size(entry->size, MAX_ENTRY_BYTES)};
}

static void make_room(History *history)
{
    history->first += history->end - history->first == MAX_ENTRIES;
    /* The oldest entry is out of the processor's cache, so it is read only when its bytes are at risk. */
    while (history->bytes_end - history->bytes_start > MAX_KEPT_BYTES) {
        history->bytes_start = at(history, history->first)->start;
        history->first += history->bytes_end - history->bytes_start > MAX_KEPT_BYTES;
    }
}

/* The ring of bytes has room past its end, so that an entry's always lie in one piece. */
static void add(History *history, EntryKind kind, uint64_t microseconds, vlcm_frame frame)
{
    size_t kept = min_size(frame.size, MAX_ENTRY_BYTES);
    uint64_t start = history->bytes_end;
    history->bytes_end += kept;
    make_room(history);
    if (kept)
        memcpy(history->bytes + start % MAX_KEPT_BYTES, frame.command, kept);
    *at(history, history->end++) = (Entry){.microseconds = microseconds,
                                           .number = frame.number,
                                           .offset = frame.offset,
                                           .start = start,
                                           .position = history->film.latest.position,
                                           .area = NO_RECT,
                                           .size = (uint32_t)frame.size,
                                           .kind = (uint8_t)kind,
                                           .may_draw = kind == ENTRY_FRAME};
}

static void add_text(History *history, EntryKind kind, uint64_t microseconds, Buffer *text)
{
    add(history, kind, microseconds, (vlcm_frame){.command = text->data, .size = text->size});
    buffer_free(text);
}

static void set_resting(History *history, bool resting)
{
    history->is_resting = resting;
    if (history->owns_authors)
        vlcm_pause_authors(history->session->device, resting);
}

static void take_picture(History *history, uint64_t cause)
{
    if (history->is_resting || !history->session->device)
        return;
    uint64_t start = uv_hrtime();
    Rect changed;
    vlcm_image screen = vlcm_watch_screen(history->session->device, &changed);
    film_add(&history->film, screen, changed, cause);
    for (; history->unpictured < history->end; history->unpictured++) {
        at(history, history->unpictured)->position = history->film.latest.position;
        at(history, history->unpictured)->has_picture = true;
    }
    allowance_charge(&history->allowance, start);
}

/* The entries from this one on all leave the screen as it is now. */
static uint64_t last_to_act(const History *history)
{
    uint64_t id = history->end;
    while (id > history->unpictured && id > history->first)
        if (at(history, --id)->may_draw)
            break;
    return id;
}

/* Between frames. A listener must not change the device, so resting begins and ends only here. */
void history_catch_up(History *history)
{
    const vlcm_device *device = history->session->device;
    allowance_top_up(&history->allowance, history->bytes_received);
    if (!device)
        return;
    bool resumes = history->is_resting && !history->allowance.is_spent;
    if (history->is_resting != history->allowance.is_spent)
        set_resting(history, history->allowance.is_spent);
    if (resumes)
        history->unpictured = last_to_act(history);
    if (resumes || history->unpictured < history->end)
        take_picture(history, resumes ? WHILE_RESTING : BY_THE_MODULE);
}

static void on_change(void *history)
{
    history_catch_up(history);
}

static void end_frame(History *history, const vlcm_event *event)
{
    if (history_entry(history, history->running)) {
        at(history, history->running)->area = event->area;
        at(history, history->running)->duration = (uint32_t)min_size(event->duration, UINT32_MAX);
    }
    take_picture(history, history->running);
    history->running = NO_ENTRY;
}

static void add_warning(History *history, const vlcm_event *event)
{
    Buffer text = {0};
    buffer_puts(&text, event->diagnostic->code);
    buffer_byte(&text, ' ');
    buffer_puts(&text, event->diagnostic->message);
    add_text(history, ENTRY_WARNING, event->microseconds, &text);
    if (history_entry(history, history->running))
        at(history, history->running)->is_warned = true;
}

/* A program's bytes are listed as frames wherever they make one of the model's. */
static void add_burst(History *history, const vlcm_event *event)
{
    bool has_such_frames = strcmp(vlcm_get_state(history->session->device).model, "dgus2") == 0;
    EntryKind kind = is_from_host(event) ? ENTRY_FRAME : ENTRY_REPLY;
    take_picture(history, BY_THE_MODULE);
    history->replies += kind == ENTRY_REPLY;
    for (vlcm_frame rest = {.command = event->frame.command, .size = event->frame.size}; rest.size;) {
        LeadingFrame frame = has_such_frames ? leading_frame(rest.command, rest.size) : (LeadingFrame){0};
        add(history, kind, event->microseconds, frame.size ? frame.inside : rest);
        at(history, history->end - 1)->is_raw = !frame.size;
        size_t taken = frame.size ? frame.size : rest.size;
        rest.command += taken;
        rest.size -= taken;
    }
}

static void on_event(void *context, const vlcm_event *event)
{
    History *history = context;
    if (history->is_dormant) {
        history->replies += event->kind == VLCM_EVENT_REPLY;
    } else if (event->kind == VLCM_EVENT_FRAME) {
        take_picture(history, BY_THE_MODULE);
        history->running = history->end;
        add(history, ENTRY_FRAME, event->microseconds, event->frame);
    } else if (event->kind == VLCM_EVENT_DONE) {
        end_frame(history, event);
    } else if (event->kind == VLCM_EVENT_BYTES || (event->kind == VLCM_EVENT_REPLY && event->duration)) {
        add_burst(history, event);
    } else if (event->kind == VLCM_EVENT_REPLY) {
        history->replies++;
        add(history, ENTRY_REPLY, event->microseconds,
            (vlcm_frame){.command = event->frame.command, .size = event->frame.size});
    } else if (event->kind == VLCM_EVENT_DIAGNOSTIC && event->diagnostic->severity != VLCM_NOTE) {
        add_warning(history, event);
    }
}

static void describe_action(const Stimulus *stimulus, Buffer *text)
{
    int first = (int)stimulus->numbers[0], second = (int)stimulus->numbers[1];
    if (stimulus->kind == STIMULUS_TOUCH)
        buffer_printf(text, "%s %d %d", stimulus->numbers[2] ? "touch" : "release", first, second);
    else if (stimulus->kind == STIMULUS_KEY)
        buffer_printf(text, "key %s %d", second ? "down" : "up", first);
    else if (stimulus->kind == STIMULUS_ADC)
        buffer_printf(text, "adc %d %d", first, second);
    else if (stimulus->kind == STIMULUS_POWER_CYCLE)
        buffer_puts(text, "power-cycle");
    else if (stimulus->kind == STIMULUS_HANG_UP)
        buffer_puts(text, "hang-up");
    else if (stimulus->kind == STIMULUS_CARD)
        buffer_puts(text, "load-card");
    if (stimulus->kind == STIMULUS_PIN) {
        stimulus_spell_pin(stimulus, text);
        text->size--; /* its line end */
    }
    if (stimulus->kind != STIMULUS_SET)
        return;
    buffer_printf(text, "set 0x%04X ", (unsigned)first);
    buffer_hex(text, stimulus->bytes, min_size(stimulus->size, BYTES_OF_A_SET_SHOWN));
    buffer_puts(text, stimulus->size > BYTES_OF_A_SET_SHOWN ? " ..." : "");
}

static void on_stimulus(void *context, const Stimulus *stimulus)
{
    History *history = context;
    history->bytes_received += stimulus->kind == STIMULUS_BYTES ? stimulus->size : 0;
    history->bytes_sent += stimulus->kind == STIMULUS_REPLY ? stimulus->size : 0;
    if (history->is_dormant)
        return;
    Buffer text = {0};
    describe_action(stimulus, &text);
    if (!text.size)
        return;
    add_text(history, ENTRY_ACTION, stimulus->time, &text);
    at(history, history->end - 1)->may_draw = stimulus->kind != STIMULUS_HANG_UP;
}

void history_start(History *history, Session *session, Loop *loop)
{
    *history = (History){.session = session,
                         .entries = xcalloc(MAX_ENTRIES, sizeof(Entry)),
                         .bytes = xmalloc(MAX_KEPT_BYTES + MAX_ENTRY_BYTES),
                         .running = NO_ENTRY,
                         .allowance = allowance_start(loop)};
    session_observe(session, (SessionObserver){.on_event = on_event,
                                               .on_change = on_change,
                                               .on_stimulus = on_stimulus,
                                               .context = history});
}

void history_end(History *history)
{
    if (history->session)
        session_forget(history->session, history);
    film_free(&history->film);
    free(history->entries);
    free(history->bytes);
    *history = (History){0};
}

uint64_t history_find_frame(const History *history, uint64_t number)
{
    for (uint64_t id = history->end; id-- > history->first;)
        if (at(history, id)->kind == ENTRY_FRAME && at(history, id)->number <= number)
            return at(history, id)->number == number ? id : NO_ENTRY;
    return NO_ENTRY;
}

uint64_t history_first_pictured(const History *history)
{
    uint64_t low = history->first, high = history->end;
    while (low < high) {
        uint64_t middle = low + (high - low) / 2;
        if (at(history, middle)->position < history->film.first)
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}

uint64_t history_pictured(const History *history, uint64_t id)
{
    while (history_entry(history, id) && !at(history, id)->has_picture)
        id--;
    return history_entry(history, id) && at(history, id)->position >= history->film.first ? id : NO_ENTRY;
}

uint64_t history_painter(const History *history, uint64_t id, Point point)
{
    uint64_t cause = WHILE_RESTING;
    if (!history_entry(history, id))
        return NO_ENTRY;
    if (!film_cause(&history->film, at(history, id)->position, point, &cause))
        cause = WHILE_RESTING;
    /* The frame that changed the glass may only have shown what an earlier one drew on the back page. */
    for (id = cause == WHILE_RESTING ? id : cause; history_entry(history, id); id--)
        if (rect_has_point(at(history, id)->area, point))
            return id;
    return NO_ENTRY;
}
