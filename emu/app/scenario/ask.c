/* The steps that only look. */
#include "app/console/describe.h"
#include "app/console/variables.h"
#include "app/export/picture.h"
#include "app/scenario/actions.h"
#include "base/text_file.h"

#include <stdlib.h>

Verdict ask_screenshot(Attempt *attempt)
{
    char *path = path_join(attempt->folder, attempt->step->text);
    Error error;
    bool saved = screenshot_save(attempt_device(attempt), path, &error);
    free(path);
    return saved ? PASSED : attempt_say(attempt, FAILED, "%s", error.message);
}

Verdict ask_text(Attempt *attempt)
{
    cJSON_AddItemToObject(attempt->answer, "text", visible_text_as_json(attempt_device(attempt)));
    return PASSED;
}

Verdict ask_state(Attempt *attempt)
{
    cJSON *state = state_as_json(attempt_device(attempt));
    const Link *link = session_link(attempt->interpreter->session);
    cJSON_AddBoolToObject(state, "connected", link && link->connected);
    cJSON_AddItemToObject(attempt->answer, "state", state);
    return PASSED;
}

Verdict ask_variables(Attempt *attempt)
{
    Error error;
    cJSON *variables = variables_as_json(attempt_device(attempt), &error);
    if (!variables)
        return attempt_say(attempt, FAILED, "%s", error.message);
    cJSON_AddItemToObject(attempt->answer, "variables", variables);
    return PASSED;
}

Verdict ask_knob(Attempt *attempt)
{
    Buffer *knob = &attempt->interpreter->session->knob;
    cJSON *list = cJSON_AddArrayToObject(attempt->answer, "knob");
    char *rest = buffer_text(knob);
    for (const char *event; (event = next_line(&rest));)
        cJSON_AddItemToArray(list, cJSON_CreateString(event));
    knob->size = 0;
    return PASSED;
}

Verdict ask_replies(Attempt *attempt)
{
    cJSON *list = cJSON_AddArrayToObject(attempt->answer, "replies");
    for (const Buffer *reply; (reply = interpreter_next_reply(attempt->interpreter));
         interpreter_drop_reply(attempt->interpreter))
        cJSON_AddItemToArray(list, hex_as_json(reply->data, reply->size));
    return PASSED;
}

Verdict ask_diagnostics(Attempt *attempt)
{
    cJSON *list = cJSON_AddArrayToObject(attempt->answer, "diagnostics");
    const vlcm_diagnostic *diagnostic;
    for (size_t i = 0; (diagnostic = vlcm_diagnostic_at(attempt_device(attempt), i)); i++) {
        cJSON *entry = cJSON_CreateObject();
        cJSON_AddStringToObject(entry, "code", diagnostic->code);
        cJSON_AddStringToObject(entry, "severity", severity_name(diagnostic->severity));
        cJSON_AddStringToObject(entry, "message", diagnostic->message);
        cJSON_AddNumberToObject(entry, "frame", (double)diagnostic->frame);
        cJSON_AddNumberToObject(entry, "count", (double)diagnostic->count);
        cJSON_AddItemToArray(list, entry);
    }
    return PASSED;
}
