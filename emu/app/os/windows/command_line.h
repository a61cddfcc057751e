/* Windows starts a program from one line of text, and leaves it to the caller to find the program's file. */
#pragma once

#include "base/error.h"
#include "base/names.h"

/* For the caller to free; NULL if the program is not there. `folder` is where it will run, or NULL for ours.
 */
char *command_line_for(const Names *command, const char *folder, Error *error);
