/* The output of `xxd` and `hexdump -C`. */
#include "app/input/hex.h"
#include "base/numbers.h"

#include <stdlib.h>
#include <string.h>

#define MAX_REPEATED_BYTES (4 * MIB)

static bool is_xxd_line(const char *line)
{
    size_t digits = count_hex_digits(line);
    return digits >= 4 && line[digits] == ':' && line[digits + 1] == ' ';
}

/* `od -Ax -tx1` and Wireshark: an offset of zero, then single bytes. */
static bool is_od_line(const char *line)
{
    size_t zeros = strspn(line, "0");
    return zeros >= 6 && line[zeros] == ' ' &&
           count_hex_digits(line + zeros + strspn(line + zeros, " ")) == 2;
}

/* `xxd -e` swaps the bytes of each group, which only its column of characters gives away. */
static bool characters_agree(const char *line, const uint8_t *bytes, size_t count)
{
    const char *column = strrchr(line, ' ') + 1;
    if (!strstr(line, "  ") || !*column || memchr(bytes, ' ', count))
        return true;
    if (strlen(column) != count)
        return false;
    for (size_t i = 0; i < count; i++)
        if (bytes[i] > ' ' && bytes[i] <= '~' && (uint8_t)column[i] != bytes[i])
            return false;
    return true;
}

static bool is_hexdump_line(const char *line)
{
    return count_hex_digits(line) == 8 && line[8] == ' ' && strchr(line, '|');
}

/* xxd's column of characters may itself look like hex; two spaces come before it. */
static bool append_row(const char *at, bool is_xxd, Buffer *out)
{
    for (;;) {
        size_t gap = strspn(at, " ");
        if (!at[gap] || (is_xxd ? gap > 1 : at[gap] == '|'))
            return true;
        size_t digits = count_hex_digits(at + gap);
        if (!digits || digits % 2)
            return false;
        append_hex_digits(at + gap, digits, out);
        at += gap + digits;
    }
}

/* A lone * stands for the row above it, repeated up to the next offset. */
static bool repeat_row(Buffer *out, size_t row_size, size_t missing)
{
    if (!row_size || missing % row_size)
        return false;
    uint8_t *added = buffer_extend(out, missing);
    for (size_t done = 0; done < missing; done += row_size)
        memcpy(added + done, added - row_size, row_size);
    return true;
}

static bool parse_rows(const Lines *lines, size_t first, bool is_xxd, Buffer *out, Error *error)
{
    size_t expected = 0, row_size = 0, repeated = 0;
    bool repeating = false;
    for (size_t i = first; i < lines->count; i++) {
        const char *line = lines->items[i] + strspn(lines->items[i], " \t");
        if (is_blank_or_comment(line) || *line == '*') {
            repeating |= *line == '*';
            continue;
        }
        size_t digits = count_hex_digits(line), offset = strtoul(line, NULL, 16);
        if (repeating && offset > expected &&
            (offset - expected > MAX_REPEATED_BYTES || (repeated += offset - expected) > MAX_REPEATED_BYTES))
            return FAIL(error,
                        "line %zu: the *s stand for more than %zu MB; give raw bytes, or use `hexdump -Cv`",
                        i + 1, MAX_REPEATED_BYTES / MIB);
        bool follows = i == first || offset == expected || (!offset && !repeating) ||
                       (repeating && offset > expected && repeat_row(out, row_size, offset - expected));
        if (digits >= 4 && !follows)
            return FAIL(error,
                        "line %zu: the offset is %zx where %zx was due, so rows are missing or out of order",
                        i + 1, offset, expected);
        size_t start = out->size;
        if (digits < 4 || !append_row(line + digits + (line[digits] == ':'), is_xxd, out))
            return FAIL(error, "line %zu: this is not a row of %s output", i + 1,
                        is_xxd ? "xxd" : "hexdump -C");
        row_size = out->size - start;
        if (is_xxd && row_size && !characters_agree(line, out->data + start, row_size))
            return FAIL(error,
                        "line %zu: its bytes and its characters disagree, as with `xxd -e`; use plain `xxd`",
                        i + 1);
        expected = offset + row_size;
        repeating = false;
    }
    return !repeating ||
           FAIL(error, "line %zu: the dump ends at a *, so its length is unknown", lines->count);
}

bool parse_dump(const Lines *lines, Buffer *out, bool *recognised, Error *error)
{
    size_t first = 0;
    while (first < lines->count && is_blank_or_comment(lines->items[first]))
        first++;
    const char *line = first < lines->count ? lines->items[first] + strspn(lines->items[first], " \t") : "";
    if (strncmp(line, "0000000 ", 8) == 0) {
        *recognised = true;
        return FAIL(error, "line %zu: plain hexdump and od may swap bytes; use `hexdump -C` or `xxd`",
                    first + 1);
    }
    *recognised = is_xxd_line(line) || is_hexdump_line(line) || is_od_line(line);
    return *recognised && parse_rows(lines, first, is_xxd_line(line), out, error);
}
