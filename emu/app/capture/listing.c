#include "app/capture/listing.h"

#include "app/capture/dump.h"
#include "base/numbers.h"
#include "base/os/text.h"

#include <ctype.h>
#include <string.h>

enum { LONGEST_QUOTATION = 24 };

typedef struct Scanner {
    const char *start, *next; /* in this line */
    size_t line;
    bool in_block_comment, semicolons_separate;
    Buffer *out;
    Error *error;

    /* What may turn out, at the end, to have been misread. */
    bool has_prefixes, has_letters, names_rx, names_tx;
    const char *decimal;
    size_t decimal_line, first_line;
    size_t groups, group_digits; /* 0 digits if they differ */
} Scanner;

static int word_length(const char *text)
{
    int length = 0;
    while (length < LONGEST_QUOTATION && !strchr(" \t,", text[length]))
        length++;
    return length;
}

/* Returns how many characters follow the backslash, or 0 if they are no escape. */
static size_t read_escape(const char *text, Buffer *out)
{
    static const char letters[] = "abfnrtv\\'\"", meanings[] = "\a\b\f\n\r\t\v\\'\"";
    if (*text == 'x' && count_hex_digits(text + 1) >= 2) {
        append_hex_digits(text + 1, 2, out);
        return 3;
    }
    if (*text && strchr(letters, *text)) {
        buffer_byte(out, (uint8_t)meanings[strchr(letters, *text) - letters]);
        return 1;
    }
    size_t length = 0;
    unsigned octal = 0;
    for (; length < 3 && text[length] >= '0' && text[length] <= '7'; length++)
        octal = octal * 8 + (unsigned)(text[length] - '0');
    buffer_byte(out, octal);
    return octal <= UINT8_MAX ? length : 0;
}

/* A C or Python string, as in b'\xaa\x00\xcc3\xc3<'. */
static bool scan_string(Scanner *scanner)
{
    const char *at = scanner->next + (*scanner->next == 'b');
    for (char quote = *at++; *at != quote; at++) {
        if (!*at)
            return FAIL(scanner->error, "line %zu: the quoted string does not end", scanner->line);
        size_t length = *at == '\\' ? read_escape(at + 1, scanner->out) : 0;
        if (*at != '\\')
            buffer_byte(scanner->out, (uint8_t)*at);
        else if (!length)
            return FAIL(scanner->error, "line %zu: \"%.4s\" is not an escape such as \\xAA", scanner->line,
                        at);
        at += length;
    }
    scanner->next = at + 1;
    scanner->has_letters = true;
    return true;
}

static void note_number(Scanner *scanner, const char *digits, size_t count, bool marked)
{
    bool could_be_decimal = !marked && count_decimal_digits(digits) == count;
    const char *after = after_blanks(digits + count);
    if (could_be_decimal && !scanner->decimal && strspn(digits, "0") + 1 < count &&
        ((*after && strchr(",}])", *after)) || digits[count] == ';')) {
        scanner->decimal = digits;
        scanner->decimal_line = scanner->line;
    }
    scanner->has_prefixes |= marked;
    scanner->has_letters |= !could_be_decimal;
    scanner->first_line = scanner->groups ? scanner->first_line : scanner->line;
    scanner->group_digits = !scanner->groups++ || count == scanner->group_digits ? count : 0;
}

static bool scan_number(Scanner *scanner)
{
    const char *start = scanner->next;
    bool marked = has_hex_prefix(start) || strncmp(start, "\\x", 2) == 0;
    const char *digits = start + (marked ? 2 : 0);
    size_t count = count_hex_digits(digits);
    if (count > 1 && has_hex_prefix(digits + count - 1))
        count--; /* 0xAA0x00 */
    const char *end = digits + count + (count && tolower((unsigned char)digits[count]) == 'h');
    if (*start == '*' && start == after_blanks(scanner->start))
        return FAIL(scanner->error,
                    "line %zu: without offsets, the rows that a * stands for cannot be counted; dump with -v",
                    scanner->line);
    if (!count || (isalpha((unsigned char)*end) && *end != 'x'))
        return FAIL(scanner->error, "line %zu: \"%.*s\" is not hex; a comment begins with # or //",
                    scanner->line, word_length(start), start);
    if (count % 2 && !(marked && count == 1))
        return FAIL(scanner->error,
                    "line %zu: \"%.*s\" has an odd number of hex digits; write each byte as two",
                    scanner->line, word_length(start), start);
    append_hex_digits(count == 1 ? (const char[]){'0', *digits} : digits, count + count % 2, scanner->out);
    note_number(scanner, digits, count, marked);
    scanner->next = end;
    return true;
}

/* Includes what Chinese keyboards and word processors put between bytes. */
static size_t separator_length(const char *text)
{
    static const char *const wide[] = {"\u00A0", "\u3000", "\uFF0C", "\u3001", "\uFEFF"};
    for (size_t i = 0; (uint8_t)*text >= 0x80 && i < COUNT(wide); i++)
        if (strncmp(text, wide[i], strlen(wide[i])) == 0)
            return strlen(wide[i]);
    return strchr(" \t\f\x1A,:-{}[]()\"'", *text) ? 1 : 0;
}

static bool starts_string(const char *text)
{
    const char *quote = text + (*text == 'b');
    if (*quote != '"' && *quote != '\'')
        return false;
    /* Quotes around plain hex, as in a spreadsheet's export, only separate. */
    return quote != text || quote[1 + strcspn(quote + 1, "\"'\\")] == '\\';
}

/* The length of the semicolon at `text`, which may be the wide one; otherwise 0. */
static size_t semicolon_length(const char *text)
{
    return *text == ';' ? 1 : strncmp(text, "\uFF1B", 3) == 0 ? 3 : 0;
}

/* A semicolon begins a comment, except between bytes: "AA;00;CC", or "AA 00 CC 33 C3 3C; AA 01". */
static bool semicolon_separates(const Scanner *scanner)
{
    const char *at = scanner->next + semicolon_length(scanner->next);
    size_t bytes = 0;
    while (*at && !starts_comment(at) && !semicolon_length(at)) {
        size_t prefix = has_hex_prefix(at) ? 2 : 0, digits = count_hex_digits(at + prefix);
        if (!separator_length(at) && (!digits || (digits % 2 && !prefix)))
            return false;
        at += digits ? prefix + digits : separator_length(at);
        bytes += divide_up(digits, 2);
    }
    if (scanner->next == after_blanks(scanner->start))
        return bytes == 1 && semicolon_length(at);
    bool follows_a_byte = !isspace((unsigned char)scanner->next[-1]);
    return scanner->semicolons_separate || semicolon_length(at) || (follows_a_byte && bytes != 2);
}

/* Skips the `uint8_t boot[] =` of source code, and the `boot_len = 7;` that `xxd -i` adds. */
static const char *after_declaration(Scanner *scanner, const char *text)
{
    const char *name = after_blanks(text), *equals = name + strcspn(name, "=#;/\"'");
    bool is_byte = count_hex_digits(name) == 2 && name[2] == ' ' && count_hex_digits(name + 3) == 2;
    if (*equals != '=' || !isalpha((unsigned char)*name) || is_byte)
        return text;
    if (equals - name >= 5 && same_start_ignoring_case(equals - 5, "_len ", 5))
        return equals + strlen(equals);
    size_t digits = count_decimal_digits(equals + 1);
    if (digits && equals[1 + digits] == ' ') /* the len=12 of a log, which is then refused */
        return text;
    for (const char *at = name; at < equals; at++) { /* Wireshark's C arrays call the two sides peers */
        bool starts_word = at == name || !isalpha((unsigned char)at[-1]);
        scanner->names_rx |=
            starts_word && (same_start_ignoring_case(at, "rx", 2) || strncmp(at, "peer0_", 6) == 0);
        scanner->names_tx |=
            starts_word && (same_start_ignoring_case(at, "tx", 2) || strncmp(at, "peer1_", 6) == 0);
    }
    return equals + 1;
}

/* Returns where the line goes on after the semicolon, or NULL if the rest is a comment. */
static const char *after_semicolon(Scanner *scanner)
{
    const char *rest = scanner->next + semicolon_length(scanner->next);
    if (semicolon_separates(scanner)) {
        scanner->semicolons_separate = true;
        return rest;
    }
    bool ends_array = scanner->next > scanner->start && scanner->next[-1] == '}';
    const char *value = ends_array ? after_declaration(scanner, rest) : rest;
    return value != rest && *after_blanks(value) == '{' ? value : NULL;
}

static bool scan_line(Scanner *scanner)
{
    while (scanner->next && *scanner->next) {
        const char *at = scanner->next;
        if (scanner->in_block_comment || strncmp(at, "/*", 2) == 0) {
            const char *end = strstr(at + (scanner->in_block_comment ? 0 : 2), "*/");
            scanner->in_block_comment = !end;
            scanner->next = end ? end + 2 : NULL;
        } else if (semicolon_length(at)) {
            scanner->next = after_semicolon(scanner);
        } else if (starts_comment(at)) {
            break;
        } else if (starts_string(at)) {
            if (!scan_string(scanner))
                return false;
        } else if (separator_length(at)) {
            scanner->next += separator_length(at);
        } else if (!scan_number(scanner)) {
            return false;
        }
    }
    return !(scanner->names_rx && scanner->names_tx) ||
           FAIL(scanner->error, "line %zu: it mixes RX and TX; keep only what the host sends", scanner->line);
}

static bool check_radix_and_order(const Scanner *scanner)
{
    if (scanner->decimal && scanner->has_prefixes)
        return FAIL(scanner->error,
                    "line %zu: \"%.*s\" has no 0x where others have, so it may be decimal; write it with 0x",
                    scanner->decimal_line,
                    (int)min_size(count_hex_digits(scanner->decimal), LONGEST_QUOTATION), scanner->decimal);
    if (!scanner->has_letters && scanner->groups > 1 && scanner->group_digits > 4)
        return FAIL(
            scanner->error,
            "line %zu: no number has a digit from A to F, so they seem to be octal or binary; use `od "
            "-tx1` or `xxd`",
            scanner->first_line);
    return check_byte_order(scanner->out, scanner->group_digits / 2, scanner->first_line, scanner->error);
}

bool parse_listing(const Lines *lines, Buffer *out, Error *error)
{
    Scanner scanner = {.out = out, .error = error};
    for (const char *above = ""; scanner.line < lines->count; above = scanner.start) {
        const char *line = scanner.start = lines->items[scanner.line++];
        if (!scanner.in_block_comment && are_rows_in_sequence(above, line))
            return FAIL(error,
                        "line %zu: it begins with an offset, as in a dump; remove what is above the dump",
                        scanner.line - 1);
        scanner.semicolons_separate = false;
        scanner.next = scanner.in_block_comment ? line : after_declaration(&scanner, line);
        if (!scan_line(&scanner))
            return false;
    }
    return scanner.in_block_comment ? FAIL(error, "line %zu: a /* comment does not end", scanner.line)
                                    : check_radix_and_order(&scanner);
}
