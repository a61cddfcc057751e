/* The steps that act on the device, or on the host. */
#include "app/script/actions.h"
#include "app/script/approval.h"
#include "app/session/player.h"

#include <stdlib.h>
#include <string.h>

Verdict attempt_apply(Attempt *attempt, Stimulus stimulus)
{
    Error error;
    attempt->stage->was_touched |= stimulus.kind == STIMULUS_KEY || stimulus.kind == STIMULUS_AUX;
    return session_apply(attempt->stage->session, stimulus, &error)
               ? PASSED
               : attempt_say(attempt, FAILED, "%s", error.message);
}

/* Steps that write to the module stand in for a host, unless there is one. */
static void act_as_host(Stage *stage)
{
    stage->awaits_reaction &=
        stage->session->host || (stage_is_live(stage) && stage->session->link->connected);
}

static Verdict apply_bytes(Attempt *attempt, StimulusKind kind, bool as_frame)
{
    Buffer bytes = {0}, frame = {0};
    Verdict verdict = FAILED;
    if (attempt_bytes(attempt, &bytes)) {
        if (as_frame)
            frame.size = vlcm_wrap(attempt_device(attempt), bytes.data, bytes.size,
                                   buffer_extend(&frame, bytes.size + VLCM_FRAME_OVERHEAD));
        Buffer *sent = as_frame ? &frame : &bytes;
        verdict = attempt_apply(
            attempt, (Stimulus){kind, .bytes = (const uint8_t *)buffer_text(sent), .size = sent->size});
    }
    act_as_host(attempt->stage);
    buffer_free(&bytes);
    buffer_free(&frame);
    return verdict;
}

Verdict drive_send(Attempt *attempt)
{
    return apply_bytes(attempt, STIMULUS_BYTES, false);
}

Verdict drive_frame(Attempt *attempt)
{
    return apply_bytes(attempt, STIMULUS_BYTES, true);
}

Verdict drive_aux(Attempt *attempt)
{
    return apply_bytes(attempt, STIMULUS_AUX, false);
}

Verdict drive_play(Attempt *attempt)
{
    char *path = path_join(attempt->folder, attempt->step->text);
    Player player = {0};
    Error error;
    act_as_host(attempt->stage);
    bool played = input_open(&player.input, strcmp(path, "-") == 0 ? "./-" : path, &error) &&
                  (!player.input.is_empty || FAIL(&error, "%s holds no bytes", path)) &&
                  player_finish(&player, attempt->stage->session, &error);
    input_close(&player.input);
    free(path);
    return played ? PASSED : attempt_say(attempt, FAILED, "%s", error.message);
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
    if (!stage_is_live(attempt->stage))
        session_advance(attempt->stage->session, duration);
    if (!stage_is_live(attempt->stage) || attempt->elapsed >= duration)
        return PASSED;
    return attempt_go_on(attempt, duration - attempt->elapsed);
}

Verdict drive_wait_for_frames(Attempt *attempt)
{
    uint64_t frames = vlcm_get_state(attempt_device(attempt)).frames;
    if (frames < (uint64_t)attempt->step->numbers[0])
        return attempt_say(attempt, NOT_YET, "only %llu have come", (unsigned long long)frames);
    approval_note_check(attempt->stage);
    return PASSED;
}

Verdict drive_power_cycle(Attempt *attempt)
{
    attempt->stage->session->finger_is_down = false;
    return attempt_apply(attempt, (Stimulus){.kind = STIMULUS_POWER_CYCLE});
}

Verdict drive_adc(Attempt *attempt)
{
    return attempt_apply(attempt, (Stimulus){STIMULUS_ADC, .numbers = {(uint64_t)attempt->step->numbers[0],
                                                                       (uint64_t)attempt->step->numbers[1]}});
}

/* Each fault adds to those before it, until `fault off`. */
Verdict drive_fault(Attempt *attempt)
{
    vlcm_faults *faults = &attempt->stage->session->faults;
    const char *name = strchr(attempt->step->type->name, ' ') + 1;
    const struct {
        const char *name;
        uint32_t *number;
    } numbered[] = {{"seed", &faults->seed},
                    {"drop", &faults->drop},
                    {"corrupt", &faults->corrupt},
                    {"drop-replies", &faults->drop_replies},
                    {"corrupt-replies", &faults->corrupt_replies}};
    for (size_t i = 0; i < COUNT(numbered); i++)
        if (strcmp(name, numbered[i].name) == 0)
            *numbered[i].number = (uint32_t)attempt->step->numbers[0];
    if (strcmp(name, "delay") == 0)
        faults->reply_delay = attempt->step->duration;
    faults->mute |= strcmp(name, "mute") == 0;
    if (strcmp(name, "off") == 0)
        *faults = (vlcm_faults){.seed = faults->seed};
    return attempt_apply(attempt, stimulus_of_faults(faults));
}
