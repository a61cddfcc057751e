#include "app/console/log.h"

#include "app/console/describe.h"
#include "app/console/terminal.h"

#include <inttypes.h>
#include <string.h>

bool log_is_advice(const LogOptions *options, const vlcm_diagnostic *diagnostic)
{
    static const char *const silencers[] = {"allow=open-frame", "allow=other-family",
                                            "allow=card-further-down"};
    for (size_t i = 0; i < COUNT(silencers); i++)
        if (strcmp(diagnostic->code, strchr(silencers[i], '=') + 1) == 0)
            return !names_have(options->settings, silencers[i]);
    return false;
}

static bool is_shown(const LogOptions *options, const vlcm_diagnostic *diagnostic)
{
    return options->verbose || diagnostic->severity != VLCM_NOTE || log_is_advice(options, diagnostic);
}

void log_event(const LogOptions *options, const vlcm_event *event)
{
    const vlcm_diagnostic *diagnostic = event->diagnostic;
    if (event->kind != VLCM_EVENT_DIAGNOSTIC || diagnostic->count > 1 || !is_shown(options, diagnostic))
        return;
    Buffer line = {0};
    describe_diagnostic(diagnostic, &line);
    fflush(stdout); /* so that it follows its frame where both streams go to one place */
    write_to_stderr("vlcm: %s%s:%s %s\n",
                    tint(stderr, diagnostic->severity == VLCM_NOTE ? TINT_DIM : TINT_YELLOW),
                    severity_name(diagnostic->severity), tint(stderr, TINT_NONE), buffer_text(&line));
    buffer_free(&line);
}

int log_finish(const LogOptions *options, const vlcm_device *device)
{
    Buffer repeats = {0};
    vlcm_code_info code;
    for (size_t i = 0; vlcm_code_at(i, &code); i++) {
        uint64_t unprinted = 0;
        const vlcm_diagnostic *diagnostic;
        for (size_t j = 0; (diagnostic = vlcm_diagnostic_at(device, j)); j++) {
            if (strcmp(diagnostic->code, code.code) != 0)
                continue;
            unprinted += is_shown(options, diagnostic) ? diagnostic->count - 1 : 0;
        }
        if (unprinted)
            buffer_printf(&repeats, "%s%s %" PRIu64, repeats.size ? ", " : "", code.code, unprinted);
    }
    fflush(stdout);
    if (repeats.size)
        tell("repeats not printed: %s", buffer_text(&repeats));
    buffer_free(&repeats);
    if (vlcm_diagnostic_count(device, "flash-file-failed"))
        return STATUS_WRONG_CALL;
    return options->strict && vlcm_diagnostic_count(device, NULL) ? STATUS_FAILED : STATUS_OK;
}
