/* The steps that choose the device, the host and the rules. */
#include "app/scenario/actions.h"
#include "app/scenario/approval.h"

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
    return setup_set(&attempt->interpreter->setup, name, value, &error)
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
    if (verdict == PASSED && interpreter_runs_program(attempt->interpreter))
        approval_note_action(attempt->interpreter);
    free(path);
    return verdict;
}

static Verdict set_file(Attempt *attempt, const char *kind)
{
    char *path = path_join(attempt->folder, attempt->step->text);
    Verdict verdict = path_exists(path) ? set_before_start(attempt, path)
                                        : attempt_say(attempt, FAILED, "there is no %s file %s", kind, path);
    free(path);
    return verdict;
}

Verdict set_flash(Attempt *attempt)
{
    attempt->interpreter->setup.flash_is_private = true;
    return set_file(attempt, "flash");
}

Verdict set_map(Attempt *attempt)
{
    return set_file(attempt, "map");
}

/* The setup hears of it too, since reloading the card makes a new device from that. */
static Verdict rule_on_code(Attempt *attempt, const char *setting, bool (*rule)(vlcm_device *, const char *))
{
    Interpreter *interpreter = attempt->interpreter;
    setup_set(attempt_device(attempt) ? interpreter->session->setup : &interpreter->setup, setting,
              attempt->step->text, NULL);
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
    attempt->interpreter->timeout = attempt->step->duration;
    return PASSED;
}

static bool go_live(Interpreter *interpreter, const Names *command, Error *error)
{
    if (interpreter_is_live(interpreter))
        return true;
    interpreter->has_own_loop = loop_open(&interpreter->own_loop, error);
    return interpreter->has_own_loop &&
           live_start(interpreter->session, &interpreter->own_loop, usual_link_for(command), error);
}

static bool start_host(Attempt *attempt, const Names *command, int line)
{
    Interpreter *interpreter = attempt->interpreter;
    HostPlan plan = {.command = command, .folder = attempt->folder, .pipe_input = true, .keep_output = true};
    Error error;
    if (go_live(interpreter, command, &error) && live_start_host(interpreter->session->live, plan, &error)) {
        approval_note_action(interpreter);
        return true;
    }
    interpreter->line = line;
    attempt_say(attempt, FAILED, "%s", error.message);
    return false;
}

Verdict set_host(Attempt *attempt)
{
    Interpreter *interpreter = attempt->interpreter;
    const Step *step = attempt->step;
    if (attempt_device(attempt))
        return start_host(attempt, &step->words, step->line) ? PASSED : FAILED;
    if (interpreter->waiting_host.count)
        return attempt_say(attempt, FAILED, "a host is given already, on line %d", interpreter->host_line);
    for (size_t i = 0; i < step->words.count; i++)
        LIST_ADD(interpreter->waiting_host, xstrdup(step->words.items[i]));
    interpreter->host_line = step->line;
    return PASSED;
}

bool start_what_is_set_up(Attempt *attempt)
{
    Interpreter *interpreter = attempt->interpreter;
    Error error;
    bool is_new = !attempt_device(attempt);
    if (is_new && !session_start(interpreter->session, &interpreter->setup, &error)) {
        attempt_say(attempt, FAILED, "%s", error.message);
        return false;
    }
    if (is_new)
        approval_note_action(interpreter);
    bool started = !interpreter->waiting_host.count ||
                   start_host(attempt, &interpreter->waiting_host, interpreter->host_line);
    names_free(&interpreter->waiting_host);
    return started;
}
