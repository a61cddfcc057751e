#include "app/input/hex.h"

#include "app/text/values.h"
#include "base/numbers.h"
#include "base/unicode.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

size_t count_hex_digits(const char *text)
{
    return strspn(text, "0123456789abcdefABCDEF");
}

void append_hex_digits(const char *digits, size_t count, Buffer *out)
{
    for (size_t i = 0; i < count; i += 2)
        buffer_byte(out, (unsigned)(hex_digit(digits[i]) * 16 + hex_digit(digits[i + 1])));
}

static bool starts_comment(const char *text)
{
    return *text == '#' || *text == ';' || strncmp(text, "//", 2) == 0;
}

bool is_blank_or_comment(const char *line)
{
    line += strspn(line, " \t");
    return !*line || starts_comment(line);
}

typedef struct Scanner {
    const char *next;
    size_t line;
    bool in_block_comment;
    Buffer *out;
    Error *error;
} Scanner;

/* A C or Python string, as in b'\xaa\x00\xcc3\xc3<'. */
static bool scan_string(Scanner *scanner)
{
    static const char letters[] = "nrt0\\'\"", meanings[] = "\n\r\t\0\\'\"";
    const char *at = scanner->next + (*scanner->next == 'b');
    for (char quote = *at++; *at != quote; at++) {
        if (!*at)
            return FAIL(scanner->error, "line %zu: the quoted string does not end", scanner->line);
        if (*at != '\\') {
            buffer_byte(scanner->out, (uint8_t)*at);
        } else if (at[1] == 'x' && count_hex_digits(at + 2) >= 2) {
            append_hex_digits(at + 2, 2, scanner->out);
            at += 3;
        } else if (at[1] && strchr(letters, at[1])) {
            buffer_byte(scanner->out, (uint8_t)meanings[strchr(letters, *++at) - letters]);
        } else {
            return FAIL(scanner->error, "line %zu: \"%.4s\" is not an escape such as \\xAA", scanner->line,
                        at);
        }
    }
    scanner->next = at + 1;
    return true;
}

static bool scan_number(Scanner *scanner)
{
    const char *start = scanner->next;
    bool marked = strncasecmp(start, "0x", 2) == 0 || strncmp(start, "\\x", 2) == 0;
    const char *digits = start + (marked ? 2 : 0);
    size_t count = count_hex_digits(digits);
    if (count > 1 && strncasecmp(digits + count - 1, "0x", 2) == 0)
        count--; /* 0xAA0x00 */
    const char *end = digits + count + (count && tolower((unsigned char)digits[count]) == 'h');
    int shown = (int)min_size(strcspn(start, " \t,"), 24);
    if (!count || (isalpha((unsigned char)*end) && *end != 'x'))
        return FAIL(scanner->error, "line %zu: \"%.*s\" is not hex; a comment begins with # or //",
                    scanner->line, shown, start);
    if (marked && count == 1)
        buffer_byte(scanner->out, (unsigned)hex_digit(*digits));
    else if (count % 2)
        return FAIL(scanner->error,
                    "line %zu: \"%.*s\" has an odd number of hex digits; write each byte as two",
                    scanner->line, shown, start);
    else
        append_hex_digits(digits, count, scanner->out);
    scanner->next = end;
    return true;
}

/* Includes what Chinese keyboards and word processors put between bytes. */
static size_t separator_length(const char *text)
{
    static const char *const wide[] = {"\u00A0", "\u3000", "\uFF0C", "\u3001", "\uFEFF"};
    for (size_t i = 0; i < COUNT(wide); i++)
        if (strncmp(text, wide[i], strlen(wide[i])) == 0)
            return strlen(wide[i]);
    return strchr(" \t\f\x1A,:-{}[]()", *text) ? 1 : 0;
}

static bool starts_string(const char *text)
{
    const char *quote = text + (*text == 'b');
    if (*quote != '"' && *quote != '\'')
        return false;
    /* Quotes around plain hex, as in a spreadsheet's export, only separate. */
    return quote != text || memchr(quote, '\\', strcspn(quote + 1, "\"'") + 1);
}

static bool scan_line(Scanner *scanner)
{
    while (*scanner->next) {
        const char *at = scanner->next;
        if (scanner->in_block_comment || strncmp(at, "/*", 2) == 0) {
            const char *end = strstr(at + (scanner->in_block_comment ? 0 : 2), "*/");
            scanner->in_block_comment = !end;
            scanner->next = end ? end + 2 : at + strlen(at);
        } else if (starts_comment(at) || strncmp(at, "\uFF1B", 3) == 0) {
            /* In "AA;00;CC" the semicolons separate, and what follows the first is no comment. */
            const char *byte = at + 1 + strspn(at + 1, " ");
            if (*at != ';' || count_hex_digits(byte) != 2 || (byte[2] && byte[2] != ';'))
                break;
            scanner->next++;
        } else if (starts_string(at)) {
            if (!scan_string(scanner))
                return false;
        } else if (separator_length(at) || *at == '"' || *at == '\'') {
            scanner->next += separator_length(at) ? separator_length(at) : 1;
        } else if (!scan_number(scanner)) {
            return false;
        }
    }
    return true;
}

/* Skips the `uint8_t boot[] =` of source code, and the `boot_len = 7;` that `xxd -i` adds. */
static const char *after_declaration(const char *line)
{
    size_t name = strcspn(line, "=#;/\"'");
    if (line[name] != '=' || !isalpha((unsigned char)line[strspn(line, " \t")]))
        return line;
    return strstr(line, "_len =") ? "" : line + name + 1;
}

/* Skips the "12:30:45.123 ->" or "[12:30:45]" with which a serial monitor begins each line. */
static const char *after_time_stamp(const char *line)
{
    const char *at = line + strspn(line, " \t[");
    for (int part = 0; part < 3; part++, at += 2)
        if ((part && *at++ != ':') || strspn(at, "0123456789") != 2)
            return line;
    if (*at == ':')
        return line;
    at += *at == '.' ? 1 + strspn(at + 1, "0123456789") : 0;
    return at + strspn(at, "] ->");
}

static void remove_colour_codes(char *text)
{
    char *kept = text;
    while (*text) {
        size_t length = text[0] == '\033' && text[1] == '[' ? 2 + strspn(text + 2, "0123456789;") : 0;
        if (length && isalpha((unsigned char)text[length]))
            text += length + 1;
        else
            *kept++ = *text++;
    }
    *kept = 0;
}

static bool parse_plain(const Lines *lines, Buffer *out, Error *error)
{
    Scanner scanner = {.out = out, .error = error};
    while (scanner.line < lines->count) {
        const char *line = lines->items[scanner.line++];
        scanner.next = scanner.in_block_comment ? line : after_declaration(after_time_stamp(line));
        if (!scan_line(&scanner))
            return false;
    }
    return !scanner.in_block_comment || FAIL(error, "line %zu: a /* comment does not end", scanner.line);
}

bool hex_parse(char *text, Buffer *out, Error *error)
{
    remove_colour_codes(text);
    Lines lines = {0};
    for (char *line; (line = next_line(&text));)
        LIST_ADD(lines, line);
    bool recognised = false;
    bool parsed = parse_dump(&lines, out, &recognised, error);
    if (!recognised)
        parsed = parse_saleae(&lines, out, &recognised, error);
    if (!recognised)
        parsed = parse_sigrok(&lines, out, &recognised, error);
    if (!recognised)
        parsed = parse_plain(&lines, out, error);
    free(lines.items);
    return parsed;
}
