/* A .vlcm file, and how it fared. */
#pragma once

#include "app/scenario/interpreter.h"
#include "app/scenario/parser.h"

typedef struct Scenario {
    char *path, *folder;
    Buffer text; /* steps take many times the room of their text, so each is parsed when it is wanted */

    bool was_run, failed;
    int line, column; /* of the failure; 0 where there is none to give */
    char *failed_step;
    Buffer message;
    Buffer output; /* the answers of `text` and `state` */
    Buffer host_output;
    Buffer report, report_badges; /* HTML: the evidence of its failure, and the codes of its warnings */
    Approvals approvals;
    double seconds;
} Scenario;

typedef LIST(Scenario *) Scenarios;

/* One that cannot be read, or checks nothing, comes back failed. */
void scenario_load(Scenario *scenario, const char *path);
/* The second half of that, for its text. */
void scenario_check_syntax(Scenario *scenario);
void scenario_free(Scenario *scenario);

/* Start from {.scenario = scenario}. */
typedef struct StepCursor {
    const Scenario *scenario;
    size_t position;
    int line;
    Step step;
    bool is_stuck; /* at a line with a problem */
    SyntaxError problem;
} StepCursor;

/* False at the end, and when it is stuck. Call step_free on the last step if you stop before that. */
bool scenario_next_step(StepCursor *cursor);

void scenario_fail(Scenario *scenario, int line, const char *message);
/* "path:line:column", as far as those are known. */
char *scenario_failure_place(const Scenario *scenario);

typedef struct Tally {
    size_t passed, failed, skipped;
} Tally;

Tally scenarios_tally(const Scenarios *scenarios);
/* "3 passed, 1 failed", for the caller to free. */
char *tally_spell(Tally tally);
