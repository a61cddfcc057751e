#include "app/capture/dump.h"

#include "base/numbers.h"

#include <stdlib.h>
#include <string.h>

#define MAX_REPEATED_BYTES (4 * MIB)

enum { MIN_OFFSET_DIGITS = 4, OD_HEX_OFFSET_DIGITS = 6, OD_OFFSET_DIGITS = 7 };

typedef struct Row {
    const char *offset, *bytes;
    size_t indent, offset_digits; /* no digits if the line is not a row */
    bool has_prefix, has_colon;
} Row;

/* The offset may be written as 0010, 0010:, 0x0010:, 0010h: or [0010]. */
static Row split_row(const char *line)
{
    const char *at = after_blanks(line);
    Row row = {.indent = (size_t)(at - line)};
    at += *at == '[';
    row.has_prefix = has_hex_prefix(at);
    row.offset = at + (row.has_prefix ? 2 : 0);
    size_t digits = count_hex_digits(row.offset);
    at = row.offset + digits;
    at += *at == 'h' || *at == ']';
    row.has_colon = *at == ':';
    at += row.has_colon;
    row.bytes = after_blanks(at);
    row.offset_digits = digits >= MIN_OFFSET_DIGITS && (row.bytes > at || !*at || row.has_colon) ? digits : 0;
    return row;
}

static bool has_single_bytes(Row row)
{
    return row.offset_digits && count_hex_digits(row.bytes) == 2 && strchr(" \t", row.bytes[2]);
}

static bool is_od_row(Row row)
{
    return row.offset_digits == OD_OFFSET_DIGITS && !row.has_colon;
}

static bool starts_dump(Row row, Row next)
{
    if (!row.offset_digits || !*row.bytes)
        return false;
    bool leading_zero = *row.offset == '0', round = row.offset[row.offset_digits - 1] == '0';
    if (row.has_colon) /* and not AA01:F800:CC33 */
        return row.bytes[-1] != ':' || (leading_zero && row.bytes[count_hex_digits(row.bytes)] != ':');
    if (is_od_row(row) || (row.offset_digits == 8 && row.bytes[strcspn(row.bytes, "|#;/")] == '|'))
        return true;
    if (has_single_bytes(row))
        return (leading_zero && round) ||
               (has_single_bytes(next) &&
                (leading_zero || count_decimal_digits(row.offset) == row.offset_digits));
    /* Words that were typed by hand may begin with zeros too. */
    bool is_zero = strspn(row.offset, "0") == row.offset_digits;
    return !row.has_prefix && leading_zero && (is_zero || row.offset_digits == OD_HEX_OFFSET_DIGITS) &&
           next.offset_digits == row.offset_digits && *next.offset == '0' &&
           (row.offset_digits >= OD_HEX_OFFSET_DIGITS || strtoull(next.offset, NULL, 16) % 16 == 0);
}

static bool is_continuation(char byte)
{
    return ((uint8_t)byte & 0xC0) == 0x80;
}

static size_t count_marks(const char *text)
{
    size_t count = 0;
    for (; *text; text++)
        count += *text != ' ' && *text != '\t' && !is_continuation(*text);
    return count;
}

/* Spaces are left out on both sides, since editors trim them and Wireshark adds one. */
static bool characters_agree(const char *column, const uint8_t *bytes, size_t count)
{
    for (size_t i = 0; i < count; i++) {
        if (bytes[i] == ' ')
            continue;
        while (*column == ' ' || *column == '\t' || is_continuation(*column))
            column++;
        uint8_t shown = (uint8_t)*column++;
        if (bytes[i] > ' ' && bytes[i] <= '~' ? shown != bytes[i] : shown != '.' && shown < 0x80)
            return false;
    }
    return true;
}

typedef enum RowEnd { ENDS_BARE, ENDS_IN_ITS_CHARACTERS, ENDS_IN_OTHER_TEXT } RowEnd;

/* The column of characters may itself look like hex, so it is known by spelling the bytes before it. */
static RowEnd append_row(const char *at, size_t width, Buffer *out)
{
    size_t start = out->size, marks_left = count_marks(at), marks_due = 0;
    for (bool after_gap = false; *at;) {
        if (after_gap && marks_left == marks_due &&
            characters_agree(at, out->data + start, out->size - start))
            return ENDS_IN_ITS_CHARACTERS;
        if (starts_comment(at) || (width == 1 && (*at == '|' || *at == '>')))
            break;
        size_t digits = count_hex_digits(at);
        if (!digits || digits % 2 || digits > 2 * width || (width > 1 && after_gap) ||
            !strchr(" \t-", at[digits]))
            return ENDS_IN_OTHER_TEXT;
        append_hex_digits(at, digits, out);
        for (size_t i = out->size - digits / 2; i < out->size; i++)
            marks_due += out->data[i] != ' ';
        const char *end = at + digits + (at[digits] == '-');
        marks_left -= (size_t)(end - at);
        at = after_blanks(end);
        after_gap = at > end + 1 || *end == '\t';
    }
    return ENDS_BARE;
}

/* One attempt at the rows, with offsets in one radix. */
typedef struct Reading {
    int radix;
    size_t line, width, indent;
    size_t expected, row_size, repeated;
    bool begun, repeating;
    Buffer bytes;
    Error error;
} Reading;

/* A lone * stands for the row above it, repeated up to the next offset. */
static bool repeat_row(Reading *reading, size_t missing)
{
    size_t row_size = reading->row_size;
    if (missing > MAX_REPEATED_BYTES || (reading->repeated += missing) > MAX_REPEATED_BYTES)
        return FAIL(&reading->error,
                    "line %zu: the *s stand for more than %zu MB; give raw bytes, or use `hexdump -Cv`",
                    reading->line, MAX_REPEATED_BYTES / MIB);
    uint8_t *added = buffer_extend(&reading->bytes, missing);
    for (size_t done = 0; done < missing; done += row_size)
        memcpy(added + done, added - row_size, row_size);
    return true;
}

static bool follow_offset(Reading *reading, Row row)
{
    char *end;
    size_t offset = strtoull(row.offset, &end, reading->radix), expected = reading->expected;
    bool readable = end == row.offset + row.offset_digits;
    reading->expected = offset;
    if (readable && (!reading->begun || offset == expected))
        return true;
    if (readable && !offset && !reading->repeating) /* the next packet */
        return row.indent == reading->indent ||
               FAIL(&reading->error,
                    "line %zu: the indent changes, as where Wireshark shows the other direction; save only "
                    "what the host sends",
                    reading->line);
    if (readable && reading->repeating && offset > expected && reading->row_size &&
        (offset - expected) % reading->row_size == 0)
        return repeat_row(reading, offset - expected);
    return FAIL(&reading->error,
                "line %zu: %.*s does not follow from the row above, so rows are missing or out of order, or "
                "the first column is not an offset and must be removed",
                reading->line, (int)min_size(row.offset_digits, 16), row.offset);
}

static bool read_row(Reading *reading, Row row)
{
    Error *error = &reading->error;
    if (!row.offset_digits)
        return FAIL(error, "line %zu: this is not a row of the dump; a comment begins with # or //",
                    reading->line);
    if (!follow_offset(reading, row))
        return false;
    size_t start = reading->bytes.size, width = count_hex_digits(row.bytes) / 2;
    RowEnd end = append_row(row.bytes, width, &reading->bytes);
    /* xxd and tcpdump, which write a colon, are alone in keeping the bytes of a group in order. */
    if (*row.bytes && !row.has_colon && !has_single_bytes(row) && end != ENDS_IN_ITS_CHARACTERS &&
        !starts_comment(row.bytes))
        return FAIL(
            error,
            "line %zu: these are not single bytes in hex, and plain hexdump and od may swap bytes; use "
            "`hexdump -C`, `od -tx1` or `xxd`",
            reading->line);
    if (end == ENDS_IN_OTHER_TEXT)
        return FAIL(error,
                    "line %zu: its bytes and its characters disagree, as after an edit or with `xxd -e` or "
                    "`-b`; use plain `xxd`",
                    reading->line);
    reading->row_size = reading->bytes.size - start;
    reading->expected += reading->row_size;
    reading->width = reading->begun ? reading->width : width;
    reading->indent = row.indent;
    reading->begun = true;
    reading->repeating = false;
    return true;
}

static bool read_rows(Reading *reading, const Lines *lines)
{
    while (reading->line < lines->count) {
        const char *line = lines->items[reading->line++];
        if (*after_blanks(line) == '*')
            reading->repeating = true;
        else if (!is_blank_or_comment(line) && !read_row(reading, split_row(line)))
            return false;
    }
    return !reading->repeating ||
           FAIL(&reading->error, "line %zu: the dump ends at a *, so its length is unknown", lines->count);
}

/* Offsets are hex, or decimal on request. Only od writes octal, and there no radix is the usual one. */
static bool read_in_any_radix(const Lines *lines, bool is_od, Buffer *out, Error *error)
{
    Reading readings[] = {{.radix = 16}, {.radix = 10}, {.radix = 8}};
    const Reading *whole = NULL, *furthest = readings;
    bool agree = true;
    for (Reading *reading = readings; reading < readings + (is_od ? 3 : 2) && (is_od || !whole); reading++) {
        if (read_rows(reading, lines)) {
            agree = agree && (!whole || whole->bytes.size == reading->bytes.size);
            whole = reading;
        }
        furthest = reading->line > furthest->line ? reading : furthest;
    }
    bool parsed = whole ? agree || FAIL(error,
                                        "line %zu: the offsets may be octal, decimal or hex, so the "
                                        "length of a * is unknown; use `od -v`",
                                        lines->count)
                        : FAIL(error, "%s", furthest->error.message);
    if (whole && parsed) {
        buffer_append(out, whole->bytes.data, whole->bytes.size);
        parsed = check_byte_order(&whole->bytes, whole->width, 1, error);
    }
    for (size_t i = 0; i < COUNT(readings); i++)
        buffer_free(&readings[i].bytes);
    return parsed;
}

static Row next_row(const Lines *lines, size_t *index)
{
    while (*index < lines->count) {
        const char *line = lines->items[(*index)++];
        if (!is_blank_or_comment(line) && *after_blanks(line) != '*')
            return split_row(line);
    }
    return split_row("");
}

bool parse_dump(const Lines *lines, Buffer *out, bool *recognised, Error *error)
{
    size_t index = 0;
    Row first = next_row(lines, &index);
    *recognised = starts_dump(first, next_row(lines, &index));
    return *recognised && read_in_any_radix(lines, is_od_row(first), out, error);
}

bool are_rows_in_sequence(const char *first, const char *second)
{
    Row above = split_row(first);
    if (!has_single_bytes(above))
        return false;
    Row below = split_row(second);
    Buffer bytes = {0};
    append_row(above.bytes, 1, &bytes);
    size_t size = bytes.size, offset = strtoull(above.offset, NULL, 16);
    buffer_free(&bytes);
    return below.offset_digits == above.offset_digits && size && size % 8 == 0 && offset % 8 == 0 &&
           strtoull(below.offset, NULL, 16) == offset + size;
}
