/* What happened at each step of a scenario, kept in case it fails and a report is wanted. */
#pragma once

#include "app/scenario/attempt.h"

typedef struct JournalEntry {
    int line;
    char *source;
    Snapshot glass; /* afterwards; only if it changed, and the oldest go when there are too many */
    Buffer traffic; /* the last of the frames and replies, a line each */
    size_t frames, lines_left_out;
    LIST(KeptDiagnostic) diagnostics;
} JournalEntry;

typedef struct Journal {
    Session *session;
    LIST(JournalEntry) entries; /* the latest */
    size_t steps_left_out;
    uint64_t changes_seen;
    size_t snapshot_bytes, oldest_snapshot;
    Snapshot expected, actual, difference; /* at the failure */
} Journal;

void journal_init(Journal *journal, Session *session);
void journal_begin_step(Journal *journal, const Step *step);
void journal_end_step(Journal *journal, const Attempt *attempt, bool failed);
void journal_free(Journal *journal);
