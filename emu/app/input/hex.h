/* Bytes written as text: by hand, in source code, by a dump tool or by a logic analyser. */
#pragma once

#include "base/buffer.h"
#include "base/error.h"

/* `text` is changed. An error begins with the line's number. */
bool hex_parse(char *text, Buffer *out, Error *error);

/* For the parsers behind it. */
typedef LIST(char *) Lines;

/* Each is false, with `*recognised` unset, if the lines are not of its kind. */
bool parse_dump(const Lines *lines, Buffer *out, bool *recognised, Error *error);
bool parse_saleae(const Lines *lines, Buffer *out, bool *recognised, Error *error);
bool parse_sigrok(const Lines *lines, Buffer *out, bool *recognised, Error *error);

size_t count_hex_digits(const char *text);
/* `count` is even. */
void append_hex_digits(const char *digits, size_t count, Buffer *out);
bool is_blank_or_comment(const char *line);
