/* The steps that act on the device, or on the host. */
#include "app/script/actions.h"

#include <stdlib.h>
#include <string.h>

static Verdict changed(Attempt *attempt)
{
    session_changed(attempt->stage->session);
    return PASSED;
}

Verdict drive_send(Attempt *attempt)
{
    Buffer bytes = {0};
    bool encoded = attempt_bytes(attempt, &bytes);
    if (encoded)
        session_write(attempt->stage->session, bytes.data, bytes.size);
    buffer_free(&bytes);
    return encoded ? PASSED : FAILED;
}

Verdict drive_frame(Attempt *attempt)
{
    Buffer command = {0};
    bool encoded = attempt_bytes(attempt, &command);
    if (encoded) {
        Buffer frame = {0};
        frame.size = vlcm_wrap(attempt_device(attempt), command.data, command.size,
                               buffer_extend(&frame, command.size + VLCM_FRAME_OVERHEAD));
        session_write(attempt->stage->session, frame.data, frame.size);
        buffer_free(&frame);
    }
    buffer_free(&command);
    return encoded ? PASSED : FAILED;
}

Verdict drive_play(Attempt *attempt)
{
    char *path = path_join(attempt->folder, attempt->step->text);
    Error error;
    bool played = session_play(attempt->stage->session, strcmp(path, "-") == 0 ? "./-" : path, &error);
    free(path);
    return played ? PASSED : attempt_say(attempt, FAILED, "%s", error.message);
}

Verdict drive_aux(Attempt *attempt)
{
    Buffer bytes = {0};
    Verdict verdict = FAILED;
    if (attempt_bytes(attempt, &bytes))
        verdict = vlcm_aux_write(attempt_device(attempt), bytes.data, bytes.size)
                      ? changed(attempt)
                      : attempt_say(attempt, FAILED, "this model has no second port");
    buffer_free(&bytes);
    return verdict;
}

Verdict drive_stdin(Attempt *attempt)
{
    Host *host = attempt->stage->session->host;
    if (!host || host->exited || !host->input.is_open)
        return attempt_say(attempt, FAILED, "%s",
                           host && host->exited ? "the host has exited" : "there is no host to type to");
    channel_write(&host->input, attempt->step->text, strlen(attempt->step->text));
    return PASSED;
}

Verdict drive_wait(Attempt *attempt)
{
    uint64_t duration = attempt->step->duration;
    if (!stage_is_live(attempt->stage)) {
        session_advance(attempt->stage->session, duration);
        return PASSED;
    }
    if (attempt->elapsed >= duration)
        return changed(attempt);
    attempt->is_last = false;
    attempt->retry_in = duration - attempt->elapsed;
    return NOT_YET;
}

Verdict drive_power_cycle(Attempt *attempt)
{
    vlcm_power_cycle(attempt_device(attempt));
    return changed(attempt);
}
