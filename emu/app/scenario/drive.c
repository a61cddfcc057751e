/* The steps that act on the device, or on the host. */
#include "app/os/signals.h"
#include "app/scenario/actions.h"
#include "app/scenario/approval.h"
#include "app/session/player.h"

#include <stdlib.h>
#include <string.h>

/* Steps that write to the module stand in for a host, unless there is one, or a program to react. */
static void act_as_host(Interpreter *interpreter)
{
    interpreter->awaits_reaction &=
        session_host(interpreter->session) || interpreter_runs_program(interpreter) ||
        (interpreter_is_live(interpreter) && session_link(interpreter->session)->connected);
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
        if (as_frame && !frame.size)
            attempt_say(
                attempt, FAILED,
                "the length byte counts up to 255, with the CRC if that is on, and this frame has %zu bytes; "
                "split it, or use `set`",
                bytes.size);
        else
            verdict = attempt_apply(
                attempt, (Stimulus){kind, .bytes = (const uint8_t *)buffer_text(sent), .size = sent->size});
    }
    act_as_host(attempt->interpreter);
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

Verdict drive_set(Attempt *attempt)
{
    Buffer bytes = {0}, before = {0};
    Verdict verdict = FAILED;
    /* Reading first keeps a write that cannot be made out of a recording. */
    if (attempt_variables(attempt, &bytes, &before))
        verdict = attempt_apply(attempt, (Stimulus){STIMULUS_SET, .bytes = bytes.data, .size = bytes.size,
                                                    .numbers = {(uint64_t)attempt->step->numbers[0]}});
    act_as_host(attempt->interpreter);
    buffer_free(&bytes);
    buffer_free(&before);
    return verdict;
}

Verdict drive_play(Attempt *attempt)
{
    char *path = path_join(attempt->folder, attempt->step->text);
    Player player = {0};
    Error error;
    act_as_host(attempt->interpreter);
    bool played = player_open(&player, strcmp(path, "-") == 0 ? "./-" : path, &error) &&
                  (!player.input.is_empty || FAIL(&error, "%s holds no bytes", path)) &&
                  player_finish(&player, attempt->interpreter->session, &error);
    player_close(&player);
    free(path);
    if (was_interrupted())
        return attempt_go_on(attempt, 0);
    return played ? PASSED : attempt_say(attempt, FAILED, "%s", error.message);
}

Verdict drive_stdin(Attempt *attempt)
{
    Host *host = session_host(attempt->interpreter->session);
    if (!host || host->exited ||
        !process_write(host->process, attempt->step->text, strlen(attempt->step->text)))
        return attempt_say(attempt, FAILED, "%s",
                           host && host->exited ? "the host has exited" : "there is no host to type to");
    return PASSED;
}

Verdict drive_wait(Attempt *attempt)
{
    uint64_t duration = attempt->step->duration;
    if (!interpreter_is_live(attempt->interpreter))
        session_advance(attempt->interpreter->session, duration);
    if (interpreter_drives_program(attempt->interpreter))
        approval_note_wait(attempt->interpreter);
    if (!interpreter_is_live(attempt->interpreter))
        return was_interrupted() ? attempt_go_on(attempt, 0) : PASSED;
    if (attempt->elapsed >= duration)
        return PASSED;
    return attempt_go_on(attempt, duration - attempt->elapsed);
}

Verdict drive_wait_for_frames(Attempt *attempt)
{
    uint64_t frames = vlcm_get_state(attempt_device(attempt)).frames;
    if (frames < (uint64_t)attempt->step->numbers[0] && vlcm_port_is_raw(attempt_device(attempt)))
        return attempt_say(attempt, FAILED,
                           "the port is the program's, so no frames are counted; wait with an `expect`");
    if (frames < (uint64_t)attempt->step->numbers[0])
        return attempt_say(attempt, NOT_YET, "only %llu have come", (unsigned long long)frames);
    approval_note_check(attempt->interpreter);
    return PASSED;
}

Verdict drive_power_cycle(Attempt *attempt)
{
    attempt->interpreter->session->finger_is_down = false;
    return attempt_apply(attempt, (Stimulus){.kind = STIMULUS_POWER_CYCLE});
}

Verdict drive_adc(Attempt *attempt)
{
    return attempt_apply(attempt, (Stimulus){STIMULUS_ADC, .numbers = {(uint64_t)attempt->step->numbers[0],
                                                                       (uint64_t)attempt->step->numbers[1]}});
}

Verdict drive_pin(Attempt *attempt)
{
    const int64_t *numbers = attempt->step->numbers;
    bool is_high;
    /* Reading first keeps a pin that is not there out of a recording. */
    if (!attempt_pin(attempt, &is_high))
        return FAILED;
    return attempt_apply(
        attempt, (Stimulus){STIMULUS_PIN,
                            .numbers = {(uint64_t)numbers[0], (uint64_t)numbers[1], (uint64_t)numbers[2]}});
}

/* Each fault adds to those before it, until `fault off`. */
Verdict drive_fault(Attempt *attempt)
{
    vlcm_faults *faults = &attempt->interpreter->session->faults;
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
