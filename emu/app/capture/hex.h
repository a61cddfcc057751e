/* Bytes written as text: by hand, in source code, by a dump tool or by a logic analyser. */
#pragma once

#include "app/capture/digits.h"

/* `text` is changed. An error begins with the line's number. */
bool hex_parse(char *text, Buffer *out, Error *error);
