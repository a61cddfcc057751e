/* Decoded UART bytes, as Saleae Logic and sigrok export them. */
#include "app/input/hex.h"
#include "base/numbers.h"

#include <stdio.h>
#include <string.h>

enum { NO_COLUMN = -1 };

typedef struct Piece {
    char text[64];
} Piece;

static Piece trimmed(const char *start, size_t size)
{
    for (; size && strchr(" \t\"", *start); size--)
        start++;
    while (size && strchr(" \t\"", start[size - 1]))
        size--;
    Piece piece;
    snprintf(piece.text, sizeof piece.text, "%.*s", (int)min_size(size, sizeof piece.text), start);
    return piece;
}

/* False past the last column. */
static bool read_column(const char *line, char separator, int column, Piece *cell)
{
    bool quoted = false;
    for (const char *start = line, *at = line; column >= 0; at++) {
        quoted ^= *at == '"';
        if (*at && (quoted || *at != separator))
            continue;
        *cell = trimmed(start, (size_t)(at - start));
        if (column-- == 0)
            return true;
        if (!*at)
            break;
        start = at + 1;
    }
    *cell = (Piece){0};
    return false;
}

static int find_column(const char *header, char separator, const char *name, const char *other_name)
{
    Piece cell;
    for (int column = 0; read_column(header, separator, column, &cell); column++)
        if (strcasecmp(cell.text, name) == 0 || strcasecmp(cell.text, other_name) == 0)
            return column;
    return NO_COLUMN;
}

/* Both directions in one export cannot be told apart by their contents. */
static bool check_one_channel(Piece *first, Piece channel, size_t line, Error *error)
{
    if (!*first->text)
        *first = channel;
    return strcmp(first->text, channel.text) == 0 ||
           FAIL(error, "line %zu: the export mixes \"%s\" and \"%s\"; export only what the host sends", line,
                first->text, channel.text);
}

bool parse_saleae(const Lines *lines, Buffer *out, bool *recognised, Error *error)
{
    const size_t title_rows = 5;
    size_t row = 0;
    const char *header = "";
    char separator = 0;
    int value_column = NO_COLUMN;
    for (; row < min_size(lines->count, title_rows); row++) {
        header = lines->items[row];
        separator = header[strcspn(header, ",;\t")];
        value_column =
            separator && *header != '#' ? find_column(header, separator, "value", "data") : NO_COLUMN;
        if (value_column != NO_COLUMN)
            break;
    }
    int name_column = find_column(header, separator, "name", "analyzer name");
    *recognised = value_column != NO_COLUMN;

    Piece channel = {0}, name, value;
    while (*recognised && ++row < lines->count) {
        const char *line = lines->items[row];
        if (!line[strspn(line, ",; \t")] || (is_blank_or_comment(line) && !strchr(line, separator)))
            continue;
        read_column(line, separator, value_column, &value);
        read_column(line, separator, name_column, &name);
        /* "Ascii & Hex" gives `A (0x41)`. */
        const char *hex = strstr(value.text, "(0x") ? strstr(value.text, "(0x") + 1 : value.text;
        if (strncasecmp(hex, "0x", 2) != 0 || count_hex_digits(hex + 2) != 2)
            return FAIL(
                error,
                "line %zu: \"%s\" is not a byte such as 0xAA; export with the radix set to hexadecimal",
                row + 1, value.text);
        if (!check_one_channel(&channel, name, row + 1, error))
            return false;
        append_hex_digits(hex + 2, 2, out);
    }
    return *recognised;
}

/* `uart-1: AA`, or `1200-1890 UART: RX data: AA` from PulseView. */
static const char *after_sample_range(const char *line)
{
    line += strspn(line, "0123456789- \t");
    return strncasecmp(line, "uart", 4) == 0 && strchr(line, ':') ? line : NULL;
}

bool parse_sigrok(const Lines *lines, Buffer *out, bool *recognised, Error *error)
{
    Piece channel = {0};
    for (size_t i = 0; i < lines->count; i++) {
        if (is_blank_or_comment(lines->items[i]))
            continue;
        const char *line = after_sample_range(lines->items[i]);
        if (!line)
            return *recognised && FAIL(error, "line %zu: this is not a line of sigrok's UART decoder", i + 1);
        *recognised = true;
        const char *colon = strrchr(line, ':');
        Piece value = trimmed(colon + 1, strlen(colon + 1));
        if (strcasestr(line, "bit") || strcasestr(line, "error") || strcasestr(line, "break") ||
            strcmp(value.text, "0") == 0 || strcmp(value.text, "1") == 0)
            continue;
        if (strlen(value.text) != 2 || count_hex_digits(value.text) != 2)
            return FAIL(error, "line %zu: \"%s\" is not a byte such as AA; decode with format=hex", i + 1,
                        value.text);
        if (!check_one_channel(&channel, trimmed(line, (size_t)(colon - line)), i + 1, error))
            return false;
        append_hex_digits(value.text, 2, out);
    }
    return *recognised;
}
