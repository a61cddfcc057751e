#include "base/text_file.h"

#include "base/numbers.h"

#include <string.h>

static bool starts_with(const Buffer *contents, const char *mark)
{
    return contents->size >= strlen(mark) && memcmp(contents->data, mark, strlen(mark)) == 0;
}

/* Unmarked UTF-16 gives itself away: ASCII with a zero before or after each character. */
static bool starts_with_wide_ascii(const Buffer *contents, size_t zero_position)
{
    size_t checked = min_size(contents->size, 4);
    for (size_t i = 0; i < checked; i++) {
        uint8_t byte = contents->data[i];
        if (i % 2 == zero_position ? byte != 0 : byte < '\t' || byte > '~')
            return false;
    }
    return checked == 4;
}

/* False for half a surrogate pair, except at the end, which may be cut inside a character. */
static bool utf16_to_utf8(const Buffer *wide, uint32_t (*unit_at)(const uint8_t *, size_t), Buffer *out)
{
    for (size_t at = 0; at + 2 <= wide->size; at += 2) {
        uint32_t code = unit_at(wide->data + at, 2);
        if ((code & 0xF800) == 0xD800) {
            at += 2;
            if (at + 2 > wide->size)
                break;
            uint32_t low = unit_at(wide->data + at, 2);
            if (code >= 0xDC00 || (low & 0xFC00) != 0xDC00)
                return false;
            code = 0x10000 + ((code & 0x3FF) << 10 | (low & 0x3FF));
        }
        utf8_append(out, code);
    }
    return true;
}

void normalise_text_file(Buffer *contents)
{
    bool is_little = starts_with(contents, "\xFF\xFE") || starts_with_wide_ascii(contents, 1);
    bool is_big = starts_with(contents, "\xFE\xFF") || starts_with_wide_ascii(contents, 0);
    Buffer narrow = {0};
    if ((is_little || is_big) && utf16_to_utf8(contents, is_little ? little_endian : big_endian, &narrow)) {
        buffer_free(contents);
        *contents = narrow;
    } else {
        buffer_free(&narrow);
    }
    if (starts_with(contents, "\xEF\xBB\xBF"))
        buffer_drop_front(contents, 3);
}

char *next_line(char **text)
{
    char *line = *text;
    if (!*line)
        return NULL;
    char *end = line + strcspn(line, "\r\n");
    *text = end + (*end != 0) + (end[0] == '\r' && end[1] == '\n');
    *end = 0;
    return line;
}

static uint32_t plain_form(uint32_t code)
{
    if (code >= 0xFF01 && code <= 0xFF5E)
        return code - 0xFF01 + '!';
    return code == 0x3000 || code == 0xA0     ? ' '
           : code == 0x3001                   ? ','
           : code == 0x201C || code == 0x201D ? '"'
                                              : code;
}

/* Settings hold Chinese only in their comments, so without a converter it is enough to know GBK's signs. */
static uint32_t gbk_sign(int code)
{
    if (code >= 0xA3A1 && code <= 0xA3FD && code != 0xA3A4)
        return 0xFF01 + (uint32_t)(code - 0xA3A1);
    return code == 0xA1A1 || code == 0xA1A2   ? 0x3000 + (uint32_t)(code - 0xA1A1)
           : code == 0xA1B0 || code == 0xA1B1 ? 0x201C + (uint32_t)(code - 0xA1B0)
                                              : REPLACEMENT_CHARACTER;
}

static bool gbk_to_utf8(const Buffer *text, Buffer *out)
{
    if (charset_is_available("GB18030", NULL))
        return convert_charset("GB18030", "UTF-8", text->data, text->size, out);
    for (size_t at = 0; at < text->size; at++) {
        if (text->data[at] < 0x80)
            buffer_byte(out, text->data[at]);
        else if (at + 1 < text->size && text->data[at + 1] >= '0')
            utf8_append(out, gbk_sign(word_at(text->data + at++)));
        else
            return false;
    }
    return true;
}

void normalise_typed_text(Buffer *contents)
{
    Buffer from_gbk = {0}, plain = {0};
    normalise_text_file(contents);
    bool is_gbk = !utf8_is_valid(contents->data, contents->size) && gbk_to_utf8(contents, &from_gbk);
    const Buffer *text = is_gbk ? &from_gbk : contents;
    bool quoted = false;
    for (size_t at = 0, length; at < text->size; at += length ? length : 1) {
        uint32_t code;
        length = utf8_decode(text->data + at, text->size - at, &code);
        code = length && code ? code : REPLACEMENT_CHARACTER;
        bool escaped = quoted && at && text->data[at - 1] == '\\';
        utf8_append(&plain, quoted && plain_form(code) != '"' ? code : plain_form(code));
        quoted = code != '\n' && code != '\r' && quoted != (plain_form(code) == '"' && !escaped);
    }
    buffer_free(&from_gbk);
    buffer_free(contents);
    *contents = plain;
}
