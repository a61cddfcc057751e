/* A list of texts that it owns. */
#pragma once

#include "base/alloc.h"

typedef LIST(char *) Names;

void names_sort_unique(Names *names);
bool names_have(const Names *names, const char *name);
void names_remove(Names *names, const char *name);
void names_free(Names *names);
