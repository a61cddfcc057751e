/* The results as one self-contained HTML page. */
#pragma once

#include "app/runner/scenario.h"

bool write_report(const Scenarios *scenarios, const char *path, Error *error);
