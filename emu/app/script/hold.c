#include "app/script/hold.h"

#include "app/text/describe.h"

static uint64_t device_time(const Attempt *attempt)
{
    return vlcm_get_state(attempt_device(attempt)).microseconds;
}

static void explain_break(Attempt *attempt, const vlcm_frame *frame)
{
    Buffer cause = {0};
    if (frame)
        describe_frame(attempt_device(attempt), frame, &cause);
    attempt_say(attempt, FAILED, "the check had to hold for %g s, and held for %.3f s%s%s",
                (double)attempt->step->holds_for / 1e6,
                (double)(device_time(attempt) - attempt->hold.since) / 1e6, frame ? ", until " : "",
                buffer_text(&cause));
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
    hold->since = hold->has_held ? hold->since : device_time(attempt);
    hold->has_held |= holds;
}

void hold_prepare(Attempt *attempt)
{
    if (attempt->hold.is_listed)
        return;
    attempt->hold.is_listed = true;
    LIST_ADD(attempt->stage->holding, attempt);
    session_settle(attempt->stage->session);
    glance(attempt, NULL);
}

void hold_after_frame(Attempt *attempt, const vlcm_frame *frame)
{
    if (device_time(attempt) - attempt->hold.since <= attempt->step->holds_for || !attempt->hold.is_running)
        glance(attempt, frame);
}

static Verdict go_on_holding(Attempt *attempt)
{
    Stage *stage = attempt->stage;
    uint64_t end = attempt->hold.since + attempt->step->holds_for;
    while (!stage_is_live(stage) && !attempt->hold.is_broken && device_time(attempt) < end) {
        uint64_t next = vlcm_next_activity(attempt_device(attempt)), left = end - device_time(attempt);
        session_advance(stage->session, next < left ? next : left);
        glance(attempt, NULL);
    }
    if (attempt->hold.is_broken || device_time(attempt) >= end)
        return attempt->hold.is_broken ? FAILED : PASSED;
    return attempt_go_on(attempt, end - device_time(attempt));
}

Verdict hold_try(Attempt *attempt)
{
    Hold *hold = &attempt->hold;
    hold_after_frame(attempt, NULL);
    if (!hold->is_running && !hold->is_broken) {
        Verdict verdict = attempt->step->type->action(attempt);
        if (verdict != PASSED)
            return verdict;
        hold->is_running = hold->has_held = true;
        hold->since = device_time(attempt);
        glance(attempt, NULL);
    }
    return go_on_holding(attempt);
}

void hold_end(Attempt *attempt)
{
    Stage *stage = attempt->stage;
    for (size_t i = 0; attempt->hold.is_listed && i < stage->holding.count; i++)
        if (stage->holding.items[i] == attempt)
            stage->holding.items[i] = stage->holding.items[--stage->holding.count];
}
