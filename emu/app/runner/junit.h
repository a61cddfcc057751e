/* The results as JUnit XML. */
#pragma once

#include "app/runner/scenario.h"

bool write_junit(const Scenarios *scenarios, const char *path, Error *error);
