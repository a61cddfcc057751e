/* Text files as people really save them. */
#pragma once

#include "base/unicode.h"

/* Drops a byte-order mark and turns UTF-16, marked or not, into UTF-8. Leaves other contents alone. */
void normalise_text_file(Buffer *contents);
/* Cuts the next line off `*text`, at LF, CR LF or CR. NULL at the end. */
char *next_line(char **text);
/* The same for a file that people type settings into. It also takes GBK, and makes full-width letters, digits
 * and punctuation plain, except inside double quotes. */
void normalise_typed_text(Buffer *contents);
