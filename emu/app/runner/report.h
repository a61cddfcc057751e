/* The results as one self-contained HTML page. */
#pragma once

#include "app/runner/journal.h"
#include "app/runner/scenario.h"

void report_failure(Scenario *scenario, Journal *journal, Buffer *out);
bool write_report(const Scenarios *scenarios, const char *path, Error *error);
