/* Bytes with nothing but punctuation and comments between them: typed by hand, logged, or in source code. */
#pragma once

#include "app/capture/digits.h"

bool parse_listing(const Lines *lines, Buffer *out, Error *error);
