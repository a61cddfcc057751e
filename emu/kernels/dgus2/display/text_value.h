/* The text that a control reads in its variable. */
#pragma once

#include "device/reader.h"
#include "fonts/encoding.h"

/* The words of a rolling text's variable that come before the text. */
enum { ROLLING_TEXT_OFFSET = 3 };

/* An `encoding` that the manual does not list counts as 8-bit. */
Encoding text_encoding(int encoding);
/* The bytes before the first 00 00 or FF FF, which in Unicode counts only on an even byte. */
Bytes text_before_end_mark(Bytes stored, Encoding encoding);
/* Appends the bytes of its characters. Except in Unicode, a lone 00 or FF is none. */
void text_gather_characters(Bytes text, Encoding encoding, Buffer *out);
