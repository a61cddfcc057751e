/* The Chinese and Japanese character sets, through iconv or Windows's code pages, which a small system may
 * lack. */
#pragma once

#include "base/buffer.h"
#include "base/error.h"

/* Whether text can be converted between this character set and UTF-8. The error names the cure. */
bool charset_is_available(const char *charset, Error *error);

/* Both sets must agree with ASCII, which needs no converter. False if the input is ill-formed, the target
 * lacks one of its characters, or a converter is missing. */
bool convert_charset(const char *from, const char *to, const void *text, size_t size, Buffer *out);
