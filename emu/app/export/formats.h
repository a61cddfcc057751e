/* A file's name must not promise one format of picture or sound while it holds another. */
#pragma once

#include "base/error.h"

/* `extensions` are those of the formats on offer, as in "gif" or "png jpg", or "" for a file that is neither
 * a picture nor a sound. A name that promises no format fits them all, and so does NULL. */
bool output_name_fits(const char *path, const char *extensions, Error *error);

/* Whether the name asks for the format that has this usual extension. */
bool output_name_asks_for(const char *path, const char *extension);
