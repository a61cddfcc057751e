/* The module goes by the length byte alone. One that is too short leaves the frame's end outside it, and one
 * that is too long takes the next frame's start as data. */
#include "kernels/dgus2/wire/wire.h"

#include <ctype.h>
#include <string.h>

enum { SHORTEST_COMMAND = 4, WRITE_DATA_AT = 3 };

static bool starts_frame(Bytes bytes, size_t at)
{
    const uint8_t *head = bytes.data + at;
    return at + HEAD_BYTES < bytes.size && head[0] == 0x5A && head[1] == 0xA5 &&
           head[2] >= SHORTEST_COMMAND && head[3] >= WRITE_REGISTERS && head[3] <= READ_VARIABLES;
}

/* Where, among the first `length` bytes, a row of frames begins that ends from `least_end` to `most_end`.
 * 0 if none does. 5A A5 alone proves nothing, since system variables take it as data. */
static size_t find_frames(Bytes bytes, size_t length, size_t least_end, size_t most_end)
{
    for (const uint8_t *mark = bytes.data; (mark = memchr(mark, 0x5A, length - (size_t)(mark - bytes.data)));
         mark++) {
        size_t start = (size_t)(mark - bytes.data), end = start;
        while (end < least_end && starts_frame(bytes, end))
            end += HEAD_BYTES + (size_t)bytes.data[end + 2];
        if (start && end > start && end >= least_end && end <= most_end)
            return start;
    }
    return 0;
}

static void report_too_long(Device *device, size_t length, size_t right)
{
    report(device, D_WRONG_LENGTH,
           "the length byte is %02zX and should be %02zX, so the next frame is taken as this one's data, and "
           "lost",
           length, right);
}

bool wire_explain_swallowed_frames(Device *device, Bytes body, bool is_faulty)
{
    size_t right = find_frames(body, body.size, body.size, body.size);
    if (right && is_faulty)
        report_too_long(device, body.size, right);
    else if (right)
        report_as_note(
            device, D_WRONG_LENGTH,
            "its data ends in what looks like another frame, so its length byte, %02zX, may be meant "
            "as %02zX",
            body.size, right);
    return right && is_faulty;
}

void wire_explain_open_frame(Bytes body, Buffer *out)
{
    size_t right = find_frames(body, body.size, body.size, SIZE_MAX);
    if (right)
        buffer_printf(out, "; the next frame is among them, so the length byte should be %02zX", right);
    else if (body.size >= SHORTEST_COMMAND)
        buffer_printf(out, "; if that is all of it, the length byte should be %02zX", body.size);
}

static bool is_text(Bytes bytes)
{
    for (size_t i = 0; i < bytes.size; i++)
        if (bytes.data[i] > 0x7F || !isprint(bytes.data[i]))
            return false;
    return true;
}

/* Hosts that work add line ends or padding after their frames, or print a log on the same port. */
static bool is_harmless(Bytes rest)
{
    uint8_t last = rest.data[rest.size - 1];
    return last == '\n' || last == '\r' || all_bytes_are(rest.data, rest.size, 0) ||
           all_bytes_are(rest.data, rest.size, 0xFF);
}

/* Whether the data of a write plainly goes on: in the middle of a word, or of a text. */
static bool write_goes_on(Bytes whole, size_t length)
{
    Bytes rest = {whole.data + length, whole.size - length};
    size_t text_end = whole.size;
    while (text_end > length && (whole.data[text_end - 1] == 0xFF || !whole.data[text_end - 1]))
        text_end--;
    bool splits_word = (length - WRITE_DATA_AT) % 2 && rest.size % 2 && rest.size <= HEAD_BYTES;
    bool splits_text = length >= WRITE_DATA_AT + 2 && is_text((Bytes){rest.data - 2, text_end - length + 2});
    return !is_harmless(rest) && (splits_word || splits_text);
}

static bool explain_too_short(Device *device, Bytes whole, size_t length)
{
    Bytes body = {whole.data, length}, rest = {whole.data + length, whole.size - length};
    bool has_crc = device->port.has_checksum, is_write = whole.data[0] == WRITE_VARIABLES;
    if (has_crc ? !wire_ends_in_crc(whole) || wire_ends_in_crc(body) : !commands_fit_exactly(device, whole))
        return false;
    if (!has_crc && rest.size == CRC_BYTES && wire_ends_in_crc(whole))
        return false;
    if (has_crc || !commands_fit_exactly(device, body) || (is_write && write_goes_on(whole, length))) {
        report(device, D_WRONG_LENGTH,
               "the length byte is %02zX and should be %02zX, so the frame is cut short by %zu byte%s; it "
               "counts the opcode%s",
               length, whole.size, rest.size, plural(rest.size),
               has_crc ? ", the data and the CRC" : " and all that follows");
        return true;
    }
    if (is_harmless(rest))
        return false;
    report_as_note(device, D_WRONG_LENGTH,
                   "%zu byte%s after the frame %s skipped, so its length byte, %02zX, may be meant as %02zX",
                   rest.size, plural(rest.size), rest.size == 1 ? "is" : "are", length, whole.size);
    return true;
}

bool wire_explain_leftovers(Device *device, Bytes bytes, size_t length)
{
    size_t right = find_frames(bytes, length, length + 1, SIZE_MAX);
    if (right)
        report_too_long(device, length, right);
    return right || (bytes.size <= LONGEST_BODY && explain_too_short(device, bytes, length));
}
