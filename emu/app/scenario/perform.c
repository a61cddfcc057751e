#include "app/scenario/perform.h"

#include "app/scenario/actions.h"
#include "app/scenario/approval.h"
#include "app/scenario/explain.h"
#include "app/scenario/hold.h"
#include "base/numbers.h"

enum { BETWEEN_LOOKS_AT_A_PROGRAM = 1000 };

Attempt attempt_begin(Interpreter *interpreter, const Step *step, const char *folder)
{
    interpreter->line = step->line;
    return (Attempt){.interpreter = interpreter,
                     .step = step,
                     .folder = folder,
                     .started = monotonic_microseconds(),
                     .limit = interpreter->timeout,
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

static bool describe_host_crash(const Interpreter *interpreter, Buffer *message)
{
    const Host *host = session_host(interpreter->session);
    if (!host || !host->exited || !host->status)
        return false;
    buffer_printf(message, "the host %s", host->how_it_ended);
    return true;
}

static void explain_time_out(Attempt *attempt)
{
    const Host *host = session_host(attempt->interpreter->session);
    attempt_say(attempt, FAILED, "waited %g s%s", (double)attempt->limit / 1e6,
                host && host->exited ? "; the host has exited with status 0" : "");
}

static void read_clock(Attempt *attempt)
{
    const Interpreter *interpreter = attempt->interpreter;
    if (!attempt->has_been_tried && interpreter_runs_program(interpreter)) {
        attempt->counts_device_time = true;
        attempt->started = interpreter_time(interpreter);
    }
    attempt->has_been_tried = true;
    attempt->elapsed =
        (attempt->counts_device_time ? interpreter_time(interpreter) : monotonic_microseconds()) -
        attempt->started;
    attempt->is_last = !interpreter_can_wait(interpreter) || attempt->elapsed >= attempt->limit;
    attempt->retry_in = attempt->is_last ? 0 : attempt->limit - attempt->elapsed;
}

static Verdict try_once(Attempt *attempt)
{
    Interpreter *interpreter = attempt->interpreter;
    const Step *step = attempt->step;
    StepKind kind = step->type->kind;
    if (step->holds_for)
        hold_prepare(attempt);
    live_catch_up(interpreter->session->live);
    if (kind != STEP_SET_UP && kind != STEP_ASK && !attempt->hold.is_broken &&
        describe_host_crash(interpreter, &attempt->message))
        return FAILED;

    /* While a check is holding, a refresh must come in its own time, or it would show half-drawn screens. */
    if ((kind == STEP_CHECK || kind == STEP_ASK) && !attempt->hold.has_held)
        session_settle(interpreter->session);
    if (kind == STEP_DRIVE) {
        approval_note_action(interpreter);
        interpreter->replies_since_action = 0;
        interpreter->has_just_sent = false;
    }
    read_clock(attempt);
    Verdict verdict = step->holds_for ? hold_try(attempt) : step->type->action(attempt);
    if (verdict != NOT_YET || !attempt->is_last)
        return verdict;
    if (interpreter_can_wait(interpreter))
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
    if (verdict == PASSED && (kind == STEP_DRIVE || attempt->step->type->action == set_card) &&
        attempt_device(attempt)) {
        attempt->interpreter->acted_at = interpreter_time(attempt->interpreter);
        attempt->interpreter->has_waited = false;
    }
    if (verdict == PASSED && kind == STEP_CHECK)
        approval_note_check(attempt->interpreter);
    if (verdict == FAILED && kind != STEP_SET_UP && kind != STEP_ASK)
        explain_circumstances(attempt);
    return verdict;
}

void attempt_pause(Attempt *attempt, uint64_t longest)
{
    Session *session = attempt->interpreter->session;
    if (session->live)
        loop_wait(session->live->loop, min_size(attempt->retry_in, longest));
    else
        session_advance(session, min_size(attempt->retry_in, BETWEEN_LOOKS_AT_A_PROGRAM));
}

bool interpreter_ended_well(Interpreter *interpreter, Buffer *message, int *line)
{
    live_catch_up(interpreter->session->live);
    if (describe_host_crash(interpreter, message))
        return false;
    /* A host is stopped wherever it is, but a scenario's own last frame should be whole. It may well end by
     * checking that something is not shown yet. */
    if (!interpreter_is_live(interpreter) && vlcm_get_state(interpreter->session->device).idle) {
        if (!setup_has(&interpreter->setup, "deny", "not-shown"))
            vlcm_allow(interpreter->session->device, "not-shown");
        vlcm_end_input(interpreter->session->device);
    }
    bool well = true;
    for (size_t i = 0; i < interpreter->unclaimed.count; i++) {
        const Unclaimed *warning = &interpreter->unclaimed.items[i];
        if (kept_diagnostic_severity(&warning->first, interpreter->session->device) == VLCM_NOTE)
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
