#include "app/scenario/approval.h"

#include "app/scenario/explain.h"
#include "render/geometry.h"

enum {
    PAUSE_IN_DRAWING = 30000, /* what shows before such a pause is half drawn */
    LONGEST_DRAWING = 250000,
    SHORT_REST = 300000,
    LONG_REST = 1200000 /* longer than a clock's tick */
};

void approval_note_action(Interpreter *interpreter)
{
    interpreter->awaits_reaction = interpreter->update && interpreter_can_wait(interpreter);
    if (interpreter->awaits_reaction)
        snapshot_take(&interpreter->before_action, vlcm_screen(interpreter->session->device));
}

static bool is_as_before_action(const Interpreter *interpreter, vlcm_comparison how)
{
    return snapshot_compare(&interpreter->before_action, vlcm_screen(interpreter->session->device), &how)
               .pixels <= how.tolerance;
}

void approval_note_check(Interpreter *interpreter)
{
    interpreter->awaits_reaction =
        interpreter->awaits_reaction && is_as_before_action(interpreter, (vlcm_comparison){0});
}

void approval_note_wait(Interpreter *interpreter)
{
    interpreter->has_waited = true;
    approval_note_check(interpreter);
}

/* A host's children may still be drawing after it has gone. */
static bool host_has_ended(const Interpreter *interpreter)
{
    const Session *session = interpreter->session;
    return session_host(session) && session_host(session)->exited && !session_link(session)->connected &&
           vlcm_get_state(session->device).idle;
}

bool approval_awaits_reaction(const Attempt *attempt)
{
    const Interpreter *interpreter = attempt->interpreter;
    return interpreter->awaits_reaction && !attempt->is_last && !host_has_ended(interpreter) &&
           !attempt->watch.changes && is_as_before_action(interpreter, step_comparison(attempt->step));
}

static void look_at_glass(Attempt *attempt)
{
    GlassWatch *watch = &attempt->watch;
    vlcm_image glass = vlcm_screen(attempt_device(attempt));
    vlcm_comparison how = step_comparison(attempt->step);
    vlcm_difference difference = snapshot_compare(&watch->picture, glass, &how);
    if (difference.pixels <= how.tolerance)
        return;
    snapshot_take(&watch->picture, glass);
    if (watch->changes++ && watch->drawn_at - watch->changed_at > watch->longest_pause)
        watch->longest_pause = watch->drawn_at - watch->changed_at;
    watch->changed_at = watch->drawn_at;
    if (watch->changed_at > attempt->limit / 2)
        watch->late_changes = rect_union(watch->late_changes, difference.box);
}

void approval_watch(Attempt *attempt)
{
    GlassWatch *watch = &attempt->watch;
    uint64_t now = attempt->elapsed, version = vlcm_get_state(attempt_device(attempt)).changes;
    if (!watch->picture.pixels) {
        *watch = (GlassWatch){.version = version, .late_changes = NO_RECT};
        snapshot_take(&watch->picture, vlcm_screen(attempt_device(attempt)));
    }
    if (version != watch->version) {
        watch->drawing_since = watch->is_drawing ? watch->drawing_since : now;
        watch->is_drawing = true;
        watch->drawn_at = now;
        watch->version = version;
    }
    bool has_paused = now - watch->drawn_at >= PAUSE_IN_DRAWING;
    if (watch->is_drawing && (has_paused || now - watch->drawing_since >= LONGEST_DRAWING))
        look_at_glass(attempt);
    watch->is_drawing &= !has_paused;
    if (watch->is_drawing && attempt->retry_in > PAUSE_IN_DRAWING)
        attempt->retry_in = PAUSE_IN_DRAWING;
}

/* Only a number's last digit may have changed so far, and its others will. */
static Rect with_strings_around(vlcm_device *device, Rect box)
{
    Rect wider = box;
    const vlcm_text *strings;
    for (size_t i = vlcm_visible_text(device, &strings); i--;)
        if (rects_overlap(strings[i].box, box))
            wider = rect_union(wider, strings[i].box);
    return wider;
}

static Verdict fail_as_restless(Attempt *attempt)
{
    Rect box = with_strings_around(attempt_device(attempt), attempt->watch.late_changes);
    attempt_say(
        attempt, FAILED,
        "the golden picture is not written, because the screen never came to rest: it changed %zu time%s, "
        "and again after the time-out of %g s",
        attempt->watch.changes, plural(attempt->watch.changes), (double)attempt->limit / 1e6);
    attempt_say(
        attempt, FAILED,
        "the changes lie within (%d,%d)-(%d,%d): add `mask %d %d %d %d`, or a longer `timeout` if the host "
        "is only slow",
        box.xs, box.ys, box.xe, box.ye, box.xs, box.ys, box.xe, box.ye);
    if (interpreter_drives_program(attempt->interpreter))
        attempt_say(attempt, FAILED,
                    "or put a `wait` before this step, to choose the moment in the program's time");
    attempt->is_last = true;
    explain_author(attempt, attempt->watch.late_changes);
    return FAILED;
}

static uint64_t time_of_rest(const Attempt *attempt, bool for_whole_time_out)
{
    const GlassWatch *watch = &attempt->watch;
    if (!for_whole_time_out || host_has_ended(attempt->interpreter))
        return watch->changed_at + SHORT_REST;
    uint64_t rest = watch->longest_pause + watch->longest_pause / 4;
    uint64_t end = watch->changes ? watch->changed_at + (rest > LONG_REST ? rest : LONG_REST) : 0;
    return end > attempt->limit ? end : attempt->limit;
}

Verdict approval_await_rest(Attempt *attempt, bool for_whole_time_out)
{
    const GlassWatch *watch = &attempt->watch;
    const Interpreter *interpreter = attempt->interpreter;
    if (!interpreter_can_wait(interpreter) || (interpreter->has_waited && !interpreter->awaits_reaction))
        return PASSED;
    if (watch->changes && watch->changed_at > attempt->limit)
        return fail_as_restless(attempt);
    uint64_t end = time_of_rest(attempt, for_whole_time_out);
    if (attempt->elapsed < end)
        return attempt_go_on(attempt, watch->is_drawing ? PAUSE_IN_DRAWING : end - attempt->elapsed);
    vlcm_comparison how = step_comparison(attempt->step);
    bool is_half_drawn =
        snapshot_compare(&watch->picture, vlcm_screen(attempt_device(attempt)), &how).pixels > how.tolerance;
    bool has_more = !vlcm_get_state(attempt_device(attempt)).idle && !attempt->is_last;
    return is_half_drawn || has_more ? attempt_go_on(attempt, PAUSE_IN_DRAWING) : PASSED;
}

char *approval_summarise(const Attempt *attempt)
{
    const GlassWatch *watch = &attempt->watch;
    Buffer summary = {0};
    describe_visible_text(attempt_device(attempt), &summary);
    double seconds = (double)attempt->elapsed / 1e6;
    if (watch->changes)
        buffer_printf(&summary, "; the screen changed %zu time%s in %.1f s, last after %.1f s",
                      watch->changes, plural(watch->changes), seconds, (double)watch->changed_at / 1e6);
    else if (interpreter_is_live(attempt->interpreter))
        buffer_printf(&summary, "; the screen stayed like this for the %.1f s that it was watched", seconds);
    if (vlcm_get_state(attempt_device(attempt)).drawing_pending)
        buffer_puts(&summary, "; some drawing is not shown yet");
    return buffer_text(&summary);
}
