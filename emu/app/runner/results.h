/* The results on standard output. */
#pragma once

#include "app/console/terminal.h"
#include "app/runner/scenario.h"

void print_path(const char *label, Tint colour, const char *path);
/* When a scenario has ended. A terminal gets one line that counts up; a log gets a line for each. */
void print_progress(Scenario *scenario, Tally so_far, size_t total);
void print_failure(Scenario *scenario);
