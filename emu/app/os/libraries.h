/* Shared libraries that are loaded only when they are needed. */
#pragma once

#include "base/error.h"

/* Loads the library, and stores one of its functions in `*pointer`. */
bool library_find_function(const char *library, const char *name, void *pointer, Error *error);
