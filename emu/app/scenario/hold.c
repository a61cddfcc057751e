#include "app/scenario/hold.h"

#include "app/console/describe.h"

static void explain_break(Attempt *attempt, const vlcm_frame *frame)
{
    Buffer cause = {0};
    if (frame)
        describe_frame(attempt_device(attempt), frame, &cause);
    attempt_say(attempt, FAILED, "the check had to hold for %g s, and held for %.3f s%s%s",
                (double)attempt->step->holds_for / 1e6,
                (double)(interpreter_time(attempt->interpreter) - attempt->hold.since) / 1e6,
                frame ? ", until " : "", buffer_text(&cause));
    buffer_free(&cause);
}

/* `frame` is the one that has just run, or NULL. */
static void glance(Attempt *attempt, const vlcm_frame *frame)
{
    const StepType *type = attempt->step->type;
    Hold *hold = &attempt->hold;
    if (hold->is_broken || (type->afterwards && !hold->is_running))
        return;
    bool was_last = attempt->is_last;
    attempt->message.size = 0;
    attempt->is_glancing = true;
    attempt->is_last = hold->has_held;
    bool holds = (type->afterwards ? type->afterwards : type->action)(attempt) == PASSED;
    attempt->is_glancing = false;
    attempt->is_last = was_last;

    hold->is_broken = hold->has_held && !holds;
    if (hold->is_broken)
        explain_break(attempt, frame);
    else
        attempt->message.size = 0;
    hold->since = hold->has_held ? hold->since : interpreter_time(attempt->interpreter);
    hold->has_held |= holds;
}

static void glance_if_in_time(Attempt *attempt, const vlcm_frame *frame)
{
    if (interpreter_time(attempt->interpreter) - attempt->hold.since <= attempt->step->holds_for ||
        !attempt->hold.is_running)
        glance(attempt, frame);
}

static void on_event(void *attempt, const vlcm_event *event)
{
    if (event->kind == VLCM_EVENT_DONE)
        glance_if_in_time(attempt, &event->frame);
}

void hold_prepare(Attempt *attempt)
{
    if (attempt->hold.is_observing)
        return;
    attempt->hold.is_observing = true;
    session_observe(attempt->interpreter->session,
                    (SessionObserver){.on_event = on_event, .context = attempt});
    session_settle(attempt->interpreter->session);
    glance(attempt, NULL);
}

static Verdict go_on_holding(Attempt *attempt)
{
    Interpreter *interpreter = attempt->interpreter;
    uint64_t end = attempt->hold.since + attempt->step->holds_for;
    while (!interpreter_can_wait(interpreter) && !attempt->hold.is_broken &&
           interpreter_time(attempt->interpreter) < end) {
        uint64_t next = vlcm_next_activity(attempt_device(attempt)),
                 left = end - interpreter_time(attempt->interpreter);
        session_advance(interpreter->session, next < left ? next : left);
        glance(attempt, NULL);
    }
    if (attempt->hold.is_broken || interpreter_time(attempt->interpreter) >= end)
        return attempt->hold.is_broken ? FAILED : PASSED;
    return attempt_go_on(attempt, end - interpreter_time(attempt->interpreter));
}

Verdict hold_try(Attempt *attempt)
{
    Hold *hold = &attempt->hold;
    glance_if_in_time(attempt, NULL);
    if (!hold->is_running && !hold->is_broken) {
        Verdict verdict = attempt->step->type->action(attempt);
        if (verdict != PASSED)
            return verdict;
        hold->is_running = hold->has_held = true;
        hold->since = interpreter_time(attempt->interpreter);
        glance(attempt, NULL);
    }
    return go_on_holding(attempt);
}

void hold_end(Attempt *attempt)
{
    if (attempt->hold.is_observing)
        session_forget(attempt->interpreter->session, attempt);
}
