/* Running scenarios side by side. */
#pragma once

#include "app/runner/scenario.h"

typedef struct WorkPlan {
    size_t jobs; /* 0 for one on each core */
    bool update, for_report;
} WorkPlan;

/* Prints the progress. After an interruption, it starts no more of them. */
void run_in_parallel(const Scenarios *scenarios, WorkPlan plan);
