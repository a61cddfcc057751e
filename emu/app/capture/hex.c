/* Takes off what terminals and loggers add, and finds the reader for the rest. */
#include "app/capture/hex.h"

#include "app/capture/analyser.h"
#include "app/capture/dump.h"
#include "app/capture/listing.h"
#include "base/text_file.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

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

/* A dump that is pasted from a web page has no-break spaces. In a quoted string they would be data. */
static void narrow_spaces(char *line)
{
    if (count_hex_digits(line + (has_hex_prefix(line) ? 2 : 0)) < 4)
        return;
    char *kept = line;
    for (; *line; line++) {
        bool is_wide = strncmp(line, "\u00A0", 2) == 0;
        *kept++ = (char)(is_wide ? ' ' : *line);
        line += is_wide;
    }
    *kept = 0;
}

/* The length of the text that fits a pattern in which 9 stands for any digit; otherwise 0. */
static size_t match(const char *text, const char *pattern)
{
    size_t length = 0;
    for (; pattern[length]; length++)
        if (pattern[length] == '9' ? !isdigit((unsigned char)text[length]) : text[length] != pattern[length])
            return 0;
    return length;
}

static size_t date_length(const char *text)
{
    static const char *const dates[] = {"9999-99-99 ", "9999-99-99T", "9999/99/99 ", "99-99-9999 ",
                                        "99/99/9999 ", "99.99.9999 ", "99-99-99 ",   "99-99 "};
    for (size_t i = 0; i < COUNT(dates); i++)
        if (match(text, dates[i]))
            return strlen(dates[i]);
    return 0;
}

/* Of the "12:30:45.123 ->" or "[2024-01-31 12:30:45]" with which a serial monitor begins a line. Three bytes
 * with colons between them look the same, so `among_colons` asks for more evidence. */
static size_t time_stamp_length(const char *line, bool among_colons)
{
    const char *start = line + strspn(line, " \t["), *at = start + date_length(start);
    size_t time = match(at, "99:99:99") + match(at, "9:99:99");
    at += time;
    if (!time || (*at == ':' && at[1] != ' ' && count_hex_digits(at + 1) != 3))
        return 0;
    if (among_colons && at == line + time && is_blank_or_comment(at))
        return 0;
    if (*at == '.' || (*at && strchr(":,", *at) && count_decimal_digits(at + 1) == 3))
        at += 1 + count_decimal_digits(at + 1);
    return (size_t)(at - line) + strspn(at, "Z]: \t->");
}

static void remove_time_stamps(Lines *lines)
{
    bool among_colons = false;
    for (size_t i = 0; i < lines->count; i++) {
        const char *line = lines->items[i] += time_stamp_length(lines->items[i], among_colons);
        among_colons |= count_hex_digits(line) == 2 && line[2] == ':';
    }
}

/* Its strings are cut short, and belong to many files. */
static bool check_not_strace(const Lines *lines, Error *error)
{
    static const char *const calls[] = {"execve(", "openat(", "read(", "write("};
    const char *line = lines->count ? lines->items[0] + strspn(lines->items[0], "[pid 0123456789]:.") : "";
    for (size_t i = 0; i < COUNT(calls); i++)
        if (strncmp(line, calls[i], strlen(calls[i])) == 0)
            return FAIL(error,
                        "line 1: this is strace's log; keep only the quoted strings that the host wrote "
                        "to the port, traced with `-s 65536`");
    return true;
}

bool hex_parse(char *text, Buffer *out, Error *error)
{
    remove_colour_codes(text);
    Lines lines = {0};
    for (char *line; (line = next_line(&text));) {
        narrow_spaces(line);
        LIST_ADD(lines, line);
    }
    bool recognised = false;
    bool parsed = parse_saleae(&lines, out, &recognised, error);
    if (!recognised) {
        remove_time_stamps(&lines);
        parsed = parse_dump(&lines, out, &recognised, error);
    }
    if (!recognised)
        parsed = parse_sigrok(&lines, out, &recognised, error);
    if (!recognised)
        parsed = check_not_strace(&lines, error) && parse_listing(&lines, out, error);
    free(lines.items);
    return parsed;
}
