/* `expect screen`: comparing with a golden picture, and writing one under --update. */
#include "app/script/actions.h"

#include <stdlib.h>

/* How long a live host must leave the glass alone before that counts as its finished screen. */
enum { SETTLING_MICROSECONDS = 300000 };

vlcm_comparison step_comparison(const Step *step)
{
    return (vlcm_comparison){step->regions.items, step->masks.items, step->masks.count, step->tolerance};
}

static bool has_settled(Attempt *attempt)
{
    vlcm_state state = vlcm_get_state(attempt_device(attempt));
    const Host *host = attempt->stage->session->host;
    if (state.changes != attempt->changes_seen || (host && !state.frames)) {
        attempt->changes_seen = state.changes;
        attempt->unchanged_since = attempt->elapsed;
    }
    uint64_t unchanged_for = attempt->elapsed - attempt->unchanged_since;
    if (attempt->is_last || unchanged_for >= SETTLING_MICROSECONDS)
        return true;
    attempt->retry_in = SETTLING_MICROSECONDS - unchanged_for;
    return false;
}

/* Under --update, notes that the whole of a golden is as some step wants it. Returns whether that was so
 * already. */
static bool vouch_for(const Attempt *attempt, const char *path)
{
    Ledger *ledger = attempt->stage->ledger;
    const Step *step = attempt->step;
    if (!ledger || !attempt->stage->update)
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
    if (!vlcm_save_png(attempt_device(attempt), path, &error))
        return attempt_say(attempt, FAILED, "%s", error.message);
    vouch_for(attempt, path);
    LIST_ADD(attempt->stage->updated_goldens, xstrdup(path));
    cJSON_AddBoolToObject(attempt->answer, "updated", true);
    return PASSED;
}

static Verdict compare(Attempt *attempt, const char *path)
{
    vlcm_comparison how = step_comparison(attempt->step);
    vlcm_difference difference;
    Error error;
    if (vlcm_golden_compare(attempt_device(attempt), attempt->golden, &how, &difference, NULL, &error)) {
        vouch_for(attempt, path);
        return PASSED;
    }
    /* A host gets the whole time-out to match the old picture, so that a slow one does not overwrite it. */
    if (!attempt->is_last)
        return NOT_YET;
    if (attempt->stage->update && difference.pixels)
        return write_golden(attempt, path);
    attempt_say(attempt, NOT_YET, "%s", error.message);
    if (difference.pixels)
        explain_author(attempt, difference.box);
    explain_visible_text(attempt);
    return NOT_YET;
}

static Verdict check_against(Attempt *attempt, const char *path)
{
    Error error;
    if (!attempt->golden)
        attempt->golden = vlcm_golden_load(path, &error);
    if (attempt->golden)
        return compare(attempt, path);
    if (!has_settled(attempt))
        return NOT_YET;
    if (attempt->stage->update)
        return write_golden(attempt, path);
    if (path_exists(path))
        return attempt_say(attempt, FAILED, "%s", error.message);
    return attempt_say(attempt, FAILED, "the golden picture %s is missing; --update writes it", path);
}

Verdict check_screen(Attempt *attempt)
{
    char *path = path_join(attempt->folder, attempt->step->text);
    Verdict verdict = check_against(attempt, path);
    free(path);
    return verdict;
}
