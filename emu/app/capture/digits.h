/* What the readers of bytes written as text have in common. */
#pragma once

#include "base/buffer.h"
#include "base/error.h"

typedef LIST(char *) Lines;

size_t count_hex_digits(const char *text);
size_t count_decimal_digits(const char *text);
bool has_hex_prefix(const char *text); /* 0x */
/* `count` is even. */
void append_hex_digits(const char *digits, size_t count, Buffer *out);

const char *after_blanks(const char *text);
bool starts_comment(const char *text);
bool is_blank_or_comment(const char *line);

bool holds_a_tail(const uint8_t *bytes, size_t size);
/* Whether the bytes begin with a frame's header, or hold a tail or the start of a DGUS frame. */
bool holds_a_frame(const uint8_t *bytes, size_t size);
/* For bytes that were all written in groups of `width`: false if they make frames only with each group
 * reversed. */
bool check_byte_order(const Buffer *bytes, size_t width, size_t line, Error *error);
