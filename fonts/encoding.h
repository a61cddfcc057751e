/* The character encodings of DWIN's kernels, and where each code lies in a font file. */
#pragma once

#include "base/buffer.h"
#include "base/error.h"

#include <stdbool.h>

/* Numbered as on the wire. */
typedef enum Encoding {
    ENCODING_8BIT,
    ENCODING_GB2312,
    ENCODING_GBK,
    ENCODING_BIG5,
    ENCODING_SJIS,
    ENCODING_UNICODE
} Encoding;

/* One character: a byte, or two with the first in the high half. */
typedef uint16_t Code;

const char *encoding_name(Encoding encoding);
/* Whether this system can tell what its codes mean. If not, all but ASCII read as U+FFFD. */
bool encoding_is_available(Encoding encoding, Error *error);

/* Reads the character at `text` and returns its length. In a two-byte encoding a high byte takes the next
 * one with it, whatever that is; at the very end it stands alone. */
size_t encoding_next(Encoding encoding, const uint8_t *text, size_t size, Code *code);

/* The glyph's number in a font of that encoding, or -1 for a code outside it. */
int encoding_glyph_index(Encoding encoding, Code code);

/* As in vlcm_text: never a control code. */
void encoding_append_utf8(Encoding encoding, const Code *codes, size_t count, Buffer *out);
void encoding_text_to_utf8(Encoding encoding, const uint8_t *text, size_t size, Buffer *out);

typedef enum TextOrigin { TEXT_AS_DECLARED, TEXT_IS_UTF8, TEXT_IS_LATIN1, TEXT_IS_UNKNOWN } TextOrigin;

/* Guesses whether text that should be in a two-byte encoding was written in something else. */
TextOrigin encoding_judge(Encoding encoding, const uint8_t *text, size_t size);
