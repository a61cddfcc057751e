/* `expect screen`: comparing with a golden picture, and writing one under --update. */
#include "app/console/terminal.h"
#include "app/export/formats.h"
#include "app/scenario/actions.h"
#include "app/scenario/approval.h"
#include "app/scenario/explain.h"

#include <stdlib.h>

/* Under --update, notes that the whole of a golden is as some step wants it. Returns whether that was so
 * already. */
static bool vouch_for(const Attempt *attempt, const char *path)
{
    Ledger *ledger = attempt->interpreter->ledger;
    const Step *step = attempt->step;
    if (!ledger || !attempt->interpreter->update || attempt->is_glancing)
        return false;
    char *real = path_seen_from(NULL, path);
    uv_mutex_lock(&ledger->lock);
    bool known = names_have(&ledger->paths, real);
    if (!known && !step->regions.count && !step->masks.count && !step->tolerance)
        LIST_ADD(ledger->paths, xstrdup(real));
    uv_mutex_unlock(&ledger->lock);
    free(real);
    return known;
}

static Verdict write_golden(Attempt *attempt, const char *path)
{
    Error error;
    if (attempt->golden && vouch_for(attempt, path))
        return attempt_say(
            attempt, FAILED,
            "%s is not updated: another step needs it as it is, so give this screen a golden of its own",
            path);
    /* A golden that is misnamed already is kept up to date. */
    if ((!attempt->golden && !output_name_fits(path, "png", &error)) ||
        !vlcm_save_png(attempt_device(attempt), path, &error))
        return attempt_say(attempt, FAILED, "%s", error.message);
    vouch_for(attempt, path);
    Approval approval = {xstrdup(path), approval_summarise(attempt)};
    LIST_ADD(attempt->interpreter->approvals, approval);
    cJSON_AddBoolToObject(attempt->answer, "updated", true);
    cJSON_AddStringToObject(attempt->answer, "approved", approval.summary);
    attempt->interpreter->awaits_reaction = false;
    vlcm_golden_free(attempt->golden);
    attempt->golden = NULL;
    return PASSED;
}

/* A program gets the whole time-out to match the old picture, and is then past the moment for the new one. */
static Verdict give_up_old_golden(Attempt *attempt)
{
    Interpreter *interpreter = attempt->interpreter;
    if (!attempt->is_last)
        return NOT_YET;
    interpreter->progress.outdated_line = attempt->step->line;
    interpreter->must_start_again = true;
    return FAILED;
}

/* Such a golden would pass any host, in the moment before that shows something. */
static bool is_blank_for_want_of_showing(const Attempt *attempt)
{
    vlcm_device *device = attempt_device(attempt);
    vlcm_image screen = vlcm_screen(device);
    size_t count = (size_t)screen.width * (size_t)screen.height;
    return interpreter_is_live(attempt->interpreter) && vlcm_get_state(device).drawing_pending &&
           !attempt->watch.changes &&
           all_bytes_are((const uint8_t *)screen.pixels, count * sizeof *screen.pixels, 0);
}

static Verdict approve(Attempt *attempt, const char *path)
{
    const Interpreter *interpreter = attempt->interpreter;
    bool old_may_come = attempt->golden && !(interpreter_drives_program(interpreter) &&
                                             interpreter->progress.outdated_line == attempt->step->line);
    if (old_may_come && interpreter_drives_program(interpreter))
        return give_up_old_golden(attempt);
    /* A host gets the whole time-out to match the old picture, so that a slow one does not overwrite it. */
    Verdict rested = approval_await_rest(attempt, interpreter->awaits_reaction || old_may_come);
    if (rested != PASSED)
        return rested;
    if (interpreter_host_is_silent(interpreter) && !interpreter->was_touched)
        return attempt_say(attempt, FAILED, "%s is not written, because the host has drawn nothing", path);
    if (is_blank_for_want_of_showing(attempt))
        return attempt_say(attempt, FAILED,
                           "%s is not written, because the screen is black, and what the host drew is still "
                           "on the back page, waiting for 0x3D or 0xD0",
                           path);
    return write_golden(attempt, path);
}

static Verdict compare(Attempt *attempt, const char *path, bool updates)
{
    vlcm_comparison how = step_comparison(attempt->step);
    vlcm_difference difference;
    Error error;
    if (vlcm_golden_compare(attempt_device(attempt), attempt->golden, &how, &difference, NULL, &error)) {
        /* The golden may have been approved too early itself. */
        if (updates && approval_awaits_reaction(attempt))
            return NOT_YET;
        vouch_for(attempt, path);
        return PASSED;
    }
    if (updates && difference.pixels)
        return approve(attempt, path);
    attempt_say(attempt, NOT_YET, "%s", error.message);
    if (difference.pixels)
        explain_author(attempt, difference.box);
    explain_visible_text(attempt);
    return NOT_YET;
}

static bool may_update(const Attempt *attempt)
{
    const Interpreter *interpreter = attempt->interpreter;
    bool is_approved =
        interpreter->progress.approved_line && attempt->step->line <= interpreter->progress.approved_line;
    return interpreter->update && !attempt->hold.is_running && !is_approved;
}

static Verdict check_against(Attempt *attempt, const char *path)
{
    Error error;
    bool updates = may_update(attempt);
    if (attempt->is_glancing && updates)
        return NOT_YET;
    if (!attempt->golden)
        attempt->golden = vlcm_golden_load(path, &error);
    if (interpreter_can_wait(attempt->interpreter) && !attempt->is_glancing && (updates || !attempt->golden))
        approval_watch(attempt);
    if (attempt->golden)
        return compare(attempt, path, updates);
    if (updates)
        return approve(attempt, path);
    /* The wait is only so that a report shows what the host drew. */
    if (attempt->is_glancing || attempt_awaits_host(attempt) ||
        (!attempt->is_last && approval_await_rest(attempt, false) == NOT_YET))
        return NOT_YET;
    if (path_exists(path))
        return attempt_say(attempt, FAILED, "%s", error.message);
    return attempt_say(attempt, FAILED, "the golden picture %s is missing; --update writes it", path);
}

/* As many as would differ from the screen's negative. */
static size_t count_compared_pixels(const Attempt *attempt)
{
    vlcm_image screen = vlcm_screen(attempt_device(attempt));
    vlcm_comparison how = step_comparison(attempt->step);
    Snapshot negative = {0};
    snapshot_take(&negative, screen);
    for (size_t i = 0; i < (size_t)negative.width * (size_t)negative.height; i++)
        negative.pixels[i] ^= 0xFFFFFF;
    size_t count = snapshot_compare(&negative, screen, &how).pixels;
    snapshot_free(&negative);
    return count;
}

/* Only a note, because users' scenarios with such a step must go on passing. */
static void tell_if_it_cannot_fail(const Attempt *attempt, const char *path)
{
    size_t tolerance = attempt->step->tolerance;
    if (!tolerance || attempt->is_glancing)
        return;
    size_t compared = count_compared_pixels(attempt);
    if (tolerance >= compared)
        tell("note: the check against %s cannot fail, because it compares %zu pixel%s and has a tolerance of "
             "%zu",
             path, compared, plural(compared), tolerance);
}

Verdict check_screen(Attempt *attempt)
{
    char *path = path_join(attempt->folder, attempt->step->text);
    Verdict verdict = check_against(attempt, path);
    if (verdict == PASSED)
        tell_if_it_cannot_fail(attempt, path);
    free(path);
    if (verdict == PASSED && attempt->elapsed && may_update(attempt) &&
        interpreter_drives_program(attempt->interpreter)) {
        attempt->interpreter->progress.approved_line = attempt->step->line;
        attempt->interpreter->must_start_again = true;
    }
    return verdict;
}
