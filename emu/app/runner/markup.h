#pragma once

#include "base/buffer.h"

/* Appends text so that it stays text in HTML and XML, in an element or in a quoted attribute. */
void append_escaped(Buffer *out, const char *text);
/* `<tag class="name">text</tag>`, or nothing for empty text. `class_name` may be NULL. */
void append_element(Buffer *out, const char *tag, const char *class_name, const char *text);
void append_base64(Buffer *out, const uint8_t *bytes, size_t size);
