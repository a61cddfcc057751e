/* Telling UTF-8 from Chinese that is also well-formed UTF-8, by chance. */
#pragma once

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

/* The text must be well-formed UTF-8. When in doubt, this is false. */
bool reads_better_as_utf8(const uint8_t *text, size_t size);
