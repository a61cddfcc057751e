/* Finding the scenarios below some paths, and the golden pictures that none of them uses. */
#pragma once

#include "app/runner/scenario.h"

typedef struct Findings {
    Names scenarios, pictures; /* each sorted, and without repeats */
} Findings;

/* A path that holds no scenario is an error. */
bool discover(const Names *paths, Findings *findings, Error *error);
void findings_free(Findings *findings);

Names unused_goldens(const Findings *findings, const Scenario *scenarios, size_t count);
