/* The results as one self-contained HTML page, and as JUnit XML. */
#pragma once

#include "app/suite/journal.h"
#include "app/suite/scenario.h"

typedef LIST(Scenario *) Scenarios;

void report_failure(Scenario *scenario, Journal *journal, Buffer *out);
bool write_report(const Scenarios *scenarios, const char *path, Error *error);
bool write_junit(const Scenarios *scenarios, const char *path, Error *error);
size_t count_failures(const Scenarios *scenarios);
