/* The name that a user has chosen for a pty. */
#pragma once

#include "base/error.h"

/* Replaces a symlink that a killed run left behind, and nothing else. */
bool pty_symlink_create(const char *path, const char *device, Error *error);
/* Unless it has been pointed elsewhere. */
void pty_symlink_remove(const char *path, const char *device);
