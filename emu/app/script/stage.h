/* Where steps are performed: a session, and what steps remember from one to the next. */
#pragma once

#include "app/script/snapshot.h"
#include "app/script/step.h"
#include "app/session/session.h"
#include "app/text/describe.h"

#include <cJSON.h>

/* A diagnostic code that has arisen, and that no `expect diagnostic` has claimed since. */
typedef struct Unclaimed {
    KeptDiagnostic first;
    vlcm_severity severity_then; /* a code's mild cases are kept apart, so that they hide no warning */
    int line;
    uint64_t time;
} Unclaimed;

/* The golden pictures that a whole run has found to be right, or has written. Threads share it. */
typedef struct Ledger {
    uv_mutex_t lock;
    Names paths;
} Ledger;

/* A golden picture that was written. */
typedef struct Approval {
    char *path, *summary;
} Approval;

typedef LIST(Approval) Approvals;

typedef struct Stage {
    Session *session;
    bool update;    /* golden pictures */
    Ledger *ledger; /* may be NULL */
    uint64_t timeout, beeps_claimed;
    int line; /* of the step in progress */

    /* A scenario's device and host start at its first step that is no set-up. */
    Setup setup;
    const Step *waiting_host;
    uv_loop_t own_loop;
    bool has_own_loop;

    LIST(Buffer) replies; /* unread, from `first_reply` on */
    size_t first_reply, reply_bytes;
    LIST(Unclaimed) unclaimed;
    LIST(Attempt *) holding; /* the checks with `for` that are in progress */
    bool was_touched;        /* or given a key, or anything else that needs no host */

    /* Under --update. */
    Approvals approvals;
    bool awaits_reaction;   /* of the host, to its start or to the last action */
    Snapshot before_action; /* the glass */
} Stage;

/* How far a check with `for` has come. */
typedef struct Hold {
    bool is_listed, has_held, is_running, is_broken;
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

/* One step being tried. With a live session, a check that does not hold is tried again until the time-out. */
struct Attempt {
    Stage *stage;
    const Step *step;
    const char *folder; /* that paths are relative to */

    uint64_t started, elapsed;
    uint64_t limit;    /* the time-out, unless the step moves it */
    uint64_t retry_in; /* at the latest, after NOT_YET */
    bool is_last;      /* NOT_YET will count as FAILED, so explain in full */

    Buffer message; /* why it failed; may have several lines */
    cJSON *answer;  /* members for the control socket's answer */

    Hold hold;
    bool is_glancing; /* the check only says how things stand now, and waits for nothing */

    /* For `expect screen`. */
    vlcm_golden *golden;
    GlassWatch watch;
};

/* Call before the session starts, so that the stage sees the card's diagnostics. */
void stage_init(Stage *stage, Session *session, bool update);
/* Call after the session ends. */
void stage_free(Stage *stage);

Attempt attempt_begin(Stage *stage, const Step *step, const char *folder);
Verdict attempt_try(Attempt *attempt);
void attempt_free(Attempt *attempt);

/* Appends why, if the host has died or a warning is neither allowed nor expected. Moves `*line` to where it
 * arose. */
bool stage_ended_well(Stage *stage, Buffer *message, int *line);

/* For the actions. */
Verdict attempt_say(Attempt *attempt, Verdict verdict, const char *format, ...) PRINTF_LIKE(3);
/* Is NOT_YET, and asks for another try after that time, even past the time-out. */
Verdict attempt_go_on(Attempt *attempt, uint64_t microseconds);
bool attempt_start_host(Attempt *attempt, const Step *host);
/* The step's BYTES, with text in the model's encoding. */
bool attempt_bytes(Attempt *attempt, Buffer *out);
/* Whether a host was started, and no whole frame has come. */
bool stage_host_is_silent(const Stage *stage);
/* Whether the stage's host is yet to send its first frame, and there is still time to wait for that. */
bool stage_awaits_host(const Attempt *attempt);
/* The oldest unread reply, or NULL. */
const Buffer *stage_next_reply(const Stage *stage);
void stage_drop_reply(Stage *stage);
void approvals_free(Approvals *approvals);

static inline vlcm_device *attempt_device(const Attempt *attempt)
{
    return attempt->stage->session->device;
}

static inline bool stage_is_live(const Stage *stage)
{
    return stage->session->link != NULL;
}
