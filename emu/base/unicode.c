#include "base/unicode.h"

#include <string.h>

size_t utf8_decode(const uint8_t *text, size_t size, uint32_t *code)
{
    static const uint32_t lowest[] = {0, 0, 0x80, 0x800, 0x10000};
    *code = text[0];
    if (text[0] < 0x80)
        return 1;
    size_t length = text[0] >= 0xF0 ? 4 : text[0] >= 0xE0 ? 3 : 2;
    if (text[0] < 0xC0 || text[0] > 0xF4 || length > size)
        return 0;
    *code &= 0x7FU >> length;
    for (size_t i = 1; i < length; i++) {
        if ((text[i] & 0xC0) != 0x80)
            return 0;
        *code = *code << 6 | (text[i] & 0x3FU);
    }
    bool surrogate = *code >= 0xD800 && *code <= 0xDFFF;
    return *code < lowest[length] || *code > 0x10FFFF || surrogate ? 0 : length;
}

bool is_all_ascii(const void *text, size_t size)
{
    for (size_t i = 0; i < size; i++)
        if (((const uint8_t *)text)[i] >= 0x80)
            return false;
    return true;
}

bool utf8_is_valid(const uint8_t *text, size_t size)
{
    uint32_t code;
    for (size_t at = 0, length; at < size; at += length) {
        length = utf8_decode(text + at, size - at, &code);
        if (!length)
            return false;
    }
    return true;
}

void utf8_append(Buffer *out, uint32_t code)
{
    static const unsigned leads[] = {0x00, 0xC0, 0xE0, 0xF0};
    unsigned trailing = code < 0x80 ? 0 : code < 0x800 ? 1 : code < 0x10000 ? 2 : 3;
    buffer_byte(out, leads[trailing] | code >> 6 * trailing);
    while (trailing--)
        buffer_byte(out, 0x80 | (code >> 6 * trailing & 0x3F));
}

void utf8_drop_cut_end(char *text)
{
    size_t size = strlen(text);
    size_t last = size;
    while (last && ((uint8_t)text[--last] & 0xC0) == 0x80)
        continue;
    if (!utf8_is_valid((const uint8_t *)text + last, size - last))
        text[last] = 0;
}

static bool is_control(uint32_t code)
{
    /* XML forbids the last two. */
    return code < 0x20 || (code >= 0x7F && code < 0xA0) || code == 0xFFFE || code == 0xFFFF;
}

void append_printable(Buffer *out, const void *text, size_t size, const char *kept)
{
    const uint8_t *bytes = text;
    for (size_t at = 0; at < size;) {
        uint32_t code;
        size_t length = utf8_decode(bytes + at, size - at, &code);
        if (length && (!is_control(code) || (code && length == 1 && strchr(kept, (int)code)))) {
            buffer_append(out, bytes + at, length);
            at += length;
        } else {
            buffer_printf(out, "\\x%02X", bytes[at++]);
        }
    }
}

char *printable(const char *text)
{
    Buffer out = {0};
    append_printable(&out, text, strlen(text), "");
    return buffer_text(&out);
}

void append_quoted(Buffer *out, const char *text)
{
    buffer_byte(out, '"');
    while (*text) {
        size_t plain = strcspn(text, "\"\\");
        append_printable(out, text, plain, "");
        text += plain;
        if (*text)
            buffer_printf(out, "\\%c", *text++);
    }
    buffer_byte(out, '"');
}
