/* Running one scenario from its first step to its verdict. */
#pragma once

#include "app/runner/scenario.h"

/* With a ledger, golden pictures are updated. */
void scenario_run(Scenario *scenario, Ledger *ledger, bool for_report);
