#include "app/console/lines.h"

#include "base/unicode.h"

#include <ctype.h>
#include <string.h>

size_t start_of_last_lines(const char *text, size_t count)
{
    size_t start = strlen(text);
    start -= start && text[start - 1] == '\n';
    while (start && (text[start - 1] != '\n' || --count))
        start--;
    return start;
}

/* Of the decoration that begins `text`, or 0. */
static size_t decoration_length(const uint8_t *text, size_t size)
{
    if (size >= 2 && text[0] == '\r' && text[1] == '\n')
        return 1;
    if (size < 2 || text[0] != '\033' || text[1] != '[')
        return 0;
    size_t length = 2;
    while (length < size && (isdigit(text[length]) || text[length] == ';'))
        length++;
    return length < size && text[length] == 'm' ? length + 1 : 0;
}

void append_as_plain_lines(Buffer *out, const uint8_t *printed, size_t size)
{
    Buffer plain = {0};
    for (size_t at = 0; at < size;) {
        size_t skipped = decoration_length(printed + at, size - at);
        if (!skipped)
            buffer_byte(&plain, printed[at]);
        at += skipped ? skipped : 1;
    }
    append_printable(out, plain.data, plain.size, "\n\t");
    buffer_free(&plain);
}
