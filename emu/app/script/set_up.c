/* The steps that choose the device, the host and the rules. */
#include "app/script/actions.h"

#include <stdlib.h>
#include <string.h>

static Verdict set_before_start(Attempt *attempt, const char *value)
{
    Error error;
    const char *name = attempt->step->type->name;
    if (attempt_device(attempt))
        return attempt_say(attempt, FAILED,
                           "the module is already running; `%s` belongs before the first step that uses it",
                           name);
    return setup_set(&attempt->stage->setup, name, value, &error)
               ? PASSED
               : attempt_say(attempt, FAILED, "%s", error.message);
}

Verdict set_device_option(Attempt *attempt)
{
    return set_before_start(attempt, attempt->step->text);
}

Verdict set_model(Attempt *attempt)
{
    vlcm_model_info model;
    Error error;
    if (!vlcm_model_named(attempt->step->text, &model, &error))
        return attempt_say(attempt, FAILED, "%s", error.message);
    if (attempt_device(attempt) && strcmp(vlcm_get_state(attempt_device(attempt)).model, model.name) == 0)
        return PASSED;
    return set_device_option(attempt);
}

Verdict set_card(Attempt *attempt)
{
    char *path = path_join(attempt->folder, attempt->step->text);
    Verdict verdict;
    if (!path_exists(path))
        verdict = attempt_say(attempt, FAILED, "there is no folder %s", path);
    else if (!attempt_device(attempt))
        verdict = set_before_start(attempt, path);
    else
        verdict = attempt_apply(
            attempt, (Stimulus){STIMULUS_CARD, .bytes = (const uint8_t *)path, .size = strlen(path)});
    free(path);
    return verdict;
}

Verdict set_flash(Attempt *attempt)
{
    char *path = path_join(attempt->folder, attempt->step->text);
    attempt->stage->setup.flash_is_private = true;
    Verdict verdict = path_exists(path) ? set_before_start(attempt, path)
                                        : attempt_say(attempt, FAILED, "there is no flash file %s", path);
    free(path);
    return verdict;
}

/* The setup hears of it too, since reloading the card makes a new device from that. */
static Verdict rule_on_code(Attempt *attempt, const char *setting, bool (*rule)(vlcm_device *, const char *))
{
    Stage *stage = attempt->stage;
    setup_set(attempt_device(attempt) ? stage->session->setup : &stage->setup, setting, attempt->step->text,
              NULL);
    if (attempt_device(attempt))
        rule(attempt_device(attempt), attempt->step->text);
    return PASSED;
}

Verdict set_allowed(Attempt *attempt)
{
    return rule_on_code(attempt, "allow", vlcm_allow);
}

Verdict set_denied(Attempt *attempt)
{
    return rule_on_code(attempt, "deny", vlcm_deny);
}

Verdict set_timeout(Attempt *attempt)
{
    attempt->stage->timeout = attempt->step->duration;
    return PASSED;
}

Verdict set_host(Attempt *attempt)
{
    if (attempt_device(attempt))
        return attempt_start_host(attempt, attempt->step) ? PASSED : FAILED;
    if (attempt->stage->waiting_host)
        return attempt_say(attempt, FAILED, "a host is given already, on line %d",
                           attempt->stage->waiting_host->line);
    attempt->stage->waiting_host = attempt->step;
    return PASSED;
}
