/* Text that another program printed. */
#pragma once

#include "base/buffer.h"

/* Where the last `count` lines begin. */
size_t start_of_last_lines(const char *text, size_t count);
/* Appends it without its colours and carriage returns, and with other control codes spelled out. */
void append_as_plain_lines(Buffer *out, const uint8_t *printed, size_t size);
