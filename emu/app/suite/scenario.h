/* A .vlcm file: reading it, and running it. */
#pragma once

#include "app/script/stage.h"

typedef struct Scenario {
    char *path, *folder;
    LIST(Step) steps;

    bool failed;
    int line, column; /* of the failure; 0 where there is none to give */
    char *failed_step;
    Buffer message;
    Buffer output; /* the answers of `text` and `state` */
    Buffer host_output;
    Buffer report; /* its part of the HTML report */
    Approvals approvals;
    double seconds;
} Scenario;

/* One that cannot be read, or checks nothing, comes back failed. */
void scenario_load(Scenario *scenario, const char *path);
/* `text` is changed. */
void scenario_parse(Scenario *scenario, char *text);
/* With a ledger, golden pictures are updated. */
void scenario_run(Scenario *scenario, Ledger *ledger, bool for_report);
void scenario_free(Scenario *scenario);

/* "path:line:column", as far as those are known. */
char *scenario_failure_place(const Scenario *scenario);
