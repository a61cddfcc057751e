/* Decoded UART bytes, as Saleae Logic and sigrok export them. */
#pragma once

#include "app/capture/digits.h"

/* Each is false, with `*recognised` unset, if the lines are not of its kind. */
bool parse_saleae(const Lines *lines, Buffer *out, bool *recognised, Error *error);
bool parse_sigrok(const Lines *lines, Buffer *out, bool *recognised, Error *error);
