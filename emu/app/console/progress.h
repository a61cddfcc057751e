/* A line on standard error that counts long work. Quick work shows nothing. */
#pragma once

#include <stddef.h>

/* `total` is 0 where it is not known. */
void progress_show(const char *activity, size_t done, size_t total);
/* Clears the line, so that a message can follow. */
void progress_end(void);
