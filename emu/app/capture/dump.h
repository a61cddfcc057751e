/* Rows that begin with an offset, from xxd, hexdump, od, Wireshark and tcpdump. */
#pragma once

#include "app/capture/digits.h"

/* False, with `*recognised` unset, if the lines are not of this kind. */
bool parse_dump(const Lines *lines, Buffer *out, bool *recognised, Error *error);
/* Whether two lines are rows of a dump, of which the second goes on where the first ends. */
bool are_rows_in_sequence(const char *first, const char *second);
