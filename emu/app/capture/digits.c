#include "app/capture/digits.h"

#include "base/numbers.h"
#include "base/os/text.h"
#include "base/quantities.h"

#include <stdlib.h>
#include <string.h>

size_t count_hex_digits(const char *text)
{
    return strspn(text, "0123456789abcdefABCDEF");
}

size_t count_decimal_digits(const char *text)
{
    return strspn(text, "0123456789");
}

bool has_hex_prefix(const char *text)
{
    return text[0] == '0' && (text[1] == 'x' || text[1] == 'X');
}

void append_hex_digits(const char *digits, size_t count, Buffer *out)
{
    for (size_t i = 0; i < count; i += 2)
        buffer_byte(out, (unsigned)(hex_digit(digits[i]) * 16 + hex_digit(digits[i + 1])));
}

const char *after_blanks(const char *text)
{
    return text + strspn(text, " \t");
}

bool starts_comment(const char *text)
{
    return *text == '#' || *text == ';' || strncmp(text, "//", 2) == 0;
}

bool is_blank_or_comment(const char *line)
{
    line = after_blanks(line);
    return !*line || starts_comment(line);
}

bool holds_a_tail(const uint8_t *bytes, size_t size)
{
    return size && find_bytes(bytes, size, "\xCC\x33\xC3\x3C", 4);
}

static bool holds_a_frames_mark(const uint8_t *bytes, size_t size)
{
    for (size_t at = 0; at + 4 <= size; at++)
        if (word_at(bytes + at) == 0x5AA5 && bytes[at + 3] >= 0x80 && bytes[at + 3] <= 0x83)
            return true;
    return holds_a_tail(bytes, size);
}

bool holds_a_frame(const uint8_t *bytes, size_t size)
{
    return (size && bytes[0] == 0xAA) || (size > 1 && word_at(bytes) == 0x5AA5) ||
           holds_a_frames_mark(bytes, size);
}

bool check_byte_order(const Buffer *bytes, size_t width, size_t line, Error *error)
{
    /* A host that really sends its tail swapped still begins with AA. */
    if (width < 2 || !bytes->size || holds_a_frame(bytes->data, bytes->size))
        return true;
    size_t size = bytes->size - bytes->size % width;
    uint8_t *reversed = xmalloc(size);
    for (size_t i = 0; i < size; i++)
        reversed[i] = bytes->data[i - i % width + width - 1 - i % width];
    bool swapped = holds_a_frames_mark(reversed, size);
    free(reversed);
    return !swapped ||
           FAIL(error, "line %zu: the bytes of each group are swapped, as by `od -x`; use `od -tx1` or `xxd`",
                line);
}
