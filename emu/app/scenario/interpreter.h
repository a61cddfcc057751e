/* Where steps are performed: a session, and what steps remember from one to the next. */
#pragma once

#include "app/console/describe.h"
#include "app/scenario/snapshot.h"
#include "app/session/live.h"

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

/* Approving a picture takes a program further than the check will, which later steps would notice. So the
 * scenario starts again after each, and carries this over. */
typedef struct UpdateProgress {
    int approved_line; /* the goldens up to here are right */
    int outdated_line; /* this golden never turned up */
} UpdateProgress;

typedef struct Interpreter {
    Session *session;
    bool update;    /* golden pictures */
    Ledger *ledger; /* may be NULL */
    uint64_t timeout, beeps_claimed;
    int line; /* of the step in progress */

    /* A scenario's device and host start at its first step that is no set-up. */
    Setup setup;
    Names waiting_host; /* its command */
    int host_line;
    Loop own_loop;
    bool has_own_loop;

    LIST(Buffer) replies; /* unread, from `first_reply` on */
    size_t first_reply, reply_bytes;
    size_t replies_since_action;
    bool program_has_sent; /* on aiot it may do so while the kernel still has the port */
    bool has_just_sent;    /* the last action wrote to the port */
    LIST(Unclaimed) unclaimed;
    bool was_touched; /* or given a key, or anything else that needs no host */

    uint64_t acted_at; /* the device's time at the last action, or at its start */
    bool has_waited;   /* the last step that took time was a `wait` for a program */

    /* Under --update. */
    Approvals approvals;
    bool awaits_reaction;   /* of the host, to its start or to the last action */
    Snapshot before_action; /* the glass */
    bool must_start_again;
    UpdateProgress progress;
} Interpreter;

/* Call before the session starts, so that the interpreter sees the card's diagnostics. */
void interpreter_init(Interpreter *interpreter, Session *session, bool update);
/* Call after a session that it made live has ended. */
void interpreter_free(Interpreter *interpreter);

/* Whether a host was started, and no whole frame has come; for a program, whether it has yet to open
 * the port. */
bool interpreter_host_is_silent(const Interpreter *interpreter);
/* The oldest unread reply, or NULL. */
const Buffer *interpreter_next_reply(const Interpreter *interpreter);
void interpreter_drop_reply(Interpreter *interpreter);
/* Bytes from the front of the unread replies, wherever those begin and end. */
void interpreter_peek_bytes(const Interpreter *interpreter, size_t most, Buffer *out);
void interpreter_drop_bytes(Interpreter *interpreter, size_t count);
void approvals_free(Approvals *approvals);

static inline bool interpreter_is_live(const Interpreter *interpreter)
{
    return session_link(interpreter->session) != NULL;
}

static inline uint64_t interpreter_time(const Interpreter *interpreter)
{
    return vlcm_get_state(interpreter->session->device).microseconds;
}

static inline bool interpreter_runs_program(const Interpreter *interpreter)
{
    return interpreter->session->device && vlcm_runs_program(interpreter->session->device);
}

/* Whether steps must make a program's time pass, since no wall clock does. */
static inline bool interpreter_drives_program(const Interpreter *interpreter)
{
    return interpreter_runs_program(interpreter) && !interpreter_is_live(interpreter);
}

/* Whether a check that does not hold may yet come to. That is so even after the host's exit, since a program
 * that it started, or told of the port, may open that later. */
static inline bool interpreter_can_wait(const Interpreter *interpreter)
{
    return interpreter_is_live(interpreter) || interpreter_runs_program(interpreter);
}
