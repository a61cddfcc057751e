/* What a step's action works with. */
#pragma once

#include "app/scenario/interpreter.h"
#include "app/scenario/step.h"

#include <cJSON.h>

/* How far a check with `for` has come. */
typedef struct Hold {
    bool is_observing, has_held, is_running, is_broken;
    uint64_t since; /* in the device's time */
} Hold;

/* What the glass has done while a golden picture waits to be written. Times are the attempt's `elapsed`. */
typedef struct GlassWatch {
    Snapshot picture;
    uint64_t version, drawn_at, drawing_since;
    bool is_drawing;
    size_t changes;
    uint64_t changed_at, longest_pause;
    vlcm_rect late_changes; /* around those in the second half of the time-out */
} GlassWatch;

/* One step being tried. With a live session or a program, a check that does not hold is tried again until the
 * time-out. */
struct Attempt {
    Interpreter *interpreter;
    const Step *step;
    const char *folder; /* that paths are relative to */

    uint64_t started, elapsed;
    bool has_been_tried, counts_device_time; /* as it does for a program, and not the wall clock's */
    uint64_t limit;                          /* the time-out, unless the step moves it */
    uint64_t retry_in;                       /* at the latest, after NOT_YET */
    bool is_last;                            /* NOT_YET will count as FAILED, so explain in full */

    Buffer message; /* why it failed; may have several lines */
    cJSON *answer;  /* members for the control socket's answer */

    Hold hold;
    bool is_glancing; /* the check only says how things stand now, and waits for nothing */

    /* For `expect screen`. */
    vlcm_golden *golden;
    GlassWatch watch;
};

/* Adds a line to the message, and returns the verdict. */
Verdict attempt_say(Attempt *attempt, Verdict verdict, const char *format, ...) PRINTF_LIKE(3);
/* Is NOT_YET, and asks for another try after that time, even past the time-out. */
Verdict attempt_go_on(Attempt *attempt, uint64_t microseconds);
Verdict attempt_apply(Attempt *attempt, Stimulus stimulus);
/* The step's BYTES, with text in the model's encoding. */
bool attempt_bytes(Attempt *attempt, Buffer *out);
/* The same, and as many bytes as the module holds from the step's ADDRESS on. */
bool attempt_variables(Attempt *attempt, Buffer *given, Buffer *held);
/* The level of the step's PIN. */
bool attempt_pin(Attempt *attempt, bool *is_high);
/* Says "label 01 02 03". */
void attempt_say_bytes(Attempt *attempt, const char *label, const Buffer *bytes);
/* How much longer a program needs before it can be taken to have seen the last action. */
uint64_t attempt_time_to_react(const Attempt *attempt);
/* That something is absent proves nothing while the host has yet to say a word, or a program to react. These
 * are PASSED once it does. For the second, a touch is as good as the host's word. */
Verdict attempt_absent_once_host_speaks(Attempt *attempt);
Verdict attempt_absent_once_provoked(Attempt *attempt);
/* Whether the host is yet to send its first frame, and there is still time to wait for that. */
bool attempt_awaits_host(const Attempt *attempt);

static inline vlcm_device *attempt_device(const Attempt *attempt)
{
    return attempt->interpreter->session->device;
}
