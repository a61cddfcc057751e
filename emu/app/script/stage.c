#include "app/script/stage.h"

#include "app/script/approval.h"
#include "app/script/explain.h"
#include "app/script/hold.h"
#include "app/text/describe.h"
#include "base/unicode.h"

#include <stdlib.h>
#include <string.h>

enum { DEFAULT_TIMEOUT = 5000000, MAX_KEPT_REPLIES = 100000 };
#define MAX_KEPT_REPLY_BYTES (16 * MIB)

const Buffer *stage_next_reply(const Stage *stage)
{
    return stage->first_reply < stage->replies.count ? &stage->replies.items[stage->first_reply] : NULL;
}

void stage_drop_reply(Stage *stage)
{
    stage->reply_bytes -= stage->replies.items[stage->first_reply].size;
    buffer_free(&stage->replies.items[stage->first_reply++]);
    if (stage->first_reply * 2 < stage->replies.count)
        return;
    stage->replies.count -= stage->first_reply;
    memmove(stage->replies.items, stage->replies.items + stage->first_reply,
            stage->replies.count * sizeof(Buffer));
    stage->first_reply = 0;
}

static void keep_reply(Stage *stage, const vlcm_frame *frame)
{
    while (stage->replies.count - stage->first_reply >= MAX_KEPT_REPLIES ||
           stage->reply_bytes > MAX_KEPT_REPLY_BYTES)
        stage_drop_reply(stage);
    Buffer reply = {0};
    buffer_append(&reply, frame->command, frame->size);
    LIST_ADD(stage->replies, reply);
    stage->reply_bytes += reply.size;
}

static void keep_diagnostic(Stage *stage, const vlcm_event *event)
{
    for (size_t i = 0; i < stage->unclaimed.count; i++)
        if (stage->unclaimed.items[i].first.code == event->diagnostic->code &&
            stage->unclaimed.items[i].severity_then == event->diagnostic->severity)
            return;
    LIST_ADD(stage->unclaimed, (Unclaimed){diagnostic_keep(event), event->diagnostic->severity, stage->line,
                                           event->microseconds});
}

static void on_event(void *context, const vlcm_event *event)
{
    Stage *stage = context;
    for (size_t i = 0; event->kind == VLCM_EVENT_DONE && i < stage->holding.count; i++)
        hold_after_frame(stage->holding.items[i], &event->frame);
    if (event->kind == VLCM_EVENT_REPLY)
        keep_reply(stage, &event->frame);
    else if (event->kind == VLCM_EVENT_DIAGNOSTIC)
        keep_diagnostic(stage, event);
}

void stage_init(Stage *stage, Session *session, bool update)
{
    *stage = (Stage){
        .session = session, .update = update, .timeout = DEFAULT_TIMEOUT, .setup.track_authors = true};
    session_observe(session, (SessionObserver){.on_event = on_event, .context = stage});
}

void approvals_free(Approvals *approvals)
{
    for (size_t i = 0; i < approvals->count; i++) {
        free(approvals->items[i].path);
        free(approvals->items[i].summary);
    }
    free(approvals->items);
    *approvals = (Approvals){0};
}

void stage_free(Stage *stage)
{
    if (stage->has_own_loop)
        loop_finish(&stage->own_loop);
    while (stage_next_reply(stage))
        stage_drop_reply(stage);
    free(stage->replies.items);
    for (size_t i = 0; i < stage->unclaimed.count; i++)
        kept_diagnostic_free(&stage->unclaimed.items[i].first);
    free(stage->unclaimed.items);
    free(stage->holding.items);
    approvals_free(&stage->approvals);
    snapshot_free(&stage->before_action);
    setup_free(&stage->setup);
}

Attempt attempt_begin(Stage *stage, const Step *step, const char *folder)
{
    stage->line = step->line;
    return (Attempt){.stage = stage,
                     .step = step,
                     .folder = folder,
                     .started = monotonic_microseconds(),
                     .limit = stage->timeout,
                     .answer = cJSON_CreateObject()};
}

void attempt_free(Attempt *attempt)
{
    hold_end(attempt);
    snapshot_free(&attempt->watch.picture);
    buffer_free(&attempt->message);
    cJSON_Delete(attempt->answer);
    vlcm_golden_free(attempt->golden);
    *attempt = (Attempt){0};
}

Verdict attempt_say(Attempt *attempt, Verdict verdict, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    char *text = xvformat(format, arguments);
    va_end(arguments);
    buffer_puts(&attempt->message, attempt->message.size ? "\n" : "");
    append_printable(&attempt->message, text, strlen(text), "");
    free(text);
    return verdict;
}

Verdict attempt_go_on(Attempt *attempt, uint64_t microseconds)
{
    attempt->is_last = false;
    attempt->retry_in = microseconds;
    return NOT_YET;
}

static bool go_live(Stage *stage, Error *error)
{
    if (stage_is_live(stage))
        return true;
    stage->has_own_loop = uv_loop_init(&stage->own_loop) == 0;
    return (stage->has_own_loop || FAIL(error, "cannot start an event loop; too many files may be open")) &&
           session_go_live(stage->session, &stage->own_loop, (LinkSpec){.kind = LINK_PTY}, error);
}

bool attempt_start_host(Attempt *attempt, const Step *host)
{
    Stage *stage = attempt->stage;
    HostPlan plan = {
        .command = &host->words, .folder = attempt->folder, .pipe_input = true, .keep_output = true};
    Error error;
    if (go_live(stage, &error) && session_start_host(stage->session, plan, &error)) {
        approval_note_action(stage);
        return true;
    }
    stage->line = host->line;
    attempt_say(attempt, FAILED, "%s", error.message);
    return false;
}

static bool start_what_is_set_up(Attempt *attempt)
{
    Stage *stage = attempt->stage;
    Error error;
    if (!stage->session->device && !session_start(stage->session, &stage->setup, &error)) {
        attempt_say(attempt, FAILED, "%s", error.message);
        return false;
    }
    const Step *host = stage->waiting_host;
    stage->waiting_host = NULL;
    return !host || attempt_start_host(attempt, host);
}

static bool describe_host_crash(const Stage *stage, Buffer *message)
{
    const Host *host = stage->session->host;
    if (!host || !host->exited || !host_status(host))
        return false;
    char *how = host_describe_exit(host);
    buffer_printf(message, "the host %s", how);
    free(how);
    return true;
}

static void explain_time_out(Attempt *attempt)
{
    const Host *host = attempt->stage->session->host;
    attempt_say(attempt, FAILED, "waited %g s%s", (double)attempt->limit / 1e6,
                host && host->exited ? "; the host has exited with status 0" : "");
}

static Verdict try_once(Attempt *attempt)
{
    Stage *stage = attempt->stage;
    const Step *step = attempt->step;
    StepKind kind = step->type->kind;
    if (step->holds_for)
        hold_prepare(attempt);
    session_catch_up(stage->session);
    if (kind != STEP_SET_UP && kind != STEP_ASK && !attempt->hold.is_broken &&
        describe_host_crash(stage, &attempt->message))
        return FAILED;

    /* While a check is holding, a refresh must come in its own time, or it would show half-drawn screens. */
    if ((kind == STEP_CHECK || kind == STEP_ASK) && !attempt->hold.has_held)
        session_settle(stage->session);
    if (kind == STEP_DRIVE)
        approval_note_action(stage);
    attempt->elapsed = monotonic_microseconds() - attempt->started;
    attempt->is_last = !stage_is_live(stage) || attempt->elapsed >= attempt->limit;
    attempt->retry_in = attempt->is_last ? 0 : attempt->limit - attempt->elapsed;
    Verdict verdict = step->holds_for ? hold_try(attempt) : step->type->action(attempt);
    if (verdict != NOT_YET || !attempt->is_last)
        return verdict;
    if (stage_is_live(stage))
        explain_time_out(attempt);
    return FAILED;
}

Verdict attempt_try(Attempt *attempt)
{
    StepKind kind = attempt->step->type->kind;
    attempt->message.size = attempt->hold.is_broken ? attempt->message.size : 0;
    if (kind != STEP_SET_UP && !start_what_is_set_up(attempt))
        return FAILED;
    Verdict verdict = try_once(attempt);
    if (verdict == PASSED && kind == STEP_CHECK)
        approval_note_check(attempt->stage);
    if (verdict == FAILED && kind != STEP_SET_UP && kind != STEP_ASK)
        explain_circumstances(attempt);
    return verdict;
}

bool stage_host_is_silent(const Stage *stage)
{
    return stage->session->host && vlcm_explain_no_frames(stage->session->device);
}

bool stage_awaits_host(const Attempt *attempt)
{
    return stage_host_is_silent(attempt->stage) && !attempt->stage->session->host->exited &&
           !attempt->is_last;
}

bool stage_ended_well(Stage *stage, Buffer *message, int *line)
{
    session_catch_up(stage->session);
    if (describe_host_crash(stage, message))
        return false;
    /* A host is stopped wherever it is, but a scenario's own last frame should be whole. It may well end by
     * checking that something is not shown yet. */
    if (!stage_is_live(stage) && vlcm_get_state(stage->session->device).idle) {
        if (!setup_has(&stage->setup, "deny", "not-shown"))
            vlcm_allow(stage->session->device, "not-shown");
        vlcm_end_input(stage->session->device);
    }
    bool well = true;
    for (size_t i = 0; i < stage->unclaimed.count; i++) {
        const Unclaimed *warning = &stage->unclaimed.items[i];
        if (kept_diagnostic_severity(&warning->first, stage->session->device) == VLCM_NOTE)
            continue;
        if (well)
            *line = warning->line;
        buffer_printf(message,
                      "%sunexpected warning: %s\nif it is meant, add `allow %s` or `expect diagnostic %s`",
                      well ? "" : "\n", warning->first.description, warning->first.code, warning->first.code);
        well = false;
    }
    return well;
}

bool attempt_bytes(Attempt *attempt, Buffer *out)
{
    const char *charset = vlcm_text_charset(attempt_device(attempt));
    for (size_t i = 0; i < attempt->step->bytes.count; i++) {
        const Piece *piece = &attempt->step->bytes.items[i];
        if (!piece->is_text) {
            buffer_append(out, piece->bytes.data, piece->bytes.size);
        } else if (!convert_charset("UTF-8", charset, piece->bytes.data, piece->bytes.size, out)) {
            Error cure = {"give the bytes in hex"};
            charset_is_available(charset, &cure);
            attempt_say(attempt, FAILED, "\"%.*s\" cannot be written in %s; %s", (int)piece->bytes.size,
                        piece->bytes.data, charset, cure.message);
            return false;
        }
    }
    return true;
}
