/* decode --profile: where a screen's time goes on the hardware. */
#pragma once

#include "app/session/session.h"

enum { PROFILE_LISTED = 5 };

/* Times are in microseconds. */
typedef struct Tally {
    uint64_t frames, bytes, needless; /* needless frames drew, and changed no pixel */
    double line, drawing;
} Tally;

typedef struct OpcodeTally {
    const char *name;
    int opcode;
    Tally tally;
} OpcodeTally;

/* The frames up to a command that shows them, a change of page, or a pause. */
typedef struct Update {
    uint64_t first_frame, last_frame;
    Tally tally;
} Update;

typedef struct Needless {
    char *description;
    uint64_t first_frame, count;
} Needless;

typedef struct Profile {
    Session *session;
    vlcm_state before; /* the frame that is running, which may change the rate or the checksum */
    size_t overhead;   /* the bytes that its frame has beyond the command */
    Tally total;
    LIST(OpcodeTally) opcodes;
    Update update, slowest[PROFILE_LISTED];
    uint64_t updates, last_frame_at;
    LIST(Needless) needless;
} Profile;

/* Call before the session starts. */
void profile_start(Profile *profile, Session *session, Setup *setup);
void profile_print(Profile *profile, bool as_json);
void profile_free(Profile *profile);
