#include "app/capture/analyser.h"

#include "base/numbers.h"
#include "base/os/text.h"

#include <stdlib.h>
#include <string.h>

#define NO_COLUMN SIZE_MAX

typedef struct Piece {
    char text[64];
} Piece;

static Piece trimmed(const char *start, size_t size)
{
    for (; size && strchr(" \t\"", *start); size--)
        start++;
    while (size && strchr(" \t\"", start[size - 1]))
        size--;
    Piece piece = {0};
    memcpy(piece.text, start, min_size(size, sizeof piece.text - 1));
    return piece;
}

/* Cuts the next cell off `*rest`. False past the last. */
static bool next_cell(const char **rest, char separator, Piece *cell)
{
    const char *at = *rest;
    if (!at)
        return false;
    for (bool quoted = false; *at && (quoted || *at != separator); at++)
        quoted ^= *at == '"';
    *cell = trimmed(*rest, (size_t)(at - *rest));
    *rest = *at ? at + 1 : NULL;
    return true;
}

static size_t find_column(const char *header, char separator, const char *name, const char *other_name)
{
    Piece cell;
    for (size_t column = 0; next_cell(&header, separator, &cell); column++)
        if (same_ignoring_case(cell.text, name) || same_ignoring_case(cell.text, other_name))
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

typedef struct Table {
    size_t header_row, value_column, name_column;
    char separator;
    Piece channel;
} Table;

static bool starts_with_bytes(const char *line)
{
    line += strspn(line, " \t{[(");
    return has_hex_prefix(line) || strncmp(line, "\\x", 2) == 0 || same_start_ignoring_case(line, "AA", 2) ||
           same_start_ignoring_case(line, "5A", 2);
}

/* A spreadsheet with an empty first column begins every row with its semicolon. */
static bool is_remark(const Lines *lines, size_t row)
{
    const char *line = lines->items[row], *below = row + 1 < lines->count ? lines->items[row + 1] : "";
    if (*line == ';' && *below == ';' && find_ignoring_case(below, ";0x"))
        return false;
    return is_blank_or_comment(line) || strstr(line, "//") || strstr(line, "/*") || strstr(line, " #") ||
           strstr(line, " ;");
}

static bool find_header(const Lines *lines, Table *table)
{
    const size_t title_rows = 5;
    bool in_comment = false;
    for (size_t row = 0, tried = 0; row < lines->count && tried < title_rows; row++) {
        const char *line = lines->items[row];
        bool skipped = in_comment || is_remark(lines, row);
        if (!in_comment && starts_with_bytes(line))
            return false;
        in_comment = (in_comment || strstr(line, "/*")) && !strstr(line, "*/");
        if (skipped)
            continue;
        tried++;
        char separator = line[strcspn(line, ",;\t")];
        *table = (Table){.header_row = row,
                         .value_column = find_column(line, separator, "value", "data"),
                         .name_column = find_column(line, separator, "name", "analyzer name"),
                         .separator = separator};
        if (separator && table->value_column != NO_COLUMN)
            return true;
    }
    return false;
}

/* The two digits of `0x41`, or of the `A (0x41)` that "Ascii & Hex" gives; otherwise NULL. */
static const char *byte_in(const Piece *cell)
{
    const char *bracket = strstr(cell->text, "(0x"), *hex = bracket ? bracket + 1 : cell->text;
    return has_hex_prefix(hex) && count_hex_digits(hex + 2) == 2 && hex[4] == (bracket ? ')' : 0) ? hex + 2
                                                                                                  : NULL;
}

static bool read_table_row(Table *table, const char *line, size_t number, Buffer *out, Error *error)
{
    Piece cell, value = {0}, name = {0};
    for (size_t column = 0; next_cell(&line, table->separator, &cell); column++) {
        if (column == table->value_column)
            value = cell;
        else if (column == table->name_column)
            name = cell;
        else if (byte_in(&cell))
            return FAIL(
                error,
                "line %zu: it has bytes outside the column of data; if line %zu is a comment, begin it "
                "with # or //",
                number, table->header_row + 1);
    }
    const char *digits = byte_in(&value);
    if (!digits)
        return FAIL(error,
                    "line %zu: \"%s\" is not a byte such as 0xAA; export with the radix set to hexadecimal",
                    number, value.text);
    append_hex_digits(digits, 2, out);
    return check_one_channel(&table->channel, name, number, error);
}

bool parse_saleae(const Lines *lines, Buffer *out, bool *recognised, Error *error)
{
    Table table;
    *recognised = find_header(lines, &table);
    if (!*recognised)
        return false;
    for (size_t row = table.header_row + 1; row < lines->count; row++) {
        const char *line = lines->items[row];
        bool is_empty =
            !line[strspn(line, ",; \t")] || (is_blank_or_comment(line) && !strchr(line, table.separator));
        if (!is_empty && !read_table_row(&table, line, row + 1, out, error))
            return false;
    }
    return true;
}

/* sigrok-cli labels RX and TX alike, so only their timing or their contents can give two directions away. */
typedef struct Decoding {
    Piece channel;
    bool inside_byte, has_stop_bits;
    uint64_t first_sample, last_sample;
    size_t dgus_frame; /* where the next may begin in the bytes */
    bool has_dgus_host, has_dgus_module;
} Decoding;

static bool fail_as_interleaved(size_t line, const char *evidence, Error *error)
{
    return FAIL(error,
                "line %zu: %s, so RX and TX seem to be interleaved; decode only what the host sends, as with "
                "`-A uart=tx-data`",
                line, evidence);
}

static bool overlaps_last_byte(Decoding *decoding, const char *line)
{
    char *end;
    uint64_t first = strtoull(line, &end, 10), last = *end == '-' ? strtoull(end + 1, NULL, 10) : first;
    bool overlaps = first < decoding->last_sample && last > decoding->first_sample;
    decoding->first_sample = first;
    decoding->last_sample = last;
    return overlaps;
}

static bool starts_inside_a_byte(Decoding *decoding, const char *annotation)
{
    bool starts = same_ignoring_case(annotation, "Start bit"),
         stops = same_ignoring_case(annotation, "Stop bit");
    bool early = starts && decoding->inside_byte && decoding->has_stop_bits;
    decoding->has_stop_bits |= stops;
    decoding->inside_byte =
        starts || (decoding->inside_byte && !stops && !find_ignoring_case(annotation, "error"));
    return early;
}

static bool ends_with(const Buffer *bytes, const char *end, size_t size)
{
    return bytes->size >= size && memcmp(bytes->data + bytes->size - size, end, size) == 0;
}

static bool ends_in_a_split_tail(const Buffer *bytes)
{
    const size_t window = min_size(bytes->size, 8);
    const uint8_t *start = bytes->data + bytes->size - window;
    const char *missing = "\xCC\x33\xC3\x3C";
    for (size_t i = 0; i < window && *missing; i++)
        missing += start[i] == (uint8_t)*missing;
    return !*missing && ends_with(bytes, "\x3C", 1) && !holds_a_tail(start, window);
}

/* A frame has ended, and the module answers it: OK after an opcode and at most one more byte. */
static bool ends_in_an_answer(const Buffer *bytes)
{
    const size_t tail = 4;
    for (size_t length = 4; length <= 5 && bytes->size >= length + tail && ends_with(bytes, "OK", 2);
         length++) {
        const uint8_t *frame = bytes->data + bytes->size - length;
        bool is_answer = *frame == 0xAA && (length == 4 ? frame[1] == 0x00 : frame[2] == 0xA5);
        /* The module's side alone has answers too, but then the frame before is one as well. */
        if (is_answer && holds_a_tail(frame - tail, tail))
            return !find_bytes(bytes->data, min_size(bytes->size - length, 8), "OK", 2);
    }
    return false;
}

/* Only a host writes or asks, and only a module acknowledges or gives words. A CRC adds two to each length.
 */
static bool ends_both_sides_of_dgus(Decoding *decoding, const Buffer *bytes)
{
    const uint8_t *frame = bytes->data + decoding->dgus_frame;
    size_t size = bytes->size - decoding->dgus_frame;
    if (bytes->data[0] == 0xAA || size < 3)
        return false;
    if (word_at(frame) != 0x5AA5)
        decoding->dgus_frame++;
    if (word_at(frame) != 0x5AA5 || size < 3U + frame[2])
        return false;
    decoding->dgus_frame = bytes->size;
    size_t length = frame[2];
    bool is_write = length >= 3 && frame[3] == 0x82, is_read = length >= 4 && frame[3] == 0x83;
    bool is_acknowledgement = is_write && (length == 3 || length == 5) && memcmp(frame + 4, "OK", 2) == 0;
    decoding->has_dgus_host |= (is_write && !is_acknowledgement) || (is_read && length == 4);
    decoding->has_dgus_module |= is_acknowledgement || (is_read && length > 6);
    return decoding->has_dgus_host && decoding->has_dgus_module;
}

/* `uart-1: AA`, or `1200-1890 UART: RX data: AA` from PulseView. */
static const char *after_sample_range(const char *line)
{
    line += strspn(line, "0123456789- \t");
    return same_start_ignoring_case(line, "uart", 4) && strchr(line, ':') ? line : NULL;
}

static bool read_annotation(Decoding *decoding, const char *line, size_t number, Buffer *out, Error *error)
{
    const char *label = after_sample_range(line), *colon = strrchr(line, ':');
    Piece value = trimmed(colon + 1, strlen(colon + 1)), channel = trimmed(label, (size_t)(colon - label));
    bool is_labelled = find_ignoring_case(channel.text, "rx") || find_ignoring_case(channel.text, "tx");
    if (!is_labelled && starts_inside_a_byte(decoding, value.text))
        return fail_as_interleaved(number, "a byte starts before the last has stopped", error);
    if (find_ignoring_case(label, "bit") || find_ignoring_case(label, "error") ||
        find_ignoring_case(label, "break") || strcmp(value.text, "0") == 0 || strcmp(value.text, "1") == 0)
        return true;
    if (strlen(value.text) != 2 || count_hex_digits(value.text) != 2)
        return FAIL(error, "line %zu: \"%s\" is not a byte such as AA; decode with format=hex", number,
                    value.text);
    if (!check_one_channel(&decoding->channel, channel, number, error))
        return false;
    append_hex_digits(value.text, 2, out);
    const char *evidence = is_labelled                          ? NULL
                           : overlaps_last_byte(decoding, line) ? "this byte overlaps the last in time"
                           : ends_in_a_split_tail(out)          ? "other bytes lie inside a CC 33 C3 3C"
                           : ends_in_an_answer(out)             ? "this is the module's answer, OK"
                           : ends_both_sides_of_dgus(decoding, out)
                               ? "there are both a host's frames and a module's answers"
                               : NULL;
    return !evidence || fail_as_interleaved(number, evidence, error);
}

bool parse_sigrok(const Lines *lines, Buffer *out, bool *recognised, Error *error)
{
    Decoding decoding = {0};
    for (size_t i = 0; i < lines->count; i++) {
        if (is_blank_or_comment(lines->items[i]))
            continue;
        if (!after_sample_range(lines->items[i]))
            return *recognised && FAIL(error, "line %zu: this is not a line of sigrok's UART decoder", i + 1);
        *recognised = true;
        if (!read_annotation(&decoding, lines->items[i], i + 1, out, error))
            return false;
    }
    return *recognised;
}
