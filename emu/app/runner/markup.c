#include "app/runner/markup.h"

#include "base/numbers.h"
#include "base/unicode.h"

#include <string.h>

void append_escaped(Buffer *out, const char *text)
{
    static const char special[] = "&<>\"'";
    static const char *const entities[] = {"&amp;", "&lt;", "&gt;", "&quot;", "&#39;"};
    while (*text) {
        size_t plain = strcspn(text, special);
        append_printable(out, text, plain, "\n\t");
        text += plain;
        if (*text)
            buffer_puts(out, entities[strchr(special, *text++) - special]);
    }
}

void append_element(Buffer *out, const char *tag, const char *class_name, const char *text)
{
    if (!text || !*text)
        return;
    if (class_name)
        buffer_printf(out, "<%s class=\"%s\">", tag, class_name);
    else
        buffer_printf(out, "<%s>", tag);
    append_escaped(out, text);
    buffer_printf(out, "</%s>", tag);
}

void append_base64(Buffer *out, const uint8_t *bytes, size_t size)
{
    static const uint8_t digits[] = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";
    for (size_t at = 0; at < size; at += 3) {
        size_t count = min_size(3, size - at);
        uint32_t group = big_endian(bytes + at, count) << 8 * (3 - count);
        for (size_t i = 0; i < 4; i++)
            buffer_byte(out, i <= count ? digits[group >> (18 - 6 * i) & 63] : '=');
    }
}
