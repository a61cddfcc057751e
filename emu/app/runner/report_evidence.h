/* What the report shows of one failure, which must be written while its device still exists. */
#pragma once

#include "app/runner/journal.h"
#include "app/runner/scenario.h"

/* Fills in the scenario's `report` and `report_badges`. */
void report_evidence(Scenario *scenario, Journal *journal);
