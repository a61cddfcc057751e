/* UTF-8, and making text from outside safe to show. */
#pragma once

#include "base/buffer.h"
#include "base/os/charset.h"

#include <stdbool.h>

enum { REPLACEMENT_CHARACTER = 0xFFFD };

/* The length of the well-formed character at `text`, or 0. */
size_t utf8_decode(const uint8_t *text, size_t size, uint32_t *code);
bool is_all_ascii(const void *text, size_t size);
bool utf8_is_valid(const uint8_t *text, size_t size);
void utf8_append(Buffer *out, uint32_t code);
/* Removes the part of a character that a fixed-size array has left at the end. */
void utf8_drop_cut_end(char *text);

/* Appends text with control codes and ill-formed bytes spelled as \xNN, except the codes in `kept`. */
void append_printable(Buffer *out, const void *text, size_t size, const char *kept);
char *printable(const char *text);
/* Appends text in double quotes, the way a scenario would spell it. */
void append_quoted(Buffer *out, const char *text);
